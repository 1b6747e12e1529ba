using System.Text.Json;
using System.Text.Json.Serialization;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Portal.Api;
using ArgoQc.Portal.Safety;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Portal;

/// <summary>The portal's own web server. It is apart from that of <c>--listen</c>, so that opening one never opens the other.</summary>
internal sealed partial class PortalServer(
    PortalSettings settings, PipelineSettings pipeline, Store store, ModelRegistry models,
    OutboxPublisher publisher, TimeProvider clock, ILogger<PortalServer> logger)
    : IHostedService, IAsyncDisposable
{
    private const int MaxJsonBytes = 256 << 10;
    private WebApplication? _app;

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.RunInsideCommand(pipeline.LogLevel);
        builder.WebHost.UseKestrelCore().UseUrls([.. settings.Urls.Select(url => url.GetLeftPart(UriPartial.Authority))])
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = MaxJsonBytes;
            });
        AddServices(builder.Services);

        _app = builder.Build();
        _app.UseMiddleware<SecurityHeaders>();
        _app.UseExceptionHandler().UseStatusCodePages().UseResponseCompression().UseRouting().UseRateLimiter();
        _app.UseMiddleware<Gatekeeper>();
        MapApi(_app.MapGroup("/api"));
        _app.MapOpenApi();
        Pages.Map(_app);
        await _app.StartAsync(cancellationToken);
        foreach (var url in _app.Urls)
        {
            LogListening(url);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => _app?.StopAsync(cancellationToken) ?? Task.CompletedTask;

    public ValueTask DisposeAsync() => _app?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static void MapApi(RouteGroupBuilder api)
    {
        api.ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status429TooManyRequests);
        OverviewApi.Map(api);
        QueueApi.Map(api);
        FloatQueueApi.Map(api);
        ProfileApi.Map(api);
        ReviewApi.Map(api);
        RangeReviewApi.Map(api);
        CalibrationApi.Map(api);
        CalibrationReviewApi.Map(api);
        FloatApi.Map(api);
        ChangeApi.Map(api);
        ModelApi.Map(api);
        CheckApi.Map(api);
    }

    private void AddServices(IServiceCollection services)
    {
        services.AddSingleton(settings).AddSingleton(store).AddSingleton(models).AddSingleton(publisher).AddSingleton(clock);
        services.AddRouting().AddResponseCompression().AddRateLimiter(RequestRates.Configure).AddOpenApi(ApiDescription.Configure);
        services.AddProblemDetails().AddExceptionHandler<RefusalHandler>();
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.RespectNullableAnnotations = true;
            json.SerializerOptions.RespectRequiredConstructorParameters = true;
            json.SerializerOptions.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false));
        });
    }

    [LoggerMessage(LogLevel.Information, "The portal is at {Url}")]
    private partial void LogListening(string url);
}

using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Storage;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>A running process of the pipeline: any set of services on one bus and one store. Disposal drains it.</summary>
public sealed partial class PipelineHost : IAsyncDisposable
{
    private readonly IHost _host;

    private PipelineHost(IHost host) => _host = host;

    public Store Store => Get<Store>();

    public IServiceProvider Services => _host.Services;

    /// <summary>Returns once the store and the broker answer. Health checks are served while it waits for them.</summary>
    public static async Task<PipelineHost> StartAsync(
        PipelineSettings settings, string name, Action<PipelineBuilder> addServices, CancellationToken cancellation)
    {
        // Consumers compute and SQLite blocks, so a pool of one thread for each core would hold up the live lane.
        ThreadPool.GetMinThreads(out _, out var completionThreads);
        ThreadPool.SetMinThreads(8 + (6 * settings.Threads), completionThreads);

        if (settings.Database is null)
        {
            // If SQLite cannot be loaded, that must end the command here, before every service logs it and tries again.
            SQLitePCL.Batteries_V2.Init();
        }

        var pipeline = new PipelineHost(Build(settings, $"argoqc-{name}", addServices));
        try
        {
            LogContext.ConfigureCurrentLogContext(pipeline.Get<ILoggerFactory>());
            await pipeline._host.StartAsync(cancellation);
            await pipeline.Store.Models.InUseAsync(cancellation);
            if (settings.Broker is { } broker)
            {
                await broker.WaitAsync(
                    cause => LogWaiting(pipeline.Get<ILogger<PipelineHost>>(), $"broker at {broker}", cause), cancellation);
            }

            if (settings.ChoosesModel)
            {
                await pipeline.Get<ModelRegistry>().InUseAsync(cancellation);
            }

            return pipeline;
        }
        catch
        {
            await pipeline.DisposeAsync();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => _host.Services.GetRequiredService<T>();

    public async ValueTask DisposeAsync()
    {
        try
        {
            await _host.StopAsync();
        }
        catch (OperationCanceledException)
        {
            // What could not be drained in time is delivered again, or taken from the store at the next start.
        }

        await ((IAsyncDisposable)_host).DisposeAsync();
    }

    private static IHost Build(PipelineSettings settings, string name, Action<PipelineBuilder> addServices)
    {
        if (settings.Listen is null)
        {
            var plain = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ApplicationName = name });
            Configure(plain, settings, name, addServices);
            return plain.Build();
        }

        var web = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        web.WebHost.UseKestrelCore().UseUrls(settings.Listen);
        web.Services.AddRouting();
        Configure(web, settings, name, addServices);
        var app = web.Build();
        Monitoring.Map(app);
        return app;
    }

    private static void Configure(IHostApplicationBuilder host, PipelineSettings settings, string name, Action<PipelineBuilder> addServices)
    {
        var services = host.Services;
        host.RunInsideCommand(settings.LogLevel);
        services.Configure<HostOptions>(options => options.ShutdownTimeout = BusSetup.DrainTime + TimeSpan.FromSeconds(8));
        services.AddSingleton<ModelRegistry>().AddSingleton<Parking>().AddSingleton<RunBatches>();
        services.AddSingleton(provider =>
        {
            var logger = provider.GetRequiredService<ILogger<PipelineHost>>();
            return Store.Open(
                settings.DataDir, settings.Database, error => LogWaiting(logger, "store", error.Message), waits: settings.Waits);
        });
        if (settings.Listen is not null || settings.Otlp is not null)
        {
            Monitoring.Register(services, settings, name);
        }

        // Hosted services stop in reverse order, so the bus goes in first and outlives those that send on it.
        var bus = new BusSetup(settings);
        var own = new ServiceCollection();
        addServices(new PipelineBuilder(settings, own, bus));
        bus.Register(services);
        foreach (var service in own)
        {
            services.Add(service);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for the {What}: {Cause}")]
    private static partial void LogWaiting(ILogger logger, string what, string cause);
}

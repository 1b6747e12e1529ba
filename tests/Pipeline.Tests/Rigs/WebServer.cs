using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.FileProviders;

namespace ArgoQc.Pipeline.Tests.Rigs;

internal sealed record Request(string Path, int Status, string UserAgent, string Connection, DateTime Began, DateTime Ended);

/// <summary>Serves a folder on loopback, with conditional requests, and misbehaves where a test tells it to.</summary>
internal sealed class WebServer : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, ConcurrentQueue<RequestDelegate>> _faults = [];
    private readonly WebApplication _app;

    private WebServer(string root)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Use(async (context, next) =>
        {
            var path = context.Request.Path.ToString();
            var began = DateTime.UtcNow;
            context.Response.OnStarting(() => Task.Run(() => Requests.Enqueue(
                new Request(path, context.Response.StatusCode, $"{context.Request.Headers.UserAgent}",
                    context.Connection.Id, began, DateTime.UtcNow))));
            await (_faults.TryGetValue(Path.GetFileName(path), out var faults) && faults.TryDequeue(out var fault)
                ? fault(context)
                : next(context));
        });
        _app.UseStaticFiles(new StaticFileOptions { FileProvider = new PhysicalFileProvider(root), ServeUnknownFileTypes = true });
    }

    public string Url => _app.Urls.Single();

    public ConcurrentQueue<Request> Requests { get; } = [];

    public static RequestDelegate ErrorPage { get; } = context => context.Response.WriteAsync(
        "<html><body>Down for maintenance</body></html>\n");

    public static async Task<WebServer> StartAsync(string root)
    {
        var server = new WebServer(root);
        await server._app.StartAsync();
        return server;
    }

    public static RequestDelegate Status(int status, string header = "X-Fault", string value = "yes") => context =>
    {
        context.Response.StatusCode = status;
        context.Response.Headers[header] = value;
        return Task.CompletedTask;
    };

    /// <param name="announced">Whether the headers give the full length. If not, nothing but the content shows the cut.</param>
    public static RequestDelegate CutOff(string file, bool announced) => async context =>
    {
        var content = await File.ReadAllBytesAsync(file);
        context.Response.ContentLength = announced ? content.Length : null;
        await context.Response.Body.WriteAsync(content.AsMemory(0, content.Length / 2));
    };

    /// <summary>Answers the next requests for a file with these, one each.</summary>
    public void Inject(string fileName, params IEnumerable<RequestDelegate> faults) => _faults[fileName] = new(faults);

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}

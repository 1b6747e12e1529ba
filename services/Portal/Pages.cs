using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using ArgoQc.Geography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace ArgoQc.Portal;

/// <summary>The pages and their assets, all from inside the assembly. Every page is one shell that its script fills from the API.</summary>
internal static class Pages
{
    private static readonly string[] Routes =
        ["/", "/queue", "/profiles/{platform}/{cycle:int}/{direction}/{profile:int}", "/floats/{wmo}", "/models", "/check"];
    private static readonly FileExtensionContentTypeProvider Types = new();
    private static readonly ConcurrentDictionary<string, (byte[] Content, EntityTagHeaderValue Tag)> Loaded = [];

    // A build on Windows names resources with backslashes.
    private static readonly Dictionary<string, Func<byte[]>> Assets = typeof(Pages).Assembly.GetManifestResourceNames()
        .Select(resource => (resource["assets/".Length..].Replace('\\', '/'), (Func<byte[]>)(() => Read(resource))))
        .Append(("land.json", LandTrace))
        .ToDictionary();

    public static void Map(IEndpointRouteBuilder app)
    {
        var pages = app.MapGroup("").ExcludeFromDescription();
        Array.ForEach(Routes, route => pages.MapGet(route, () => Serve("index.html")));
        pages.MapGet("/assets/{**name}", Serve);
    }

    private static IResult Serve(string name)
    {
        if (!Assets.TryGetValue(name, out var read) || !Types.TryGetContentType(name, out var type))
        {
            return Results.NotFound();
        }

        var (content, tag) = Loaded.GetOrAdd(name, _ => Tagged(read()));
        return Results.Bytes(content, type, entityTag: tag);
    }

    private static (byte[], EntityTagHeaderValue) Tagged(byte[] content) =>
        (content, new($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 12)}\""));

    private static byte[] Read(string resource)
    {
        using var stream = typeof(Pages).Assembly.GetManifestResourceStream(resource) ?? throw new FileNotFoundException(resource);
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    /// <summary>All outlines as one line, with a null between them.</summary>
    private static byte[] LandTrace()
    {
        IEnumerable<double?> Joined(Func<(double Longitude, double Latitude), double> pick) =>
            Land.Outlines.SelectMany(outline => outline.Select(point => (double?)Math.Round(pick(point), 2)).Append(null));
        return JsonSerializer.SerializeToUtf8Bytes(new { x = Joined(point => point.Longitude), y = Joined(point => point.Latitude) });
    }
}

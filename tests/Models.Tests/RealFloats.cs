using System.Collections.Concurrent;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

/// <summary>Real floats, each read once. Tests must not change their values in place.</summary>
internal static class RealFloats
{
    private static readonly ConcurrentDictionary<string, ProfileReport[]> Known = new();

    /// <summary>The primary ascending profiles of a float outside the training corpus.</summary>
    /// <param name="folder">As in "aoml/13857".</param>
    public static ProfileReport[] Unseen(string folder) => Read(Checkout.Shared($"argo/gdac/dac/{folder}"));

    /// <summary>The same for a float of the corpus.</summary>
    public static ProfileReport[] OfCorpus(string platform) => Read(Checkout.Shared($"argo/corpus/{platform}_prof.nc.gz"));

    private static ProfileReport[] Read(string path) => Known.GetOrAdd(path, _ =>
    {
        using var floats = FloatStream.Open([path], _ => { }, cancellation: TestContext.Current.CancellationToken);
        return [.. floats.Floats().Single().Reports.Where(report => report.Key is { IsPrimary: true, Direction: Direction.Ascending })];
    });
}

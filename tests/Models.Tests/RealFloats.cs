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
    public static ProfileReport[] Unseen(string folder) => Ascents(Whole($"gdac/dac/{folder}"));

    /// <summary>The same for a float of the corpus.</summary>
    public static ProfileReport[] OfCorpus(string platform) => Ascents(Whole($"corpus/{platform}_prof.nc.gz"));

    /// <summary>A healthy float with descents of a level or two, and with near-surface and secondary profiles.</summary>
    public static ProfileReport[] WithEveryKind() =>
        Array.FindAll(Whole("whole-cycles.tar.gz"), report => report.Key.Platform == "6903247");

    /// <summary>All that a file or a folder under <c>argo</c> holds, in key order.</summary>
    public static ProfileReport[] Whole(string path) => Known.GetOrAdd(path, _ =>
    {
        var token = TestContext.Current.CancellationToken;
        using var floats = FloatStream.Open([Checkout.Shared($"argo/{path}")], _ => { }, cancellation: token);
        return [.. floats.Floats().SelectMany(ofFloat => ofFloat.Reports)];
    });

    public static Profile[] Profiles(this ProfileReport[] reports) => Array.ConvertAll(reports, report => report.Profile);

    private static ProfileReport[] Ascents(ProfileReport[] reports) =>
        Array.FindAll(reports, report => report.Key is { IsPrimary: true, Direction: Direction.Ascending });
}

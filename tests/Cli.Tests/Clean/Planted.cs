using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Clean;

/// <summary>A real float in real time, and the same with a known drift.</summary>
internal static class Planted
{
    public const float LastOffset = 0.1f;

    private const int HealthyCycles = 20;

    public static ProfileReport[] Healthy()
    {
        var files = Directory.GetFiles(Checkout.Shared("argo/gdac/dac/incois/2902269/profiles"), "R*").Order(StringComparer.Ordinal);
        var reports = files.SelectMany(path => ProfileReader.Read(path, File.ReadAllBytes(path)).Reports);
        return [.. reports.Where(report => report.Key.Cycle is >= 1 and <= 50)];
    }

    /// <summary>The salinity reads ever higher after the first cycles.</summary>
    public static ProfileReport[] Drift(ProfileReport[] reports) => [.. reports.Select((report, place) =>
    {
        var offset = LastOffset * Math.Max(0, place + 1 - HealthyCycles) / (reports.Length - HealthyCycles);
        return report with { Profile = report.Profile with { Psal = Array.ConvertAll(report.Profile.Psal, psal => psal + offset) } };
    })];
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Simulation;

namespace ArgoQc.Study.Tests;

/// <summary>Simulated, reviewed floats. They prove that the parts fit, and say nothing of skill.</summary>
internal static class Fleet
{
    public static List<IReadOnlyList<ProfileReport>> Of(int floats, double faultShare = 0.3) =>
    [
        .. FleetSimulator.Simulate(new FleetPlan { Floats = floats, Cycles = 20, FaultShare = faultShare, DelayedMode = true })
            .Select(simulated => simulated.Report).GroupBy(report => report.Key.Platform).Select(reports => reports.ToList()),
    ];

    /// <summary>The same profiles under another name.</summary>
    public static IReadOnlyList<ProfileReport> Renamed(IEnumerable<ProfileReport> reports, string platform) =>
        [.. reports.Select(report => report with { Profile = report.Profile with { Key = report.Key with { Platform = platform } } })];
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Tests.Check;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Training;

/// <summary>Simulated floats with a reviewer's flags. They prove that the commands fit together, and say nothing of skill.</summary>
internal static class ReviewedFleet
{
    public static IReadOnlyList<SimulatedProfile> Simulate(int floats, int cycles, double faultShare = 0.3) =>
        FleetSimulator.Simulate(new FleetPlan { Floats = floats, Cycles = cycles, FaultShare = faultShare, DelayedMode = true });

    /// <summary>Writes a file for each float, and returns their folder.</summary>
    public static string SaveFloats(this ScratchFolder folder, IEnumerable<ProfileReport> reports)
    {
        foreach (var ofFloat in reports.GroupBy(report => report.Key.Platform))
        {
            folder.Save($"floats/{ofFloat.Key}_prof.nc", [.. ofFloat]);
        }

        return folder["floats"];
    }

    public static string SaveFloats(this ScratchFolder folder, IEnumerable<SimulatedProfile> fleet) =>
        folder.SaveFloats(fleet.Select(simulated => simulated.Report));
}

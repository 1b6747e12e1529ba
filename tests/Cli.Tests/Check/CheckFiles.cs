using ArgoQc.Argo.Profiles;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Check;

internal static class CheckFiles
{
    /// <summary>A profile that every model calls bad: its temperature is stuck and its salinity scatters wildly.</summary>
    public static ProfileReport Spoilt(ProfileReport report) => report with
    {
        Profile = report.Profile with
        {
            Temp = [.. report.Profile.Temp.Select(_ => 25f)],
            Psal = [.. report.Profile.Psal.Select((psal, level) => MathF.Round(psal + (level % 2 * 3), 3))],
        },
    };

    public static ProfileReport[] Fleet(int floats, int cycles, bool delayedMode = false) =>
        [.. FleetSimulator.Simulate(new FleetPlan { Floats = floats, Cycles = cycles, FaultShare = 0, DelayedMode = delayedMode })
            .Select(profile => profile.Report)];

    /// <summary>One float whose salinity drifts from a cycle on.</summary>
    public static ProfileReport[] Drifting(int cycles, int from) =>
        [.. FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = cycles, DriftFrom = from }).Select(profile => profile.Report)];

    public static string Save(this ScratchFolder folder, string name, params ProfileReport[] reports) =>
        folder.Save(name, ArgoFileWriter.Write(reports));

    public static string Save(this ScratchFolder folder, string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[name]) ?? "");
        File.WriteAllBytes(folder[name], content);
        return folder[name];
    }
}

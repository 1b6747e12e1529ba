using ArgoQc.Argo.Profiles;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>Simulated floats as files.</summary>
internal static class Fleet
{
    /// <summary>Floats of different seeds have different numbers, so that they can share a store.</summary>
    public static List<ProfileReport> Simulate(int floats, int cycles, int seed = 1, bool labelled = false) =>
    [
        .. FleetSimulator.Simulate(
            new FleetPlan { Floats = floats, Cycles = cycles, Seed = seed, DelayedMode = labelled, FaultShare = 0.3 })
            .Select(simulated => simulated.Report with
            {
                Profile = simulated.Report.Profile with { Key =
                    simulated.Report.Key with { Platform = $"9{seed:000}{simulated.Report.Key.Platform[^3..]}" } },
            }),
    ];

    /// <summary>A file for each profile, named so that a replay meets them in a random order.</summary>
    public static string WriteShuffled(string folder, IEnumerable<ProfileReport> reports, int seed = 1)
    {
        Directory.CreateDirectory(folder);
        var random = new Random(seed);
        foreach (var report in reports)
        {
            File.WriteAllBytes(Path.Join(folder, $"{random.NextInt64():x16}.nc"), ArgoFileWriter.Write([report]));
        }

        return folder;
    }

    /// <summary>What <c>check</c> prints as CSV: the reference for every route through the pipeline.</summary>
    public static async Task<string> CheckAsync(params string[] args) =>
        (await Tool.RunAsync(["check", "--format", "csv", .. args])).Succeeded();
}

using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Checking;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Models;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests.Rigs;

/// <summary>Simulated floats as files.</summary>
internal static class Fleet
{
    private static readonly Lazy<QcModel> DefaultModel = new(() => ModelCatalog.Resolve(Methods.Default));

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
    public static async Task<string> CheckAsync(params string[] args)
    {
        if (args is not [var path])
        {
            return (await Tool.RunAsync(["check", "--format", "csv", .. args])).Succeeded();
        }

        // Without options, the library spares a process.
        using var csv = new MemoryStream();
        using var floats = FloatStream.Open([path], problem => Assert.False(problem.Kind == ProblemKind.Unreadable, $"{problem}"));
        var writer = DecisionWriter.Create(OutputFormat.Csv, levels: false, csv);
        foreach (var ofFloat in new Checker(DefaultModel.Value).Check(floats, copies: null))
        {
            ofFloat.ForEach(decided => writer.Write(decided));
        }

        writer.Complete();
        return Encoding.UTF8.GetString(csv.ToArray());
    }
}

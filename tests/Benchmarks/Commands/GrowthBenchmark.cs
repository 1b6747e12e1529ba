using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Simulation;

namespace ArgoQc.Benchmarks.Commands;

/// <summary>What ten times the cycles of a float, or the levels of a noisy profile, cost the default model once it is warm.</summary>
internal static class GrowthBenchmark
{
    private const int Rounds = 15;

    public static Task RunAsync()
    {
        var model = ModelCatalog.Resolve(null);
        Console.WriteLine("| Input | CPU seconds | For ten times as many | Times as long |\n|---|---|---|---|");

        // The short floats are pieces of the long one, so both meet the same water and the same years.
        var cycles = Cycles(9000);
        Compare(model, "900 cycles", [.. cycles.Chunk(900)], cycles);
        foreach (var noise in new[] { 0.1f, 1.5f })
        {
            Compare(model, $"1,000 levels, noise of {noise}", Ten(Noisy(1000, noise)), [Noisy(10_000, noise)], repeats: 10);
            Compare(model, $"10,000 levels, noise of {noise}", Ten(Noisy(10_000, noise)), [Noisy(100_000, noise)]);
        }

        return Task.CompletedTask;
    }

    private static Profile[][] Ten(Profile profile) => [.. Enumerable.Repeat<Profile[]>([profile], 10)];

    private static void Compare(QcModel model, string name, Profile[][] small, Profile[] large, int repeats = 1)
    {
        double MeanSeconds(params Profile[][] floats)
        {
            var before = Environment.CpuUsage.TotalTime;
            for (var time = 0; time < repeats; time++)
            {
                Array.ForEach(floats, profiles => model.Decide(profiles));
            }

            return (Environment.CpuUsage.TotalTime - before).TotalSeconds / (repeats * floats.Length);
        }

        MeanSeconds(large, large, large);
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Small: MeanSeconds(small), Large: MeanSeconds(large))).ToList();
        var smallSeconds = rounds.Average(round => round.Small);
        var largeSeconds = rounds.Average(round => round.Large);
        Console.WriteLine($"| {name} | {smallSeconds:G3} | {largeSeconds:G3} | {largeSeconds / smallSeconds:F1} |");
    }

    /// <summary>One float's first hundred cycles, again and again, a day apart.</summary>
    private static Profile[] Cycles(int count)
    {
        var first = FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 100 }).Select(one => one.Report.Profile).ToArray();
        Profile Cycle(int cycle) => first[cycle % first.Length] with
        {
            Key = first[0].Key with { Cycle = cycle },
            Time = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(cycle),
        };

        return [.. Enumerable.Range(0, count).Select(Cycle)];
    }

    private static Profile Noisy(int levels, float noise)
    {
        var random = new Random(1);
        float[] pres = [.. Enumerable.Range(0, levels).Select(level => 2000f * level / levels)];
        return Cycles(1)[0] with
        {
            Pres = pres,
            Temp = Array.ConvertAll(pres, value => 2 + (20 * MathF.Exp(-value / 600)) + (noise * random.NextSingle())),
            Psal = Array.ConvertAll(pres, _ => 34.7f + (noise * random.NextSingle())),
        };
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.Contracts;
using ArgoQc.Simulation;
using ArgoQc.Storage;
using ArgoQc.TestServers;

namespace ArgoQc.Benchmarks.Pipeline;

/// <summary>What one new cycle costs the whole machine, for floats with 3 earlier cycles and with 300, in turns on one store.</summary>
internal static class LiveCycleBenchmark
{
    private const int Floats = 60;
    private const int Rounds = 4;
    private const int Young = 3;
    private const int Old = 300;

    public static async Task RunAsync()
    {
        await using var servers = Servers.Create();
        using var cluster = await Cluster.StartAsync(servers, "signature", "scorer");
        await using var store = Store.Open(Path.GetTempPath(), connectionString: cluster.Options[^1]);

        // The young floats are the first cycles of the old ones under other names, and each round has new ones.
        var fleet = FleetSimulator.Simulate(new FleetPlan { Floats = Floats, Cycles = Old + Rounds }).Select(one => one.Report).ToList();
        List<ProfileReport> Renamed(int round, Func<int, bool> picksCycle) =>
        [
            .. fleet.Where(report => picksCycle(report.Key.Cycle)).Select(report =>
                report with { Profile = report.Profile with { Key = report.Key with { Platform = $"{round}-{report.Key.Platform}" } } }),
        ];

        using (await cluster.StartWorkerAsync("normalizer"))
        {
            await FeedAsync(store, fleet.Where(report => report.Key.Cycle <= Old));
            await FeedAsync(store, Enumerable.Range(1, Rounds).SelectMany(round => Renamed(round, cycle => cycle <= Young)));
        }

        // With this backlog each cycle travels alone, as on the live stream.
        using var normalizer = await cluster.StartWorkerAsync("normalizer", "--backlog", "1");
        Console.WriteLine($"| Round | CPU ms with {Young} earlier cycles | With {Old} | Ratio |\n|---|---|---|---|");
        for (var round = 1; round <= Rounds; round++)
        {
            var young = await FeedAsync(store, Renamed(round, cycle => cycle == Young + 1));
            var old = await FeedAsync(store, fleet.Where(report => report.Key.Cycle == Old + round));
            Console.WriteLine($"| {round} | {1000 * young / Floats:F1} | {1000 * old / Floats:F1} | {old / young:F2} |");
        }
    }

    /// <summary>Returns the CPU seconds until all are decided.</summary>
    private static async Task<double> FeedAsync(Store store, IEnumerable<ProfileReport> reports)
    {
        var floats = reports.GroupBy(report => report.Key.Platform, report => new Reading(report)).ToList();
        var before = MachineCpu.Read();
        foreach (var readings in floats)
        {
            await store.Profiles.SaveAsync(readings, new Arrival(Lane.Live, DateTime.UtcNow), CancellationToken.None);
        }

        await Eventually.TrueAsync(
            async () => await store.Pending.CountFloatsAsync(DateTime.MaxValue, CancellationToken.None) == 0, () => "the decisions");
        return MachineCpu.Read().Since(before).BusySeconds;
    }
}

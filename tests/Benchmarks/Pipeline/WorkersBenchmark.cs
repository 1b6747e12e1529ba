using ArgoQc.Benchmarks.Measuring;
using ArgoQc.TestServers;

namespace ArgoQc.Benchmarks.Pipeline;

/// <summary>One and two one-thread signature workers, on the floats with the longest profiles, where signatures cost most.</summary>
internal static class WorkersBenchmark
{
    public static async Task RunAsync()
    {
        string[] files = [.. RealData.Corpus.OrderByDescending(file => new FileInfo(file).Length).Take(40)];
        await using var servers = Servers.Create();
        Console.WriteLine("| Signature workers | Seconds | Times the rate of one | Share of all cores busy |\n|---|---|---|---|");
        double? alone = null;
        foreach (var count in (int[])[1, 2])
        {
            using var cluster = await Cluster.StartAsync(
                servers, ["normalizer", "scorer", .. Enumerable.Repeat("signature --threads 1", count)]);
            var before = MachineCpu.Read();
            var seconds = (await ProcessCost.MeasureAsync(["replay", .. files, .. cluster.Options])).Seconds;
            alone ??= seconds;
            Console.WriteLine($"| {count} | {seconds:F1} | {alone / seconds:F2} | {MachineCpu.Read().Since(before).BusyShare:P0} |");
        }
    }
}

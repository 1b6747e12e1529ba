using System.Diagnostics;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Storage;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Pipeline;

/// <summary>The rate of one scorer and its PostgreSQL, from a queue that the earlier stages filled before they were stopped.</summary>
internal static class ScorerBenchmark
{
    private static readonly string[] NoBacklogLimit = ["--backlog", "1000000"];

    public static async Task RunAsync()
    {
        await using var servers = Servers.Create();
        var recording = await RecordAsync(servers);
        await using var store = Store.Open(Path.GetTempPath(), connectionString: recording.Options[^1]);
        var profiles = await CountSentAsync(store);

        using var scorer = Tool.Start(["worker", "scorer", .. recording.Options]);
        await scorer.SaysAsync("is running");
        var normalizerRate = profiles / recording.NormalizerSeconds;
        var signatureRate = profiles / recording.SignatureSeconds;
        var cpuBefore = scorer.Process.TotalProcessorTime;
        var databaseBefore = MachineCpu.SecondsOf("postgres");
        var clock = Stopwatch.StartNew();
        while (await CountSentAsync(store) > 0)
        {
            await Task.Delay(TimeSpan.FromSeconds(0.2));
        }

        var rate = profiles / clock.Elapsed.TotalSeconds;
        var busyCores = (scorer.Process.TotalProcessorTime - cpuBefore) / clock.Elapsed;
        var databaseCores = (MachineCpu.SecondsOf("postgres") - databaseBefore) / clock.Elapsed.TotalSeconds;
        Console.WriteLine($"One scorer and PostgreSQL: {rate:N0} profiles a second of {profiles:N0}.");
        Console.WriteLine($"Busy cores: the scorer {busyCores:F2}, and PostgreSQL {databaseCores:F2}.");
        Console.WriteLine($"For each core: a normalizer {normalizerRate:N0} profiles a second, and a signature worker {signatureRate:N0}.");
        Console.WriteLine($"Worked out: the scorer keeps up with {rate / signatureRate:F1} one-thread signature workers.");
    }

    private static async Task<Recording> RecordAsync(Servers servers)
    {
        using var cluster = await Cluster.StartAsync(servers, $"normalizer {string.Join(' ', NoBacklogLimit)}", "signature");
        var idle = cluster.CpuSeconds;
        using var replay = Tool.Start(["replay", RealData.Find("argo/corpus"), .. NoBacklogLimit, .. cluster.Options]);
        await WaitUntilQueueStopsGrowingAsync(servers);
        var busy = cluster.CpuSeconds;
        return new Recording(cluster.Options, NormalizerSeconds: busy[0] - idle[0], SignatureSeconds: busy[1] - idle[1]);
    }

    private static async Task<long> CountSentAsync(Store store) =>
        (await store.Pending.BacklogAsync(Lane.Replay, CancellationToken.None)).Sent;

    private static async Task WaitUntilQueueStopsGrowingAsync(Servers servers)
    {
        var broker = Broker.Parse(servers.BrokerUrl) ?? throw new FormatException();
        long before;
        long depth = 0;
        do
        {
            before = depth;
            await Task.Delay(TimeSpan.FromSeconds(3));
            var queues = await broker.QueuesAsync(CancellationToken.None);
            depth = queues.Find(queue => queue.Name == Queues.Of(Queues.Scorer, Lane.Replay))?.Messages ?? 0;
        }
        while (depth == 0 || depth > before);
    }

    private sealed record Recording(string[] Options, double NormalizerSeconds, double SignatureSeconds);
}

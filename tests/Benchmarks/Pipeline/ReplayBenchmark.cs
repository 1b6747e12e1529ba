using ArgoQc.Benchmarks.Measuring;
using ArgoQc.Models;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Pipeline;

/// <summary>The rate of <c>replay</c> beside that of <c>check</c>, in one process and over RabbitMQ and PostgreSQL.</summary>
internal static class ReplayBenchmark
{
    private static readonly string[] Stages = ["normalizer", "signature", "scorer"];

    public static async Task RunAsync(string[] models)
    {
        var corpus = RealData.Find("argo/corpus");
        await using var servers = Servers.Create();
        Console.WriteLine(
            "| Model | Run | Seconds | CPU seconds of argoqc | Profiles a second | Share of check's rate | Peak MB of a process |\n"
            + "|---|---|---|---|---|---|---|");
        foreach (var model in models.Length > 0 ? models : Methods.Names)
        {
            using var folder = new ScratchFolder();

            // The better of two, since a check that a cold cache has slowed would flatter the replays.
            string[] checking = ["check", corpus, "--model", model, "--format", "csv"];
            var first = await ProcessCost.MeasureAsync(checking);
            var second = await ProcessCost.MeasureAsync(checking);
            var check = first.Seconds < second.Seconds ? first : second;
            Print("check", check);
            Print("replay in one process", await ProcessCost.MeasureAsync(["replay", corpus, "--model", model, "--data-dir", folder.Path]));

            using var cluster = await Cluster.StartAsync(servers, Stages);
            var idle = cluster.CpuSeconds;
            var brokered = await ProcessCost.MeasureAsync(["replay", corpus, "--model", model, .. cluster.Options]);
            double[] ofStages = [.. cluster.CpuSeconds.Zip(idle, (after, before) => after - before)];
            var shares = Stages.Zip(ofStages, (stage, seconds) => $"{stage} {seconds / ofStages.Sum():P0}");
            Print(
                $"replay over the broker; the workers' CPU time: {string.Join(", ", shares)}",
                brokered with { CpuSeconds = brokered.CpuSeconds + ofStages.Sum(), PeakMegabytes = cluster.PeakMegabytes });

            void Print(string run, ProcessCost cost) => Console.WriteLine(
                $"| {model} | {run} | {cost.Seconds:F1} | {cost.CpuSeconds:F1} | {(check.Lines - 1) / cost.Seconds:N0} "
                + $"| {check.Seconds / cost.Seconds:P0} | {cost.PeakMegabytes:F0} |");
        }
    }
}

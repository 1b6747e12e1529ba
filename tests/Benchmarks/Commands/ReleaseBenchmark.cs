using ArgoQc.Benchmarks.Measuring;

namespace ArgoQc.Benchmarks.Commands;

/// <summary>The CPU time of <c>check</c> on the corpus beside that of an earlier build, whose <c>argoqc.dll</c> is the argument.</summary>
internal static class ReleaseBenchmark
{
    private const int Rounds = 3;

    public static async Task RunAsync(string[] args)
    {
        if (args is not [var earlier])
        {
            Console.WriteLine("Not run: it needs the path of an earlier build's argoqc.dll.");
            return;
        }

        string[] check = ["check", "--format", "csv", RealData.Find("argo/corpus")];
        Console.WriteLine("| Round | Earlier, CPU seconds | This build | Times as fast |\n|---|---|---|---|");
        List<double> ratios = [];
        for (var round = 1; round <= Rounds; round++)
        {
            // This build runs twice while the earlier one runs once, so that both meet the same load.
            var running = ProcessCost.MeasureAsync(check, program: earlier);
            var first = await ProcessCost.MeasureAsync(check);
            var second = await ProcessCost.MeasureAsync(check);
            var before = (await running).CpuSeconds;
            var now = (first.CpuSeconds + second.CpuSeconds) / 2;
            ratios.Add(before / now);
            Console.WriteLine($"| {round} | {before:F1} | {now:F1} | {ratios[^1]:F2} |");
        }

        Console.WriteLine($"\nTimes as fast: {Spread.Of(ratios)}");
    }
}

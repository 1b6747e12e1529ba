using ArgoQc.Benchmarks.Measuring;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Commands;

/// <summary>The time of <c>clean</c> on the corpus beside that of <c>check</c>, and its peak memory beside that on a tenth.</summary>
internal static class CleanBenchmark
{
    public static async Task RunAsync()
    {
        using var folder = new ScratchFolder();
        var corpus = RealData.Find("argo/corpus");
        var check = await ProcessCost.MeasureAsync(["check", corpus, "--out", folder["check.csv"]]);
        Console.WriteLine("| Format | Times the seconds of `check` | Times its CPU seconds | Peak MB | Times the tenth's peak |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (var ending in (string[])["nc", "parquet", "csv"])
        {
            var tenth = await ProcessCost.MeasureAsync(["clean", .. RealData.TenthOfCorpus, "--out", folder[$"clean.{ending}"]]);
            var whole = await ProcessCost.MeasureAsync(["clean", corpus, "--out", folder[$"clean.{ending}"]]);
            Console.WriteLine(
                $"| {ending} | {whole.Seconds / check.Seconds:F2} | {whole.CpuSeconds / check.CpuSeconds:F2} "
                + $"| {whole.PeakMegabytes:F0} | {whole.PeakMegabytes / tenth.PeakMegabytes:F2} |");
        }
    }
}

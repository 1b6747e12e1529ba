using ArgoQc.Benchmarks.Kernels;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;

namespace ArgoQc.Benchmarks.Commands;

/// <summary>
/// The time and peak memory of <c>check</c> on the corpus and on a tenth of it, and its CPU time beside the baseline's signatures.
/// </summary>
internal static class CheckBenchmark
{
    public static async Task RunAsync()
    {
        Console.WriteLine(
            "| Model | Input | Profiles | Seconds | CPU seconds | Peak MB | Times the tenth's peak |\n|---|---|---|---|---|---|---|");
        var cpuSeconds = new Dictionary<string, double>();
        foreach (var model in Methods.Names)
        {
            var tenth = await ProcessCost.MeasureAsync(["check", "--model", model, "--format", "csv", .. RealData.TenthOfCorpus]);
            var whole = await ProcessCost.MeasureAsync(["check", "--model", model, "--format", "csv", RealData.Find("argo/corpus")]);
            cpuSeconds[model] = whole.CpuSeconds;
            foreach (var (name, cost) in new[] { ("a tenth", tenth), ("the corpus", whole) })
            {
                Console.WriteLine(
                    $"| {model} | {name} | {cost.Lines - 1:N0} | {cost.Seconds:F1} | {cost.CpuSeconds:F1} " +
                    $"| {cost.PeakMegabytes:F0} | {cost.PeakMegabytes / tenth.PeakMegabytes:F2} |");
            }
        }

        var baselineSeconds = await BaselineSecondsAsync();
        Console.WriteLine(
            $"\nThe baseline would need {baselineSeconds:F0} s for the paper model's signatures alone: " +
            $"{baselineSeconds / cpuSeconds[Methods.Paper]:F1} times the CPU time of the whole check.");
    }

    /// <summary>The baseline's time is proportional to its steps, so its rate at 101 levels gives it.</summary>
    private static async Task<double> BaselineSecondsAsync()
    {
        using var floats = FloatStream.Open([RealData.Find("argo/corpus")], problem => throw new InvalidDataException($"{problem}"));
        var moves = floats.Map(profiles =>
            profiles.Reports.Select(report => ProfilePath.Of(report.Profile)).Sum(path => path.IsEligible ? path.Count - 1L : 0)).Sum();
        using var baseline = await HornerBaseline.CompileAsync();
        return moves * await baseline.MillisecondsAsync(101) / 100 / 1000;
    }
}

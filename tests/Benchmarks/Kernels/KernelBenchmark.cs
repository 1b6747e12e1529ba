using System.Diagnostics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.Signatures;

namespace ArgoQc.Benchmarks.Kernels;

/// <summary>
/// The tuned kernels, the baseline and the peak rate in turns on one core. Like the baseline, each takes the best of 30 runs in a round.
/// </summary>
internal static class KernelBenchmark
{
    private const int Rounds = 5;
    private const int Runs = 30;

    // Without the padding of tiles. Lead-lag: 258 heads by the 180 tails that start with another letter, for each move.
    // General: Horner's scheme, for each step.
    private const double LeadLagMultiplyAdds = 258 * 180;
    private const double GeneralMultiplyAdds = 67_182;

    /// <summary>Those that this processor has, widest first.</summary>
    public static IEnumerable<VectorWidth> Widths => Enum.GetValues<VectorWidth>().Reverse().Where(width => width switch
    {
        VectorWidth.Bits512 => Vector512.IsHardwareAccelerated,
        VectorWidth.Bits256 => Vector256.IsHardwareAccelerated,
        _ => width == VectorWidth.Bits128,
    });

    public static async Task RunAsync()
    {
        Console.WriteLine(
            "| Kernel | Vectors | Levels | Baseline, ms | Ours, ms | Times as fast | Peak, G multiply-adds/s | Share of peak |\n"
            + "|---|---|---|---|---|---|---|---|");
        foreach (var width in Widths)
        {
            using var baseline = await HornerBaseline.CompileAsync(
                width != VectorWidth.Bits512 && Avx2.IsSupported ? ["-mno-avx512f"] : []);
            var leadLag = new LeadLagKernel(channels: 3, order: 6, width);
            var general = new GeneralKernel(leadLag.Shape, width);
            var terms = new double[leadLag.Shape.Length];
            foreach (var levels in width == Widths.First() ? (int[])[30, 101, 500, 1800] : [101])
            {
                var points = RandomWalk.Points(3, levels);
                await CompareAsync(
                    "lead-lag", baseline, width, levels, LeadLagMultiplyAdds * (levels - 1), () => leadLag.Compute(points, terms));
            }

            // The baseline takes six steps for each level, at a cost that does not depend on their direction.
            var path = RandomWalk.Points(6, 601);
            await CompareAsync("general", baseline, width, 101, GeneralMultiplyAdds * 600, () => general.Compute(path, terms));
        }
    }

    private static async Task CompareAsync(
        string name, HornerBaseline baseline, VectorWidth width, int levels, double multiplyAdds, Action compute)
    {
        var rounds = new List<(double Theirs, double Ours, double Peak)>();
        while (rounds.Count < Rounds)
        {
            rounds.Add(
                (await baseline.MillisecondsAsync(levels), Milliseconds(compute),
                    PeakRate.Run(width) / Milliseconds(() => PeakRate.Run(width))));
        }

        Console.WriteLine(
            $"| {name} | {(int)width} bits | {levels} | {Spread.Of(rounds.Select(round => round.Theirs)).Median:G3} " +
            $"| {Spread.Of(rounds.Select(round => round.Ours)).Median:G3} | {Spread.Of(rounds.Select(round => round.Theirs / round.Ours))} "
                +
            $"| {Spread.Of(rounds.Select(round => round.Peak / 1e6)).Median:G3} " +
            $"| {Spread.Of(rounds.Select(round => multiplyAdds / round.Ours / round.Peak)).Median:P0} |");
    }

    private static double Milliseconds(Action work)
    {
        var best = double.MaxValue;
        for (var run = 0; run < Runs; run++)
        {
            var start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return best;
    }
}

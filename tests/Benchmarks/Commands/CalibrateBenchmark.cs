using ArgoQc.Benchmarks.Measuring;

namespace ArgoQc.Benchmarks.Commands;

/// <summary><c>calibrate</c> of a real float of over 300 cycles, in turns with <c>check</c> of the same file.</summary>
internal static class CalibrateBenchmark
{
    private const int Rounds = 11;

    public static async Task RunAsync()
    {
        var file = RealData.Find("argo/corpus/2901337_prof.nc.gz");
        List<(ProcessCost Check, ProcessCost Calibrate)> rounds = [];
        while (rounds.Count < Rounds)
        {
            var check = await ProcessCost.MeasureAsync(["check", file, "--format", "csv"]);
            rounds.Add((check, await ProcessCost.MeasureAsync(["calibrate", file, "--format", "csv"])));
        }

        Console.WriteLine($"{rounds[0].Calibrate.Lines - 1} profiles, in {Spread.Of(rounds.Select(round => round.Calibrate.Seconds))} s.");
        Console.WriteLine($"Times as long as check: {Spread.Of(rounds.Select(round => round.Calibrate.Seconds / round.Check.Seconds))}");
    }
}

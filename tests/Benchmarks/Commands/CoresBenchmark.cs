using System.Diagnostics;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.Models;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Commands;

/// <summary><c>check</c> of the corpus on one core and on two, in turns. It needs Linux's <c>taskset</c>.</summary>
internal static class CoresBenchmark
{
    private const int Rounds = 3;

    public static async Task RunAsync(string[] models)
    {
        Console.WriteLine("| Model | One core, s | Two cores, s | Times as fast |\n|---|---|---|---|");
        foreach (var model in models.Length > 0 ? models : Methods.Names)
        {
            var rounds = new List<(double One, double Two)>();
            while (rounds.Count < Rounds)
            {
                rounds.Add((await SecondsAsync("0", model), await SecondsAsync("0,1", model)));
            }

            Console.WriteLine(
                $"| {model} | {Spread.Of(rounds.Select(round => round.One)).Median:F1} "
                + $"| {Spread.Of(rounds.Select(round => round.Two)).Median:F1} " +
                $"| {Spread.Of(rounds.Select(round => round.One / round.Two))} |");
        }
    }

    private static async Task<double> SecondsAsync(string cores, string model)
    {
        var began = Stopwatch.GetTimestamp();
        using var check = new Tool("taskset",
            ["-c", cores, .. Tool.Command(["check", RealData.Find("argo/corpus"), "--model", model, "--format", "csv"])]);
        (await check.FinishAsync()).Succeeded();
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }
}

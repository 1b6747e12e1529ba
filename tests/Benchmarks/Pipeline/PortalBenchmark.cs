using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ArgoQc.Benchmarks.Measuring;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Pipeline;

/// <summary>Each page's query on two stores, asked of both in turn.</summary>
internal static class PortalBenchmark
{
    private const int Rounds = 15;

    /// <param name="dataDirs">The store of the corpus, and a larger one that holds it too.</param>
    public static async Task RunAsync(string[] dataDirs)
    {
        var urls = Array.ConvertAll(dataDirs, _ => $"http://127.0.0.1:{Ports.Free()}");
        using var small = Tool.Start(["serve", "--data-dir", dataDirs[0], "--urls", urls[0]]);
        using var large = Tool.Start(["serve", "--data-dir", dataDirs[1], "--urls", urls[1]]);
        await Task.WhenAll(small.SaysAsync("is running"), large.SaysAsync("is running"));
        using var http = new HttpClient();
        var page = await http.GetFromJsonAsync<JsonNode>($"{urls[0]}/api/queue?limit=500");
        var row = page?["items"]?[499];
        string[] queries =
        [
            "status", "overview", "queue", $"queue?after={page?["next"]}", "queue?dac=aoml",
            $"queue?float={row?["platform"]}", "queue?from=2019-01-01&to=2019-12-31",
            "queue?from=2019-06-01&to=2019-06-02", "queue?from=2026-01-01", "queue?decision=suspect", "queue?reason=spike",
            "queue?reason=frozen", "queue?reason=nowhere", "queue?reviewed=false", "queue?reviewed=true",
            $"profiles/{row?["platform"]}/{row?["cycle"]}/{row?["direction"]}/{row?["profile"]}", $"floats/{row?["platform"]}", "models",
        ];

        Console.WriteLine("\n| Query | The corpus, ms | Ten times, ms | Ratio |\n|---|---|---|---|");
        foreach (var query in queries)
        {
            var times = new List<(double Small, double Large)>();
            while (times.Count < Rounds)
            {
                times.Add((await MillisecondsAsync($"{urls[0]}/api/{query}"), await MillisecondsAsync($"{urls[1]}/api/{query}")));
            }

            var one = Spread.Of(times.Select(time => time.Small)).Median;
            var ten = Spread.Of(times.Select(time => time.Large)).Median;
            Console.WriteLine($"| {query[..Math.Min(40, query.Length)]} | {one:F1} | {ten:F1} | {ten / one:F1} |");
        }

        async Task<double> MillisecondsAsync(string url)
        {
            var began = Stopwatch.GetTimestamp();
            await http.GetByteArrayAsync(url);
            return Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        }
    }
}

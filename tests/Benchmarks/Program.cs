using ArgoQc.Benchmarks.Commands;
using ArgoQc.Benchmarks.Kernels;
using ArgoQc.Benchmarks.Pipeline;
using ArgoQc.Benchmarks.Training;

var benchmarks = new OrderedDictionary<string, Func<string[], Task>>
{
    ["kernel"] = _ => KernelBenchmark.RunAsync(),
    ["grid"] = KernelGrid.RunAsync,
    ["start"] = _ => StartUpBenchmark.RunAsync(),
    ["check"] = _ => CheckBenchmark.RunAsync(),
    ["clean"] = _ => CleanBenchmark.RunAsync(),
    ["calibrate"] = _ => CalibrateBenchmark.RunAsync(),
    ["release"] = ReleaseBenchmark.RunAsync,
    ["growth"] = _ => GrowthBenchmark.RunAsync(),
    ["cores"] = CoresBenchmark.RunAsync,
    ["lasso"] = _ => LassoBenchmark.RunAsync(),
    ["replay"] = ReplayBenchmark.RunAsync,
    ["workers"] = _ => WorkersBenchmark.RunAsync(),
    ["scorer"] = _ => ScorerBenchmark.RunAsync(),
    ["live"] = _ => LiveCycleBenchmark.RunAsync(),
    ["latency"] = _ => LatencyBenchmark.RunAsync(),
    ["scale"] = ScaleBenchmark.RunAsync,
};

if (args is [var unknown, ..] && !benchmarks.ContainsKey(unknown))
{
    Console.Error.WriteLine(
        $"Usage: dotnet run -c Release --project tests/Benchmarks -- [{string.Join('|', benchmarks.Keys)}]; with no name, all run.");
    return 2;
}

foreach (var name in args.Length == 0 ? benchmarks.Keys.AsEnumerable() : [args[0]])
{
    Console.WriteLine($"\n## {name}\n");
    await benchmarks[name]([.. args.Skip(1)]);
}

return 0;

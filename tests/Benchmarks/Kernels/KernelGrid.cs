using ArgoQc.Signatures;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace ArgoQc.Benchmarks.Kernels;

/// <summary>Both tuned kernels on the same lead-lag path, at every order, length and width, under BenchmarkDotNet.</summary>
[MemoryDiagnoser]
public class KernelGrid
{
    private Action _leadLag = () => { }, _general = () => { };

    public static IEnumerable<VectorWidth> Widths => KernelBenchmark.Widths;

    [Params(4, 5, 6)]
    public int Order { get; set; }

    [Params(30, 101, 500, 1800)]
    public int Levels { get; set; }

    [ParamsSource(nameof(Widths))]
    public VectorWidth Width { get; set; }

    /// <param name="args">BenchmarkDotNet's own options.</param>
    public static Task RunAsync(string[] args)
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(1).WithIterationCount(5).WithIterationTime(TimeInterval.FromMilliseconds(100));
        BenchmarkRunner.Run<KernelGrid>(DefaultConfig.Instance.AddJob(job).WithOptions(ConfigOptions.DisableOptimizationsValidator), args);
        return Task.CompletedTask;
    }

    [GlobalSetup]
    public void Prepare()
    {
        var leadLag = new LeadLagKernel(channels: 3, Order, Width);
        var points = RandomWalk.Points(3, Levels);
        var general = new GeneralKernel(leadLag.Shape, Width);
        var path = Signatures.LeadLag.Path(points, 3);
        var terms = new double[leadLag.Shape.Length];
        _leadLag = () => leadLag.Compute(points, terms);
        _general = () => general.Compute(path, terms);
    }

    [Benchmark(Baseline = true)]
    public void LeadLag() => _leadLag();

    [Benchmark]
    public void General() => _general();
}

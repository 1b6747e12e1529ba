using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Pipeline;

/// <summary>Workers on a new database of some servers.</summary>
internal sealed class Cluster(string[] options, Tool[] workers) : IDisposable
{
    /// <summary>What points a command at this cluster.</summary>
    public string[] Options => options;

    /// <summary>Of each worker, in the order that they were named.</summary>
    public double[] CpuSeconds => Array.ConvertAll(workers, worker => worker.Process.TotalProcessorTime.TotalSeconds);

    public double PeakMegabytes => workers.Max(worker => worker.Process.PeakWorkingSet64 / 1e6);

    /// <param name="workers">The arguments of each worker, as one text.</param>
    public static async Task<Cluster> StartAsync(Servers servers, params string[] workers)
    {
        await servers.StartAsync(Service.Broker);
        string[] options = ["--broker", servers.BrokerUrl, "--database", await servers.CreateDatabaseAsync()];
        var started = Array.ConvertAll(workers, worker => Tool.Start(["worker", .. worker.Split(' '), .. options]));
        await Task.WhenAll(started.Select(worker => worker.SaysAsync("is running")));
        return new Cluster(options, started);
    }

    /// <summary>One more, which the caller stops.</summary>
    public async Task<Tool> StartWorkerAsync(params string[] args)
    {
        var worker = Tool.Start(["worker", .. args, .. options]);
        await worker.SaysAsync("is running");
        return worker;
    }

    public void Dispose() => Array.ForEach(workers, worker => worker.Dispose());
}

using ArgoQc.Hosting.Telemetry;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Keeps one item that always fails from taking its batch with it, and a worker that fails from parking anything.</summary>
public sealed partial class Parking(WorkerHealth health, ILogger<Parking> logger)
{
    private static readonly TimeSpan PauseAfterWorkerFault = TimeSpan.FromSeconds(2);

    /// <summary>Works on the whole batch, and on a failure on each half, until only the failing items are left to park.</summary>
    public async Task RunAsync<T>(string stage, T[] items, Func<T[], Task> work, Func<T, string, Task> park, CancellationToken cancellation)
    {
        try
        {
            if (items.Length > 0)
            {
                await WaitOutWorkerFaultsAsync(stage, () => work(items), cancellation);
            }
        }
        catch (Exception) when (!cancellation.IsCancellationRequested && items.Length > 1)
        {
            await RunAsync(stage, items[..(items.Length / 2)], work, park, cancellation);
            await RunAsync(stage, items[(items.Length / 2)..], work, park, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            await park(items[0], Report(stage, error));
        }
    }

    /// <summary>Works on one item that needs no waiting. Returns why it must be parked, or null.</summary>
    public string? Try(string stage, Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception error) when (!WorkerFault.Is(error))
        {
            return Report(stage, error);
        }
    }

    /// <summary>Keeps the work in hand until the worker is mended, so that it takes no more.</summary>
    public async Task WaitOutWorkerFaultsAsync(string stage, Func<Task> work, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await work();
                health.Resume(stage);
                return;
            }
            catch (Exception error) when (WorkerFault.Is(error))
            {
                health.Stop(stage, error.Message);
                await Task.Delay(PauseAfterWorkerFault, cancellation);
            }
        }
    }

    private string Report(string stage, Exception error)
    {
        LogParked(stage, error);
        Instruments.Failures.Add(1, Instruments.Stage(stage));
        return $"{stage}: {error.Message}";
    }

    [LoggerMessage(LogLevel.Error, "The {Stage} stage parked an item that keeps failing; see 'argoqc status'")]
    private partial void LogParked(string stage, Exception error);
}

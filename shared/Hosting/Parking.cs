using ArgoQc.Hosting.Telemetry;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Keeps one item that always fails from taking its batch with it, and a worker that fails from parking anything.</summary>
public sealed partial class Parking(Store store, WorkerHealth health, ILogger<Parking> logger)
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
            LogParked(stage, error);
            Instruments.Failures.Add(1, Instruments.Stage(stage));
            await park(items[0], $"{stage}: {error.Message}");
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

    /// <summary>The same for profiles, which are parked in the store.</summary>
    public Task RunAsync<T>(string stage, T[] items, Func<T[], Task> work, Func<T, Ticket> ticket, CancellationToken cancellation) =>
        RunAsync(stage, items, work, (item, cause) => store.Pending.ParkAsync(ticket(item), cause, cancellation), cancellation);

    [LoggerMessage(LogLevel.Error, "The {Stage} stage parked an item that keeps failing; see 'argoqc status'")]
    private partial void LogParked(string stage, Exception error);
}

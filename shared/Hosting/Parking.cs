using ArgoQc.Hosting.Telemetry;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Keeps one item that always fails from taking its batch with it.</summary>
public sealed partial class Parking(Store store, ILogger<Parking> logger)
{
    private const int Attempts = 3;

    /// <summary>Works on the whole batch, and on a failure on each half, until only the failing items are left to park.</summary>
    public async Task RunAsync<T>(string stage, T[] items, Func<T[], Task> work, Func<T, string, Task> park, CancellationToken cancellation)
    {
        for (var attempt = 1; items.Length > 0; attempt++)
        {
            try
            {
                await work(items);
                return;
            }
            catch (Exception) when (!cancellation.IsCancellationRequested && items.Length > 1)
            {
                await RunAsync(stage, items[..(items.Length / 2)], work, park, cancellation);
                await RunAsync(stage, items[(items.Length / 2)..], work, park, cancellation);
                return;
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                if (attempt == Attempts)
                {
                    LogParked(stage, error);
                    Instruments.Failures.Add(1, Instruments.Stage(stage));
                    await park(items[0], $"{stage}: {error.Message}");
                    return;
                }
            }
        }
    }

    /// <summary>The same for profiles, which are parked in the store.</summary>
    public Task RunAsync<T>(string stage, T[] items, Func<T[], Task> work, Func<T, Ticket> ticket, CancellationToken cancellation) =>
        RunAsync(stage, items, work, (item, cause) => store.Pending.ParkAsync(ticket(item), cause, cancellation), cancellation);

    [LoggerMessage(LogLevel.Error, "The {Stage} stage parked an item that keeps failing; see 'argoqc status'")]
    private partial void LogParked(string stage, Exception error);
}

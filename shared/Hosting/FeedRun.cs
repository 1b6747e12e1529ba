using ArgoQc.Storage;

namespace ArgoQc.Hosting;

/// <summary>Feeds the pipeline, and waits until all that went in is decided or parked.</summary>
/// <param name="Began">Files that an interrupted run left queued are finished now, so it counts from the oldest of those.</param>
/// <param name="Settled">Gives the failure of a source, if any. What had been fetched from it is still decided.</param>
public sealed record FeedRun(DateTime Began, Task<IOException?> Settled)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    public static async Task<FeedRun> StartAsync(Store store, TimeProvider clock, Func<Task> feed, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var status = await PipelineStatus.ReadAsync(store, clock, cancellation);
        var lag = TimeSpan.FromSeconds(status.Lanes.Max(lane => lane.LagSeconds));
        return new FeedRun(now - lag, Task.Run(() => FeedAndSettleAsync(store, clock, feed, cancellation), cancellation));
    }

    private static async Task<IOException?> FeedAndSettleAsync(
        Store store, TimeProvider clock, Func<Task> feed, CancellationToken cancellation)
    {
        IOException? outage = null;
        try
        {
            await feed();
        }
        catch (IOException error)
        {
            outage = error;
        }

        var fed = clock.GetUtcNow().UtcDateTime;
        while (await store.Files.CountQueuedAsync(fed, cancellation) > 0)
        {
            await Task.Delay(PollInterval, cancellation);
        }

        await store.Pending.StopWaitingAsync(fed, cancellation);
        while (await store.Pending.CountFloatsAsync(fed, cancellation) > 0)
        {
            await Task.Delay(PollInterval, cancellation);
        }

        return outage;
    }
}

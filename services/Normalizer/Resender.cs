using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Retries;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Normalizer;

/// <summary>Takes up the work whose message was lost, as when a process is killed between a write and a send.</summary>
internal sealed class Resender(Store store, Messenger messenger, PipelineSettings settings, WorkerHealth health, ILogger<Resender> logger)
    : RepeatingService("normalizer", logger)
{
    private const int BatchFiles = 8;

    private bool _lostEveryMessage = settings.Broker is null;

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        if (_lostEveryMessage)
        {
            await store.Files.MakeQueuedDueAsync(cancellation);
            await store.Leases.ReleaseAllAsync(cancellation);
            _lostEveryMessage = false;
        }

        foreach (var lane in Enum.GetValues<Lane>())
        {
            if (await store.Files.HasOverdueAsync(lane, cancellation) && await AreEmptyAsync(lane, [Queues.Normalizer], cancellation))
            {
                await ResendFilesAsync(lane, cancellation);
            }

            if (await store.Leases.HasOverdueAsync(lane, cancellation)
                && await AreEmptyAsync(lane, [Queues.Signature, Queues.Scorer], cancellation))
            {
                await store.Leases.ReleaseOverdueAsync(lane, cancellation);
            }
        }

        return TimeSpan.FromSeconds(2);
    }

    /// <summary>Overdue work may simply be waiting in a queue, which would fill with copies while its workers are down.</summary>
    private async Task<bool> AreEmptyAsync(Lane lane, string[] stages, CancellationToken cancellation)
    {
        if (settings.Broker is not { } broker)
        {
            // The in-memory bus has no depth to ask for, and its only workers are ours.
            return health.Fault is null;
        }

        var names = Array.ConvertAll(stages, stage => Queues.Of(stage, lane));
        var queues = await RetryPolicy.Endless().RunAsync(broker.QueuesAsync, cancellation);
        return !queues.Exists(queue => names.Contains(queue.Name) && queue.Messages > 0);
    }

    private async Task ResendFilesAsync(Lane lane, CancellationToken cancellation)
    {
        var overdue = await store.Files.ClaimOverdueAsync(lane, cancellation);
        foreach (var ids in overdue.Order(StringComparer.Ordinal).Chunk(BatchFiles))
        {
            await messenger.SendAsync(new FilesFetched { Lane = lane, FileIds = ids }, cancellation);
        }
    }
}

using System.Diagnostics;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Models;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Normalizer;

/// <summary>Sends one lane's pending profiles on as paths, as fast as the later stages take them.</summary>
internal sealed class PathDispatcher(
    Lane lane, Store store, ModelRegistry models, Messenger messenger, PipelineSettings settings, ILogger<PathDispatcher> logger)
    : RepeatingService("normalizer", logger)
{
    private const int BatchProfiles = 128;

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        var backlog = await store.Pending.BacklogAsync(lane, cancellation);
        var due = backlog.Due;
        var sent = backlog.Sent;
        if (due == 0 || sent >= settings.Backlog)
        {
            return TimeSpan.FromMilliseconds(due == 0 ? 250 : 20);
        }

        var claimed = await store.Pending.ClaimAsync(lane, (int)Math.Min(4 * BatchProfiles, settings.Backlog - sent), cancellation);

        // Read after the claim: a profile made pending for a new model must not go out with the old one.
        var modelId = await models.InUseAsync(cancellation);
        var batches = claimed.GroupBy(profile => profile.Trace).SelectMany(ofTrace => ofTrace.Chunk(BatchProfiles));
        await Task.WhenAll(batches.Select(batch => SendAsync(batch, modelId, cancellation)));
        return TimeSpan.FromMilliseconds(claimed.Count == 0 ? 20 : 0);
    }

    private static BatchEntry Entry(ClaimedProfile claimed)
    {
        var path = ProfilePath.Of(claimed.Profile);
        return new BatchEntry(claimed.Ticket, path.IsEligible, path.Points);
    }

    private async Task SendAsync(ClaimedProfile[] batch, string modelId, CancellationToken cancellation)
    {
        _ = ActivityContext.TryParse(batch[0].Trace, null, out var parent);
        using var span = Instruments.Traces.StartActivity("normalize", ActivityKind.Internal, parent);
        foreach (var paths in PackedBatch.Pack(batch.Select(Entry)))
        {
            await messenger.SendAsync(new ProfilesNormalized { Lane = lane, ModelId = modelId, Paths = paths }, cancellation);
        }
    }
}

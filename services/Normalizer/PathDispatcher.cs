using System.Diagnostics;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Models;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Normalizer;

/// <summary>Sends one lane's pending profiles to the signature workers, as fast as the later stages take them.</summary>
internal sealed class PathDispatcher(
    Lane lane,
    Store store,
    ModelRegistry models,
    Messenger messenger,
    Parking parking,
    PipelineSettings settings,
    ILogger<PathDispatcher> logger)
    : RepeatingService(Stage, logger)
{
    private const string Stage = "normalizer";
    private const int BatchProfiles = 128;

    private static readonly TimeSpan IdlePause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BusyPause = TimeSpan.FromMilliseconds(20);

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        var backlog = await store.Pending.BacklogAsync(lane, cancellation);
        if (backlog.Due == 0)
        {
            return IdlePause;
        }

        var room = (int)Math.Min(4 * BatchProfiles, settings.Backlog - backlog.Sent);
        var claimed = room > 0 ? await store.Pending.ClaimAsync(lane, room, cancellation) : [];
        if (claimed.Count == 0)
        {
            return BusyPause;
        }

        await parking.WaitOutWorkerFaultsAsync(Stage, () => SendAllAsync(claimed, cancellation), cancellation);
        return TimeSpan.Zero;
    }

    /// <summary>A float's profiles stay together, and a batch belongs to one trace.</summary>
    private static List<List<ClaimedProfile>> Batches(List<ClaimedProfile> claimed)
    {
        var batches = new List<List<ClaimedProfile>>();
        foreach (var ofFloat in claimed.GroupBy(profile => profile.Ticket.Key.Platform))
        {
            if (batches is not [.., { Count: < BatchProfiles } open] || open[0].Trace != ofFloat.First().Trace)
            {
                batches.Add([]);
            }

            batches[^1].AddRange(ofFloat);
        }

        return batches;
    }

    private static IEnumerable<byte[]> Pack(List<ClaimedProfile> batch, QcModel model)
    {
        if (model is ITwoStepModel)
        {
            return ProfileBatch.Pack(batch.Select(claimed => new ProfileEntry(claimed.Ticket, claimed.Report, Description: [])));
        }

        var paths = batch.Select(claimed => (claimed.Ticket, Path: ProfilePath.Of(claimed.Report.Profile)));
        var entries = paths.Select(profile => new BatchEntry(profile.Ticket, profile.Path.IsEligible, profile.Path.Points));
        return entries.Chunk(BatchProfiles).SelectMany(PackedBatch.Pack);
    }

    private async Task SendAllAsync(List<ClaimedProfile> claimed, CancellationToken cancellation)
    {
        // Read after the claim: a profile made pending for a new model must not go out with the old one.
        if (await models.ForBatchAsync(await models.InUseAsync(cancellation), cancellation) is { } model)
        {
            await Task.WhenAll(Batches(claimed).Select(batch => SendAsync(batch, model, cancellation)));
        }
    }

    private async Task SendAsync(List<ClaimedProfile> batch, QcModel model, CancellationToken cancellation)
    {
        _ = ActivityContext.TryParse(batch[0].Trace, traceState: null, out var parent);
        using var span = Instruments.Traces.StartActivity("normalize", ActivityKind.Internal, parent);
        foreach (var packed in Pack(batch, model))
        {
            await messenger.SendAsync(new ProfilesNormalized { Lane = lane, ModelId = model.Id, Paths = packed }, cancellation);
        }
    }
}

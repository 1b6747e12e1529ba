using System.Diagnostics;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Models;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Normalizer;

/// <summary>Sends one lane's pending floats to the signature workers, as fast as the later stages take them.</summary>
internal sealed class RunDispatcher(
    Lane lane,
    Store store,
    ModelRegistry models,
    RunBatches batches,
    Messenger messenger,
    Parking parking,
    PipelineSettings settings,
    ILogger<RunDispatcher> logger)
    : RepeatingService(Stage, logger)
{
    private const string Stage = "normalizer";
    private const int BatchProfiles = 128;
    private const int ProfilesAtOnce = 4 * BatchProfiles;

    private static readonly TimeSpan IdlePause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BusyPause = TimeSpan.FromMilliseconds(20);

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        var backlog = await store.Pending.BacklogAsync(lane, cancellation);
        if (backlog.DueFloats == 0)
        {
            return IdlePause;
        }

        // Waiting for room for a whole batch keeps the batches from shrinking.
        var room = (int)Math.Min(ProfilesAtOnce, settings.Backlog - backlog.Sent);
        if (room < Math.Min(BatchProfiles, settings.Backlog))
        {
            return BusyPause;
        }

        var sent = 0;
        await parking.WaitOutWorkerFaultsAsync(Stage, async () => sent = await ClaimAndSendAsync(room, cancellation), cancellation);
        return sent > 0 ? TimeSpan.Zero : BusyPause;
    }

    /// <summary>A batch belongs to one trace.</summary>
    private static List<List<ClaimedRun>> InBatches(List<ClaimedRun> runs)
    {
        List<List<ClaimedRun>> all = [];
        foreach (var run in runs)
        {
            if (all is not [.., var open] || open[0].Trace != run.Trace || open.Sum(one => one.Bytes) >= RunLeases.RunBytes
                || open.Sum(one => one.Run.Profiles.Count) >= BatchProfiles)
            {
                all.Add([]);
            }

            all[^1].Add(run);
        }

        return all;
    }

    /// <summary>Returns how many runs it sent.</summary>
    private async Task<int> ClaimAndSendAsync(int profiles, CancellationToken cancellation)
    {
        if (await models.ForBatchAsync(await models.InUseAsync(cancellation), cancellation) is not { } model)
        {
            return 0;
        }

        var runs = await store.Leases.ClaimAsync(lane, model, profiles, cancellation);
        await Task.WhenAll(InBatches(runs).Select(batch => SendAsync(batch, model, cancellation)));
        return runs.Count;
    }

    private async Task SendAsync(List<ClaimedRun> batch, QcModel model, CancellationToken cancellation)
    {
        _ = ActivityContext.TryParse(batch[0].Trace, traceState: null, out var parent);
        using var span = Instruments.Traces.StartActivity("normalize", ActivityKind.Internal, parent);
        var packed = batches.Pack(batch.ConvertAll(claimed => claimed.Run));
        await messenger.SendAsync(new ProfilesNormalized { Lane = lane, ModelId = model.Id, Paths = packed }, cancellation);
    }
}

using System.Security.Cryptography;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Trainer;

/// <summary>
/// Works through the requested runs one at a time, and requests one itself when it is due. A run that is cut short starts again,
/// but not for ever, as it may be what kills its trainer.
/// </summary>
internal sealed partial class TrainingLoop(
    Store store, Retraining retraining, TrainerSettings settings, TimeProvider clock, ILogger<TrainingLoop> logger)
    : RepeatingService("trainer", logger)
{
    private const int MostAttempts = 3;

    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(1);

    private readonly string _name = Guid.NewGuid().ToString();
    private readonly ILogger _logger = logger;
    private volatile string _progress = "";

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        if (await store.Training.ClaimAsync(_name, cancellation) is { } run)
        {
            await RunAsync(run, cancellation);
        }
        else if (await store.Training.OldestUnfinishedAsync(cancellation) is null && await IsDueAsync(cancellation))
        {
            await store.Training.RequestAsync(new TrainModel { RunId = await NextRunIdAsync(cancellation) }, cancellation);
        }
        else
        {
            return TimeSpan.FromSeconds(5);
        }

        return TimeSpan.Zero;
    }

    private async Task<bool> IsDueAsync(CancellationToken cancellation)
    {
        // In the middle of an archive, the labels would be an accident of its order.
        var status = await PipelineStatus.ReadAsync(store, clock, cancellation);
        if (status.Lanes.Any(lane => lane.Lane == Lane.Replay && lane.Files + lane.Profiles > 0))
        {
            return false;
        }

        var last = (await store.Training.LatestAsync(1, cancellation)).FirstOrDefault()?.RequestedAt;
        var labels = await store.Training.LabelsSinceAsync(last ?? DateTime.MinValue, cancellation);
        return (settings.AfterLabels > 0 && labels.Count >= settings.AfterLabels)
            || (settings.Every > TimeSpan.Zero
                && labels.Count > 0 && clock.GetUtcNow().UtcDateTime - (last ?? labels.First) >= settings.Every);
    }

    /// <summary>It follows from the last run's, so that two trainers that find a run due request the same one.</summary>
    private async Task<Guid> NextRunIdAsync(CancellationToken cancellation)
    {
        var last = (await store.Training.LatestAsync(limit: 1, cancellation)).FirstOrDefault()?.Request.RunId ?? Guid.Empty;
        return new Guid(SHA256.HashData(last.ToByteArray()).AsSpan(0, 16));
    }

    private async Task RunAsync(TrainingRun run, CancellationToken cancellation)
    {
        var id = run.Request.RunId;
        try
        {
            var outcome = run.Attempts > MostAttempts
                ? new TrainingOutcome(
                    Published: false, $"no model was trained: its trainer died {MostAttempts} times; does it lack memory?")
                : await RunWhileClaimedAsync(run.Request, cancellation);
            if (outcome is not null)
            {
                await store.Training.FinishAsync(id, outcome, cancellation);
                LogFinished(_logger, outcome.Explanation);
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(3));
            await store.Training.ReleaseAsync(id, _name, deadline.Token);
            throw;
        }
    }

    /// <summary>Null if another trainer has taken the run over.</summary>
    private async Task<TrainingOutcome?> RunWhileClaimedAsync(TrainModel request, CancellationToken cancellation)
    {
        using var claim = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = TryAsync(request, claim.Token);
        while (await Task.WhenAny(running, Task.Delay(RenewalInterval, CancellationToken.None)) != running)
        {
            if (!await store.Training.RenewAsync(request.RunId, _name, _progress, cancellation))
            {
                await claim.CancelAsync();
                await Task.WhenAny(running);
                return null;
            }
        }

        return await running;
    }

    private async Task<TrainingOutcome> TryAsync(TrainModel request, CancellationToken cancellation)
    {
        try
        {
            return await retraining.RunAsync(request, new Progress<string>(text => _progress = text), cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            Instruments.Failures.Add(1, Instruments.Stage("trainer"));
            return new TrainingOutcome(false, $"no model was trained: {error.Message}");
        }
    }

    [LoggerMessage(LogLevel.Information, "Training finished: {Explanation}")]
    private static partial void LogFinished(ILogger logger, string explanation);
}

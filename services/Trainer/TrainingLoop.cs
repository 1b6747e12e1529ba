using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Trainer;

/// <summary>
/// Works through the requested runs one at a time, and requests one itself when it is due. A run that is cut short starts again.
/// </summary>
internal sealed partial class TrainingLoop(
    Store store, Challenge challenge, TrainerSettings settings, TimeProvider clock, ILogger<TrainingLoop> logger)
    : RepeatingService("trainer", logger)
{
    private readonly ILogger _logger = logger;
    private volatile string _progress = "";

    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        if (await store.Training.OldestUnfinishedAsync(cancellation) is { } run)
        {
            await RunAsync(run.Request, cancellation);
        }
        else if (await IsDueAsync(cancellation))
        {
            await store.Training.RequestAsync(new TrainModel { RunId = Guid.NewGuid() }, cancellation);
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

    private async Task RunAsync(TrainModel request, CancellationToken cancellation)
    {
        var running = TryAsync(request, cancellation);
        while (await Task.WhenAny(running, Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None)) != running)
        {
            await store.Training.ReportAsync(request.RunId, _progress, cancellation);
        }

        var outcome = await running;
        await store.Training.FinishAsync(request.RunId, outcome, cancellation);
        LogFinished(_logger, outcome.Explanation);
    }

    private async Task<TrainingOutcome> TryAsync(TrainModel request, CancellationToken cancellation)
    {
        try
        {
            return await challenge.RunAsync(request, new Progress<string>(text => _progress = text), cancellation);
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

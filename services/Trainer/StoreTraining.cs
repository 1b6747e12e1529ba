using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Models.Training;
using ArgoQc.Storage;

namespace ArgoQc.Trainer;

/// <summary>Training from the store, over the bus: by a trainer worker if there is a broker, else by one in this process.</summary>
public static class StoreTraining
{
    /// <summary>Returns the model, and why it was or was not published.</summary>
    /// <exception cref="TrainingException">No model came of it.</exception>
    public static async Task<(TrainingResult Result, string Explanation)> RunAsync(
        PipelineSettings settings, TrainModel request, IProgress<string> progress, CancellationToken cancellation)
    {
        await using var host = await PipelineHost.StartAsync(settings, "train", AddTrainerUnlessBrokered, cancellation);
        await host.Store.Training.RequestAsync(request, cancellation);
        await host.Get<Messenger>().SendAsync(request, cancellation);
        try
        {
            while (true)
            {
                var run = await host.Store.Training.FindAsync(request.RunId, cancellation);
                if (run?.Outcome is { } outcome)
                {
                    var model = await host.Get<ModelRegistry>()
                        .GetAsync(outcome.ModelId ?? throw new TrainingException(outcome.Explanation), cancellation);
                    var result = new TrainingResult(
                        model, outcome.Profiles, outcome.Seconds, outcome.Objective, outcome.DualityGap, outcome.Nonzero);
                    return (result, outcome.Explanation);
                }

                progress.Report(run is { Progress.Length: > 0 } ? run.Progress : "waiting for the trainer");
                await Task.Delay(100, cancellation);
            }
        }
        catch (OperationCanceledException) when (settings.Broker is null)
        {
            // Otherwise the next trainer to start would take the run up again.
            var interrupted = new TrainingOutcome(Published: false, "no model was trained: interrupted");
            await host.Store.Training.FinishAsync(request.RunId, interrupted, CancellationToken.None);
            throw;
        }
    }

    private static void AddTrainerUnlessBrokered(PipelineBuilder pipeline)
    {
        if (pipeline.Settings.Broker is null)
        {
            TrainerService.Add(pipeline, TrainerSettings.OnRequest);
        }
    }
}

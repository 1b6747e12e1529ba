using ArgoQc.Cli.Terminal;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Models.Training;
using ArgoQc.Trainer;

namespace ArgoQc.Cli.Pipeline;

/// <summary>Training from the store, over the bus: by a trainer worker if there is a broker, else by one in this process.</summary>
internal static class StoreTraining
{
    /// <summary>Tells on standard error whether the model was published.</summary>
    /// <exception cref="TrainingException">No model came of it.</exception>
    public static async Task<TrainingResult> RunAsync(PipelineSettings settings, TrainModel request, CancellationToken cancellation)
    {
        await using var host = await PipelineHost.StartAsync(settings, "train", AddTrainerUnlessBrokered, cancellation);
        await host.Get<Messenger>().SendAsync(request, cancellation);
        using var progress = new ProgressLine();
        try
        {
            while (true)
            {
                var run = await host.Store.Training.FindAsync(request.RunId, cancellation);
                if (run?.Outcome is { } outcome)
                {
                    var model = await host.Get<ModelRegistry>()
                        .GetAsync(outcome.ModelId ?? throw new TrainingException(outcome.Explanation), cancellation);
                    Messages.Write(outcome.Explanation);
                    return new TrainingResult(
                        model, outcome.Profiles, outcome.Seconds, outcome.Objective, outcome.DualityGap, outcome.Nonzero);
                }

                progress.Report(run is { Progress.Length: > 0 } ? run.Progress : "waiting for the trainer");
                await Task.Delay(100, cancellation);
            }
        }
        catch (OperationCanceledException) when (settings.Broker is null)
        {
            // Otherwise the next trainer to start would take the run up again.
            await host.Store.Training.FinishAsync(request.RunId, new(false, "no model was trained: interrupted"), CancellationToken.None);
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

using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Trainer;

/// <summary>When the trainer starts a run by itself, and how large one may be. Zero turns a trigger off.</summary>
/// <param name="Every">The time after a run at which any new label starts the next.</param>
/// <param name="AfterLabels">How many new labels start a run sooner.</param>
/// <param name="MaxProfiles">The run takes whole floats until it has this many profiles, which bounds its memory.</param>
public sealed record TrainerSettings(TimeSpan Every, int AfterLabels, int MaxProfiles)
{
    public static TrainerSettings Default { get; } = new(TimeSpan.FromDays(30), 100_000, 150_000);

    public static TrainerSettings OnRequest { get; } = Default with { Every = TimeSpan.Zero, AfterLabels = 0 };
}

/// <summary>Stored labels to a new model, which is published if it is better.</summary>
public static class TrainerService
{
    public static void Add(PipelineBuilder pipeline, TrainerSettings settings)
    {
        pipeline.Bus.AddQueue<TrainModelConsumer>(Queues.Trainer);
        pipeline.Services.AddSingleton(settings).AddSingleton<Retraining>().AddSingleton<TrainingLoop>();
        pipeline.Services.AddHostedService(provider => provider.GetRequiredService<TrainingLoop>());
    }
}

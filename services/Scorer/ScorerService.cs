using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Publishing;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Scorer;

/// <summary>Descriptions to stored and published decisions and alerts.</summary>
public static class ScorerService
{
    public static void Add(PipelineBuilder pipeline)
    {
        pipeline.Bus.AddStage<SignaturesComputedConsumer>(Queues.Scorer);
        pipeline.Bus.AddListener<ModelPublishedConsumer>();
        pipeline.Services.AddSingleton<BatchScorer>().AddSingleton<RunJudge>().AddSingleton<RunCommitter>();
        OutboxPublisher.Add(pipeline);
    }
}

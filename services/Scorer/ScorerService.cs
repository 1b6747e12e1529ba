using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Scorer;

/// <summary>Descriptions to stored and published decisions.</summary>
public static class ScorerService
{
    public static void Add(PipelineBuilder pipeline)
    {
        pipeline.Bus.AddStage<SignaturesComputedConsumer>(Queues.Scorer);
        pipeline.Bus.AddListener<ModelPublishedConsumer>();
        pipeline.Services.AddSingleton<BatchScorer>().AddSingleton<SummaryJudge>().AddSingleton<HistoryJudge>();
    }
}

using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ArgoQc.Normalizer;

/// <summary>Files to stored profiles, and pending floats to runs on the bus.</summary>
public static class NormalizerService
{
    public static void Add(PipelineBuilder pipeline)
    {
        pipeline.Bus.AddStage<FilesFetchedConsumer>(Queues.Normalizer);
        pipeline.Services.AddSingleton<FileNormalizer>().AddHostedService<Resender>().AddHostedService<Housekeeper>();
        foreach (var lane in Enum.GetValues<Lane>())
        {
            pipeline.Services.AddKeyedSingleton(lane, (provider, _) => ActivatorUtilities.CreateInstance<RunDispatcher>(provider, lane));
            pipeline.Services.AddSingleton<IHostedService>(provider => provider.GetRequiredKeyedService<RunDispatcher>(lane));
        }
    }
}

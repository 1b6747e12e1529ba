using ArgoQc.Hosting;
using ArgoQc.Hosting.Publishing;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Portal;

/// <summary>The pages and the API, over the same store and bus as the workers.</summary>
public static class PortalService
{
    public static void Add(PipelineBuilder pipeline, PortalSettings settings)
    {
        OutboxPublisher.Add(pipeline);
        pipeline.Services.AddSingleton(settings).AddSingleton<PortalServer>();
        pipeline.Services.AddHostedService(provider => provider.GetRequiredService<PortalServer>());
    }
}

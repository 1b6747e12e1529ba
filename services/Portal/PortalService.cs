using ArgoQc.Hosting;
using ArgoQc.Portal.Reviews;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Portal;

/// <summary>The pages and the API, over the same store and bus as the workers.</summary>
public static class PortalService
{
    public static void Add(PipelineBuilder pipeline, PortalSettings settings)
    {
        pipeline.Services.AddSingleton(settings).AddSingleton<ReviewPublisher>().AddSingleton<PortalServer>();
        pipeline.Services.AddHostedService<FindingsRefresher>();
        pipeline.Services.AddHostedService(provider => provider.GetRequiredService<ReviewPublisher>());
        pipeline.Services.AddHostedService(provider => provider.GetRequiredService<PortalServer>());
    }
}

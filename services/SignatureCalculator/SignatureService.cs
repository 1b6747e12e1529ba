using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.SignatureCalculator;

/// <summary>Profiles to their descriptions. It keeps no state, so any number may run.</summary>
public static class SignatureService
{
    public static void Add(PipelineBuilder pipeline)
    {
        pipeline.Bus.AddStage<ProfilesNormalizedConsumer>(Queues.Signature);
        pipeline.Bus.AddListener<ModelPublishedConsumer>();
        pipeline.Services.AddSingleton<BatchDescriber>();
    }
}

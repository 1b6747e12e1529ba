using ArgoQc.Fetcher;
using ArgoQc.Hosting;
using ArgoQc.Normalizer;
using ArgoQc.Scorer;
using ArgoQc.Scorer.Alerting;
using ArgoQc.SignatureCalculator;

namespace ArgoQc.Cli;

/// <summary>The stages between the fetcher and the decision.</summary>
internal static class Stages
{
    /// <summary>Starts a pipeline whose fetcher the command drives.</summary>
    public static Task<PipelineHost> StartWithFetcherAsync(
        PipelineSettings settings, string name, WatchSettings? watch, CancellationToken cancellation, Webhook? webhook = null)
    {
        return PipelineHost.StartAsync(settings, name, AddServices, cancellation);

        void AddServices(PipelineBuilder pipeline)
        {
            FetcherService.Add(pipeline, watch);
            AddUnlessBrokered(pipeline);
            WebhookSender.Add(pipeline, webhook);
        }
    }

    /// <summary>Hosts them here on the in-memory bus; with a broker they are left to the workers.</summary>
    public static void AddUnlessBrokered(PipelineBuilder pipeline)
    {
        if (pipeline.Settings.Broker is null)
        {
            NormalizerService.Add(pipeline);
            SignatureService.Add(pipeline);
            ScorerService.Add(pipeline);
        }
    }
}

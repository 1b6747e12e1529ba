using ArgoQc.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Fetcher;

/// <summary>Sources to queued files.</summary>
public static class FetcherService
{
    /// <summary>The fetcher's parts, for a command that drives them.</summary>
    public static void Add(PipelineBuilder pipeline, WatchSettings? watch = null)
    {
        pipeline.Services.AddSingleton<Backpressure>().AddSingleton<FileIntake>().AddSingleton<Replayer>().AddSingleton<Refetcher>();
        if (watch is not null)
        {
            pipeline.Services.AddSingleton(watch).AddSingleton<Watcher>();
        }
    }

    /// <summary>The fetcher running by itself. With nothing to watch, it only tries failed downloads again.</summary>
    public static void AddUnattended(PipelineBuilder pipeline, WatchSettings? watch)
    {
        Add(pipeline, watch);
        pipeline.Services.AddHostedService(
            provider => ActivatorUtilities.CreateInstance<RefetchLoop>(provider, watch?.Interval ?? TimeSpan.FromMinutes(1)));
        if (watch is not null)
        {
            pipeline.Services.AddSingleton<PollLoop>().AddHostedService(provider => provider.GetRequiredService<PollLoop>())
                .AddHostedService<CatchUpLoop>();
        }
    }
}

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
        pipeline.Services.AddSingleton(new RefetchSchedule(FirstWait: watch?.Interval ?? TimeSpan.FromMinutes(1)));
        if (watch is not null)
        {
            pipeline.Services.AddSingleton(watch).AddSingleton<Watcher>();
        }
    }

    /// <summary>The fetcher running by itself. With nothing to watch, it only tries failed downloads again.</summary>
    public static void AddUnattended(PipelineBuilder pipeline, WatchSettings? watch)
    {
        Add(pipeline, watch);
        pipeline.Services.AddHostedService<RefetchLoop>();
        if (watch is not null)
        {
            pipeline.Services.AddSingleton<PollLoop>().AddHostedService(provider => provider.GetRequiredService<PollLoop>())
                .AddHostedService<CatchUpLoop>();
        }
    }
}

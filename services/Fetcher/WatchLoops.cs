using ArgoQc.Hosting;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Retries;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Fetcher;

/// <summary>A loop that works on a source. While that is down it says so in one line, and comes back ever more rarely.</summary>
internal abstract partial class SourceLoop(TimeSpan interval, ILogger logger) : RepeatingService("fetcher", logger)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(15);
    private readonly ILogger _logger = logger;
    private int _failures;

    /// <summary>Returns how many files it queued.</summary>
    protected abstract Task<long> FetchAsync(CancellationToken cancellation);

    protected sealed override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        try
        {
            var queued = await FetchAsync(cancellation);
            if (queued > 0)
            {
                LogQueued(_logger, queued);
            }

            _failures = 0;
            return interval;
        }
        catch (IOException error)
        {
            Instruments.Failures.Add(1, Instruments.Stage("fetcher"));
            LogOutage(_logger, error.Message);
            _failures++;
            return new Backoff(interval, LongestPause).After(_failures);
        }
    }

    [LoggerMessage(LogLevel.Information, "Fetched {Files} files")]
    private static partial void LogQueued(ILogger logger, long files);

    [LoggerMessage(LogLevel.Warning, "{Cause}; will try again")]
    private static partial void LogOutage(ILogger logger, string cause);
}

/// <summary>Polls the weekly index, and does nothing else, so that nothing keeps it waiting.</summary>
internal sealed class PollLoop(Watcher watcher, WatchSettings settings, ILogger<PollLoop> logger) : SourceLoop(settings.Interval, logger)
{
    public bool HasPolled { get; private set; }

    protected override async Task<long> FetchAsync(CancellationToken cancellation)
    {
        var before = watcher.Live.Queued;
        try
        {
            await watcher.PollAsync(cancellation);
        }
        finally
        {
            HasPolled = true;
        }

        return watcher.Live.Queued - before;
    }
}

/// <summary>Reconciles with the full index at the start, which covers any long stop, and then now and again; and fetches history.</summary>
internal sealed class CatchUpLoop(Watcher watcher, PollLoop polls, WatchSettings settings, TimeProvider clock, ILogger<CatchUpLoop> logger)
    : SourceLoop(settings.Interval, logger)
{
    private DateTimeOffset _due;

    protected override async Task<long> FetchAsync(CancellationToken cancellation)
    {
        // The two indexes overlap, and the newest files belong in the live lane.
        while (!polls.HasPolled)
        {
            await Task.Delay(100, cancellation);
        }

        var before = watcher.CatchUp.Queued;
        if (clock.GetUtcNow() >= _due)
        {
            await watcher.ReconcileAsync(cancellation);
            _due = clock.GetUtcNow() + settings.ReconcileEvery;
        }

        await watcher.FetchHistoryAsync(cancellation);
        return watcher.CatchUp.Queued - before;
    }
}

/// <summary>Gives failed downloads their further chances.</summary>
internal sealed class RefetchLoop(Refetcher refetcher, RefetchSchedule schedule, TimeProvider clock, ILogger<RefetchLoop> logger)
    : SourceLoop(schedule.FirstWait, logger)
{
    protected override async Task<long> FetchAsync(CancellationToken cancellation)
    {
        var tally = new IntakeTally();
        await refetcher.RefetchDueAsync(source: null, dueBy: clock.GetUtcNow().UtcDateTime, tally, cancellation);
        return tally.Queued;
    }
}

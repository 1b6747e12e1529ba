using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Whether this process can work, and whether the work in its hands moves.</summary>
public sealed partial class WorkerHealth(TimeProvider clock, ILogger<WorkerHealth> logger)
{
    private readonly ConcurrentDictionary<string, Activity> _activities = [];
    private readonly ConcurrentDictionary<string, string> _faults = [];

    /// <summary>Why some stage takes no work; null if all do.</summary>
    public string? Fault => _faults.Select(fault => $"the {fault.Key} stage takes no work: {fault.Value}").FirstOrDefault();

    /// <summary>The longest time that any kind of work has been in hand without any of it finishing.</summary>
    public TimeSpan Stall => _activities.Values.Select(activity => activity.Stall).DefaultIfEmpty().Max();

    /// <param name="kind">Each kind is watched apart, so that progress in one hides no stall in another.</param>
    public async Task TrackAsync(string kind, Func<Task> work)
    {
        var activity = _activities.GetOrAdd(kind, _ => new Activity(clock));
        activity.Begin();
        try
        {
            await work();
        }
        finally
        {
            activity.End();
        }
    }

    public void Stop(string stage, string cause)
    {
        if (_faults.GetValueOrDefault(stage) != cause)
        {
            LogStopped(stage, cause);
        }

        _faults[stage] = cause;
    }

    public void Resume(string stage)
    {
        if (_faults.TryRemove(stage, out _))
        {
            LogResumed(stage);
        }
    }

    [LoggerMessage(LogLevel.Error, "The {Stage} stage takes no work until this is mended: {Cause}")]
    private partial void LogStopped(string stage, string cause);

    [LoggerMessage(LogLevel.Warning, "The {Stage} stage takes work again")]
    private partial void LogResumed(string stage);

    private sealed class Activity(TimeProvider clock)
    {
        private int _inHand;
        private long _movedAt;

        public TimeSpan Stall => Volatile.Read(ref _inHand) > 0 ? clock.GetElapsedTime(Volatile.Read(ref _movedAt)) : TimeSpan.Zero;

        public void Begin()
        {
            if (Volatile.Read(ref _inHand) == 0)
            {
                Volatile.Write(ref _movedAt, clock.GetTimestamp());
            }

            Interlocked.Increment(ref _inHand);
        }

        public void End()
        {
            Volatile.Write(ref _movedAt, clock.GetTimestamp());
            Interlocked.Decrement(ref _inHand);
        }
    }
}

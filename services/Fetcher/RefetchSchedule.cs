using ArgoQc.Retries;
using ArgoQc.Storage;

namespace ArgoQc.Fetcher;

/// <summary>An index may change before its files do, as under rsync, so a file that is not as listed gets further tries.</summary>
public sealed record RefetchSchedule(TimeSpan FirstWait)
{
    // Waits that double from one second then add up to six days, which the longest copy of a mirror does not outlast.
    private const int MostAttempts = 20;

    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(7);

    /// <summary>Sets when a file that has just been tried is tried next. After its last try, one that is still wrong is parked.</summary>
    internal FetchedFile Apply(FetchedFile fetched)
    {
        var file = fetched.Record;
        if (file.Origin != FileOrigin.Index || file.Cause.Length == 0)
        {
            return fetched;
        }

        if (file.Attempts < MostAttempts)
        {
            var wait = new Backoff(FirstWait, LongestWait).After(file.Attempts);
            return fetched with { Record = file with { RefetchAt = file.SeenAt + wait } };
        }

        return file.HasFailed ? fetched : new FetchedFile(file with { State = FileState.NotFetched }, Content: null);
    }
}

namespace ArgoQc.Retries;

/// <summary>The one rule for how long to wait before trying again: twice as long after each failure, up to a limit.</summary>
public sealed record Backoff(TimeSpan First, TimeSpan Longest)
{
    /// <param name="failures">How many tries have failed in a row, from 1.</param>
    public TimeSpan After(int failures)
    {
        var seconds = First.TotalSeconds * Math.Pow(2, Math.Max(failures, 1) - 1);
        var longest = Math.Max(First.TotalSeconds, Longest.TotalSeconds);
        return TimeSpan.FromSeconds(Math.Min(seconds, longest));
    }
}

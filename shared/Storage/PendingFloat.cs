using ArgoQc.Contracts;

namespace ArgoQc.Storage;

/// <summary>How some work entered the pipeline.</summary>
/// <param name="Trace">The W3C trace parent that its later stages continue; empty for none.</param>
/// <param name="IsWatched">Whether a watch found it, rather than a replay.</param>
public sealed record Arrival(Lane Lane, DateTime SeenAt, string Trace = "", bool IsWatched = false);

/// <summary>A change to a float, which has that cycle and all later ones decided again.</summary>
/// <param name="IsLate">Whether the store has a later cycle than any that changed.</param>
internal sealed record FloatChange(string Platform, int FirstCycle, bool IsLate = false);

/// <summary>A float that waits for decisions. Its properties are the columns of <c>pending_floats</c>.</summary>
public sealed record PendingFloat
{
    /// <summary>The first cycle of a float whose decisions all hold, but whose alerts or queue may not.</summary>
    public const int NoCycle = int.MaxValue;

    public required string Platform { get; init; }

    /// <summary>The first to decide.</summary>
    public int FirstCycle { get; init; } = NoCycle;

    /// <summary>How many there are from that cycle on.</summary>
    public int Profiles { get; init; }

    public Lane Lane { get; init; }

    /// <summary>When the file of its oldest change was seen.</summary>
    public DateTime SeenAt { get; init; }

    public string Trace { get; init; } = "";

    /// <summary>Whether a watch brought any of its changes.</summary>
    public bool IsNews { get; init; }

    /// <summary>No run leaves before this time.</summary>
    public DateTime DueAt { get; init; }

    /// <summary>Names the one run that may be committed; null if none is on its way.</summary>
    public long? Lease { get; init; }

    public DateTime LeasedUntil { get; init; }

    public int LeasedProfiles { get; init; }

    /// <summary>How many runs have left since one was last committed.</summary>
    public int Attempts { get; init; }

    /// <summary>The earliest to have changed since the run left.</summary>
    public int? ChangedCycle { get; init; }

    /// <summary>What is left to do once a run is committed; null if nothing is.</summary>
    public PendingFloat? After(FloatRun run)
    {
        int? unreached = run.NextCycle is { } next ? Math.Max(next, run.FirstCycle) : null;
        if (unreached is null && ChangedCycle is null)
        {
            return null;
        }

        var first = Math.Min(unreached ?? NoCycle, ChangedCycle ?? NoCycle);
        return this with { FirstCycle = first, Lease = null, Attempts = 0, ChangedCycle = null };
    }

    /// <param name="before">Null if the float was not waiting.</param>
    internal static PendingFloat With(PendingFloat? before, FloatChange change, Arrival arrival, DateTime now, TimeSpan quietTime)
    {
        var pending = before ?? new PendingFloat { Platform = change.Platform, Lane = arrival.Lane, SeenAt = arrival.SeenAt };
        return pending with
        {
            FirstCycle = Math.Min(pending.FirstCycle, change.FirstCycle),
            ChangedCycle = Math.Min(pending.ChangedCycle ?? NoCycle, change.FirstCycle),
            Lane = arrival.Lane == Lane.Live ? Lane.Live : pending.Lane,
            Trace = arrival.Trace,
            IsNews = pending.IsNews || arrival.IsWatched,
            DueAt = MustWait(before, change, arrival, now) ? now + quietTime : DateTime.UnixEpoch,
        };
    }

    /// <summary>
    /// One late cycle foretells others, and each would have all later ones decided again. So the float waits until it is quiet, unless
    /// that would hold up a new transmission.
    /// </summary>
    private static bool MustWait(PendingFloat? before, FloatChange change, Arrival arrival, DateTime now)
    {
        if (before?.DueAt > now)
        {
            return change.IsLate || arrival.Lane == Lane.Replay;
        }

        var hasUnsentWork = before is { Lease: null } or { ChangedCycle: not null };
        return change.IsLate && !hasUnsentWork;
    }
}

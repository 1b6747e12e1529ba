using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;

namespace ArgoQc.RealTime;

/// <summary>Where a float was, and when.</summary>
public sealed record Fix(DateTime Time, double Latitude, double Longitude)
{
    // Faster than any current carries a float for a whole cycle.
    private const double FastestMetresPerSecond = 3;

    /// <summary>Null if the time or the position is missing or impossible, or the position is on land.</summary>
    public static Fix? Of(Profile profile) =>
        profile.Time is { } time && StationTests.Date(time) == false && StationTests.PositionAtSea(profile) is var (north, east)
            ? new Fix(time, north, east)
            : null;

    public double MetresFrom(Fix other) => Earth.Metres((Latitude, Longitude), (other.Latitude, other.Longitude));

    public TimeSpan TimeFrom(Fix other) => (Time - other.Time).Duration();

    public bool IsInReachOf(Fix other) => MetresFrom(other) <= FastestMetresPerSecond * TimeFrom(other).TotalSeconds;
}

/// <summary>Test 5, with what it remembers of a float's positions.</summary>
/// <param name="IsConfirmed">Whether the last good position agreed with an earlier one. A float's first has none to agree with.</param>
/// <param name="Rejected">The latest position to fail since the last good one.</param>
public sealed record Track(Fix? LastGood = null, bool IsConfirmed = false, Fix? Rejected = null)
{
    public Track Add(Fix? fix)
    {
        if (fix is null)
        {
            return this;
        }

        return Accepts(fix) ? new Track(fix, IsConfirmed: LastGood is not null) : this with { Rejected = fix };
    }

    /// <summary>Test 5, impossible speed, after the 2009 manual: a position that needs over 3 m/s from the last good one is bad.</summary>
    public Outcome TestSpeed(Fix? fix)
    {
        if (fix is null || LastGood is null)
        {
            return Outcome.NotRun;
        }

        if (Accepts(fix))
        {
            return Outcome.Passed;
        }

        var time = fix.TimeFrom(LastGood);
        var span = time.TotalDays >= 2 ? $"{time.TotalDays:0.#} days" : $"{time.TotalHours:0.##} hours";
        var explanation = $"position is {fix.MetresFrom(LastGood) / 1000:0.#} km from the last good one, in {span}";
        return Outcome.Of(new Failure(Quantity.Position, Flag.Bad, explanation));
    }

    /// <summary>Two positions that agree outweigh a first one that nothing confirms.</summary>
    private bool Accepts(Fix fix) =>
        LastGood is null || fix.IsInReachOf(LastGood) || (!IsConfirmed && Rejected is not null && fix.IsInReachOf(Rejected));
}

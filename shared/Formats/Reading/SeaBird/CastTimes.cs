namespace ArgoQc.Formats.Reading.SeaBird;

/// <summary>Where a header's time comes from, the most trusted first.</summary>
internal enum TimeSource
{
    Gps,
    Instrument,
    Computer,
    Operator,
    Upload,
}

/// <param name="Name">What a warning calls it.</param>
internal sealed record CastTime(TimeSource Source, string Name, DateTime? Time);

/// <summary>Picks the time of a cast from the several that a header gives, and says so if they disagree.</summary>
internal static class CastTimes
{
    // Early versions of Seasoft write 2003 as 1903.
    private const int FirstYear = 1970;

    // The log may be filled in when the ship stops, well before the cast.
    private static readonly TimeSpan Tolerance = TimeSpan.FromHours(3);

    // A date without a clock may be that of any time zone.
    private static readonly TimeSpan FromLocalNoon = TimeSpan.FromHours(12 + 14);

    public static DateTime? Choose(List<CastTime> stated, List<string> warnings)
    {
        var times = stated.Where(one => one.Time?.Year >= FirstYear || one is { Source: TimeSource.Operator, Time: not null })
            .OrderBy(one => one.Source)
            .ToList();
        if (times is not [var best, .. var others])
        {
            return null;
        }

        // A cast that the ship's computer logged is uploaded as it starts, which gives a typed date its hour.
        if (IsDateAlone(best) && others is [var upload, ..] && IsOnDate(upload, best))
        {
            return upload.Time;
        }

        if (others.Find(other => !Agrees(other, best)) is { } rival)
        {
            warnings.Add($"its times disagree: {best.Name} gives {Text(best)}, which is used, and {rival.Name} gives {Text(rival)}");
        }

        return best.Time;
    }

    private static bool Agrees(CastTime other, CastTime best)
    {
        if (IsDateAlone(other))
        {
            return IsOnDate(best, other);
        }

        // An upload may come any time after its cast.
        var later = other.Time - best.Time;
        return later >= -Tolerance && (other.Source == TimeSource.Upload || later <= Tolerance);
    }

    private static bool IsDateAlone(CastTime one) => one is { Source: TimeSource.Operator, Time.TimeOfDay.Ticks: 0 };

    private static bool IsOnDate(CastTime one, CastTime date) => (one.Time - date.Time?.AddHours(12))?.Duration() <= FromLocalNoon;

    private static string Text(CastTime one) => IsDateAlone(one) ? $"{one.Time:yyyy-MM-dd}" : $"{one.Time:yyyy-MM-dd HH:mm:ss}";
}

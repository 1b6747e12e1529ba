using System.Globalization;
using System.Text.RegularExpressions;

namespace ArgoQc.NetCdf;

/// <summary>A time axis of the CF conventions, such as <c>days since 1950-01-01 00:00:00 UTC</c>.</summary>
/// <param name="OriginSeconds">From the start of <see cref="DateTime"/>'s year 1, which the origin may well precede.</param>
public sealed partial record CfTime(double OriginSeconds, double SecondsPerUnit)
{
    private const int SecondsPerDay = 86400;

    // The Julian day number of 1 January of the year 1 in the Gregorian calendar.
    private const int FirstDayNumber = 1721426;

    /// <summary>Argo's JULD.</summary>
    public static CfTime JulianDays { get; } = new((double)new DateOnly(1950, 1, 1).DayNumber * SecondsPerDay, SecondsPerDay);

    /// <summary>Null if the units are not those of a time axis, or the calendar is a model's, such as <c>360_day</c>.</summary>
    /// <param name="calendar">The attribute of that name. Without it, dates before 15 October 1582 are Julian.</param>
    public static CfTime? Parse(string units, string? calendar = null)
    {
        if (units == "days since 1950-01-01 00:00:00 UTC" && calendar is null)
        {
            return JulianDays;
        }

        if (Axis().Match(units.Trim()) is not { Success: true, Groups: var groups } || SecondsOf(groups["unit"].Value) is not { } seconds)
        {
            return null;
        }

        double Number(string name) => groups[name].Success ? double.Parse(groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;

        var day = DayOf((int)Number("year"), Math.Max(1, (int)Number("month")), Math.Max(1, (int)Number("day")), calendar);
        if (day is null || Number("hour") > 24 || Number("minute") > 59)
        {
            return null;
        }

        var clock = (Number("hour") * 3600) + (Number("minute") * 60) + Number("second");
        var zone = (Number("zoneHour") * 3600) + (Number("zoneMinute") * 60);
        var ahead = groups["sign"].Value == "-" ? -zone : zone;
        return new CfTime(((double)day.Value * SecondsPerDay) + clock - ahead, seconds);
    }

    /// <summary>To the nearest second; null for NaN and for what no calendar holds.</summary>
    public DateTime? ToTime(double value)
    {
        var seconds = Math.Round(OriginSeconds + (value * SecondsPerUnit));
        return seconds >= 0 && seconds < DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond
            ? new DateTime((long)seconds * TimeSpan.TicksPerSecond, DateTimeKind.Utc)
            : null;
    }

    public double ToValue(DateTime time) => ((time.Ticks / TimeSpan.TicksPerSecond) - OriginSeconds) / SecondsPerUnit;

    private static double? SecondsOf(string unit) => unit.ToLowerInvariant() switch
    {
        "weeks" or "week" => 7 * SecondsPerDay,
        "days" or "day" or "d" => SecondsPerDay,
        "hours" or "hour" or "hrs" or "hr" or "h" => 3600,
        "minutes" or "minute" or "mins" or "min" => 60,
        "seconds" or "second" or "secs" or "sec" or "s" => 1,
        "milliseconds" or "millisecond" or "msec" or "ms" => 1e-3,
        "microseconds" or "microsecond" or "us" => 1e-6,
        "nanoseconds" or "nanosecond" or "ns" => 1e-9,
        _ => null,
    };

    /// <summary>As <see cref="DateOnly.DayNumber"/>.</summary>
    private static int? DayOf(int year, int month, int day, string? calendar)
    {
        // Files that say "julian" beside a modern origin, as MEOP's do, mean Julian days and not a date that is 13 days behind.
        var isBeforeReform = (year, month, day).CompareTo((1582, 10, 15)) < 0;
        bool? isJulian = calendar?.Trim().ToLowerInvariant() switch
        {
            null or "" or "standard" or "gregorian" or "julian" or "utc" => isBeforeReform && year != 0,
            "proleptic_gregorian" => false,
            _ => null,
        };
        if (isJulian is null || month > 12 || day > DateTime.DaysInMonth(2000, month) || year < -4713)
        {
            return null;
        }

        // The Julian calendar has no year 0. Counting years from March puts the leap day last.
        var astronomicalYear = isJulian.Value && year < 0 ? year + 1 : year;
        var years = astronomicalYear + 4800 - (month <= 2 ? 1 : 0);
        var months = (month + 9) % 12;
        var days = day + (((153 * months) + 2) / 5) + (365 * years) + (years / 4);
        var number = isJulian.Value ? days - 32083 : days - (years / 100) + (years / 400) - 32045;
        return number - FirstDayNumber;
    }

    [GeneratedRegex(
        """
        ^(?<unit>[a-z]+) \s+ since \s+
        (?<year>-?[0-9]{1,4}) ([-/](?<month>[0-9]{1,2}) ([-/](?<day>[0-9]{1,2}))?)?
        ((T|\s+) (?<hour>[0-9]{1,2}) (:(?<minute>[0-9]{1,2}) (:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?
        (\s*(Z|UTC|GMT))?
        ((\s*(?<sign>[+-])|\s+) (?<zoneHour>[0-9]{1,2}) (:?(?<zoneMinute>[0-9]{2}))?)?
        (\s*(Z|UTC|GMT))?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Axis();
}

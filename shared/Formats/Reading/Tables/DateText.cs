using System.Globalization;
using System.Text.RegularExpressions;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Dates as people and spreadsheets write them. One without a time zone is UTC.</summary>
internal static partial class DateText
{
    private const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] Compact = ["yyyyMMddHHmmss", "yyyyMMddTHHmmssK", "yyyyMMddHHmm", "yyyyMMdd HHmmss", "yyyyMMdd HHmm",
        "yyyyMMdd H:mm:ss", "yyyyMMdd H:mm", "yyyyMMdd", "yyyyMMddTHHmmK", "yyyy-MM-ddTHHK"];

    /// <summary>Whether the day comes first, where the date itself shows that; null for 01/02/2024 and for other spellings.</summary>
    public static bool? ShowsDayFirst(string cell) => Parts(cell) switch
    {
        { First: > 12, Second: <= 12 } => true,
        { First: <= 12, Second: > 12 } => false,
        _ => null,
    };

    /// <summary>Whether reading the day first or the month first gives two different dates.</summary>
    public static bool IsDoubtful(string cell) => Parts(cell) is { First: <= 12, Second: <= 12 } parts && parts.First != parts.Second;

    /// <summary>To the nearest second; null if the cell is no date.</summary>
    public static DateTime? Parse(string cell, bool dayFirst)
    {
        var text = Zone().Replace(cell.TrimStart('\''), "");
        if (YearLast().Match(text) is { Success: true } match)
        {
            var year = FullYear(match.Groups["year"].Value);
            var day = match.Groups[dayFirst ? "first" : "second"];
            var month = match.Groups[dayFirst ? "second" : "first"];
            text = $"{year}-{month}-{day} {text[match.Length..].TrimStart(',', ' ')}";
        }

        // Without a year, the parser would take today's.
        var isParsed = DateTime.TryParseExact(text, Compact, CultureInfo.InvariantCulture, Utc, out var time)
            || (WholeDate().IsMatch(text) && DateTime.TryParse(text, CultureInfo.InvariantCulture, Utc, out time));
        if (!isParsed || time.Year >= 9999)
        {
            return null;
        }

        var seconds = (time.Ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond;
        return new DateTime(seconds * TimeSpan.TicksPerSecond, DateTimeKind.Utc);
    }

    /// <summary>A typed cell's date as text. Midnight is left out, as the clock may have a column of its own.</summary>
    public static string Of(DateTime time) => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.fff");

    public static bool IsTimeOfDay(string cell) => TimeOfDay().IsMatch(cell);

    /// <summary>Whether a heading's unit is "local" or a zone such as AKST, whose offset its letters do not settle.</summary>
    public static bool IsLocalZone(string unit) => LocalZone().IsMatch(unit);

    /// <summary>Two digits stand for 1970 to 2069.</summary>
    private static string FullYear(string year) => year switch
    {
        { Length: 4 } => year,
        [>= '7', ..] => $"19{year}",
        _ => $"20{year}",
    };

    private static (int First, int Second)? Parts(string cell) =>
        YearLast().Match(cell) is { Success: true, Groups: var groups }
            ? (int.Parse(groups["first"].ValueSpan), int.Parse(groups["second"].ValueSpan))
            : null;

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})[./-] ?(?<second>[0-9]{1,2})[./-] ?(?<year>[0-9]{4}|[0-9]{2})(?![0-9])")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^[0-9]{4}[./-][0-9]{1,2}[./-][0-9]{1,2}|[0-9][ -]?[A-Za-z]{3,9}\.?,?[ -]?[0-9]{2}|[A-Za-z]{3,9}\.? [0-9]{1,2},? .*[0-9]{4}")]
    private static partial Regex WholeDate();

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex("(?i:local)|^(?!GMT)[A-Z]{2,3}T$")]
    private static partial Regex LocalZone();

    [GeneratedRegex(" ?(UTC|GMT)$")]
    private static partial Regex Zone();
}

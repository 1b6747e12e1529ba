using System.CommandLine;
using System.Globalization;

namespace ArgoQc.Cli.Options;

/// <summary>Reads the kinds of value that several options take. Each gives null for an option that is left out.</summary>
internal static class Values
{
    private static readonly string[] DayFormats = ["yyyy-MM-dd", "yyyyMMdd"];
    private static readonly string[] TimeFormats =
        ["yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ssK", "yyyy-MM-dd HH:mmK", "yyyy-MM-dd HH:mm:ssK", "yyyyMMddHHmmss"];

    public static int? Count(ParseResult parse, Option<int?> option, int least, int most)
    {
        var count = parse.GetValue(option);
        if (count < least || count > most)
        {
            throw new UsageException($"{option.Name} must be from {least} to {most:N0}, not {count}.");
        }

        return count;
    }

    /// <summary>In UTC, unless the text names a zone.</summary>
    /// <param name="endOfDay">Whether a bare date means its last moment.</param>
    public static DateTime? Time(ParseResult parse, Option<string> option, bool endOfDay = false)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (parse.GetValue(option) is not { } text)
        {
            return null;
        }

        if (DateTime.TryParseExact(text, DayFormats, null, Utc, out var day))
        {
            return endOfDay ? day.AddTicks(TimeSpan.TicksPerDay - 1) : day;
        }

        if (DateTime.TryParseExact(text, TimeFormats, null, Utc, out var time))
        {
            return time;
        }

        throw new UsageException($"{option.Name} must be a date such as 2026-03-31 or 2026-03-31T12:00Z, not '{text}'.");
    }

    /// <summary>A number of seconds, or a number followed by s, m, h or d.</summary>
    public static TimeSpan? Duration(ParseResult parse, Option<string> option)
    {
        const double TenYears = 3650 * TimeSpan.SecondsPerDay;
        if (parse.GetValue(option) is not { } text)
        {
            return null;
        }

        var (number, unit) = text switch
        {
            [.., 's'] => (text[..^1], 1),
            [.., 'm'] => (text[..^1], TimeSpan.SecondsPerMinute),
            [.., 'h'] => (text[..^1], TimeSpan.SecondsPerHour),
            [.., 'd'] => (text[..^1], TimeSpan.SecondsPerDay),
            _ => (text, 1L),
        };
        if (double.TryParse(number, NumberStyles.AllowDecimalPoint, null, out var count) && count * unit <= TenYears)
        {
            return TimeSpan.FromSeconds(count * unit);
        }

        throw new UsageException($"{option.Name} must be a length of time such as 30s, 5m, 6h or 7d, not '{text}'.");
    }

    /// <summary>The values of an option that may be repeated, or list several with commas.</summary>
    public static string[] List(ParseResult parse, Option<string[]> option) =>
        [.. (parse.GetValue(option) ?? []).SelectMany(
            value => value.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];

    public static Uri? WebAddress(string? text, string optionName, params string[] schemes)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var address) && schemes.Contains(address.Scheme))
        {
            return address;
        }

        throw new UsageException($"{optionName} must be an {string.Join(" or ", schemes)} URL.");
    }
}

using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Tables;

namespace ArgoQc.Formats.Reading;

/// <summary>Says so when profiles lack a time, a position or a station, while the file holds something that looks like one.</summary>
internal static partial class Lookalikes
{
    private static readonly HashSet<string> TimeWords = ["time", "date", "datetime", "timestamp", "juld", "jday", "year", "utc", "epoch"];
    private static readonly HashSet<string> ClockWords = ["time", "clock", "hour", "hours", "utc", "gmt"];
    private static readonly HashSet<string> PositionWords =
        ["lat", "lon", "long", "latitude", "longitude", "position", "easting", "northing"];
    private static readonly HashSet<string> StationWords = ["station", "stn", "stat", "cast", "site", "profile", "dive", "haul", "event"];

    // These describe something else, or the file itself.
    private static readonly HashSet<string> OtherWords =
        ["qc", "qv", "qf", "flag", "flags", "error", "update", "updated", "creation", "created", "modified", "parameters", "type"];

    /// <param name="unused">Columns, keys or variables that were not read, each with a sample of its values if there is one.</param>
    /// <param name="namesProfiles">Whether some cycle, station, cast or other label was read.</param>
    public static void Warn(
        List<ParsedProfile> drafts, IEnumerable<(string Name, string Value)> unused, bool namesProfiles, List<string> warnings)
    {
        var candidates = unused
            .Select(item => (item.Name, item.Value, Words: Words(item.Name)))
            .Where(item => !item.Words.Exists(OtherWords.Contains))
            .ToList();
        void Check(HashSet<string> words, Func<string, bool> looksLikeOne, string what, string option)
        {
            if (candidates.Find(item => item.Words.Exists(words.Contains) || looksLikeOne(item.Value)).Name is { } name)
            {
                warnings.Add($"{Row.Quote(name)} looks like {what}, but was not read as one; if it is, name it with --column {option}");
            }
        }

        if (drafts.TrueForAll(draft => draft.Time is null))
        {
            Check(TimeWords, value => IsDate(value) || DateText.IsTimeOfDay(value), "a time", "time=NAME or date=NAME");
        }
        else if (drafts.TrueForAll(draft => draft.Time is null || draft.Time.Value.TimeOfDay == TimeSpan.Zero))
        {
            Check(ClockWords, DateText.IsTimeOfDay, "a time of day", "time=NAME");
        }

        if (drafts.TrueForAll(draft => double.IsNaN(draft.Latitude) || double.IsNaN(draft.Longitude)))
        {
            var before = warnings.Count;
            Check(PositionWords, IsDegrees, "a position", "latitude=NAME or longitude=NAME");
            if (warnings.Count == before && drafts.Exists(draft => double.IsNaN(draft.Latitude) != double.IsNaN(draft.Longitude)))
            {
                warnings.Add("gives only half of a position, which is left out; name the other with --column latitude= or longitude=");
            }
        }

        if (!namesProfiles)
        {
            // CastAway has "Cast time", "Cast data" and "Cast duration".
            candidates.RemoveAll(item => item.Words.Exists(word => TimeWords.Contains(word) || word is "data" or "duration"));
            Check(StationWords, _ => false, "a station", "station=NAME");
        }
    }

    private static List<string> Words(string name) => [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    private static bool IsDegrees(string value) => value.Contains('°') && PositionText.Parse(value, sign: 1) is not null;

    private static bool IsDate(string value) => !NumberText.LooksNumeric(value) && DateText.Parse(value, dayFirst: true) is not null;

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{L}\p{Ll}*")]
    private static partial Regex Word();
}

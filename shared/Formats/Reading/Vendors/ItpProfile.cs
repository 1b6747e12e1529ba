using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Vendors;

/// <summary>
/// A profile of one of WHOI's Ice-Tethered Profilers. Its first line names it, its second gives the year, the day of the year, the
/// longitude and the latitude, and a table follows.
/// </summary>
internal static partial class ItpProfile
{
    public static bool Matches(TextFile text) => Title().IsMatch(text.Start);

    public static List<ParsedProfile> Read(TextFile text, ReadOptions options, List<string> warnings)
    {
        var rows = text.Lines().Select((line, index) => new Row(index + 1, Row.Words(line))).Where(row => !row.IsEmpty);
        if (rows.Take(3).ToList() is not [_, { Cells.Length: >= 4 } place, var headings])
        {
            throw new UnreadableFileException("an ITP file without the lines for its time, its position and its headings");
        }

        // Day 1.0 is the start of 1 January.
        var day = NumberText.Parse(place[1], marksThousands: null) ?? double.NaN;
        var time = CfTime.Parse($"days since {place[0]}-01-01")?.ToTime(day - 1);
        var title = Title().Match(text.Start).Groups;
        List<Row> top =
        [
            new(1, ["cruise", $"ITP{title["system"]}"]),
            new(1, ["station", title["profile"].Value]),
            new(place.Line, ["date", time is { } known ? DateText.Of(known) : $"day {place[1]} of {place[0]}"]),
            new(place.Line, ["longitude", place[2]]),
            new(place.Line, ["latitude", place[3]]),

            // The levels' own times are not needed.
            headings with { Cells = Array.ConvertAll(headings.Cells, cell => cell is "%year" or "day" ? "" : cell.TrimStart('%')) },
        ];
        var header = Header.Find(top, options) ?? throw Header.NotFound([headings], options);
        return TableProfiles.Read(header, top.Concat(rows.Skip(3)), options, warnings);
    }

    [GeneratedRegex(@"^%\s*ITP\s*(?<system>[0-9]{1,6}),\s*profile\s+(?<profile>[0-9]{1,9}):\s*year\s+day\s+longitude")]
    private static partial Regex Title();
}

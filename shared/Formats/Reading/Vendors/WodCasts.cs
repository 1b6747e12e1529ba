using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Vendors;

/// <summary>The World Ocean Database's CSV. Each cast has its own keys and columns, and is read as a table by itself.</summary>
internal static class WodCasts
{
    // A line of meta-data is: key, the variable that it speaks of, value, remarks.
    private const int ValueColumn = 2;

    public static bool Matches(List<Row> top) => top.Exists(IsStart);

    public static List<ParsedProfile> Read(IEnumerable<Row> rows, ReadOptions options, List<string> warnings)
    {
        List<ParsedProfile> drafts = [];
        HashSet<string> notes = [];
        var levels = 0;
        var leftOut = 0;
        foreach (var cast in Casts(rows))
        {
            var table = AsTable(cast);
            if (Header.Find(table, options) is not { HasData: true } header)
            {
                leftOut++;
                continue;
            }

            List<string> own = [];
            var found = TableProfiles.Read(header, table, options, own);
            notes.UnionWith(own);
            drafts.AddRange(found);
            levels += found.Sum(draft => draft.Pres.Length);
            Limits.Check(levels, Limits.MaxLevelsPerFile, "levels");
            Limits.Check(drafts.Count, Limits.MaxProfilesPerFile, "profiles");
            if (!cast.Exists(IsEnd))
            {
                notes.Add($"line {cast[0].Line}: this cast has no END OF VARIABLES; the file may be cut off");
            }
        }

        if (drafts.Count == 0)
        {
            throw new UnreadableFileException("a World Ocean Database file in which no cast has temperature or salinity");
        }

        warnings.AddRange(notes);
        if (leftOut > 0)
        {
            warnings.Add($"{leftOut:N0} casts have neither temperature nor salinity, and are left out");
        }

        return drafts;
    }

    private static bool IsStart(Row row) =>
        row[0] == "CAST" && row[ValueColumn + 1].StartsWith("WOD Unique Cast", StringComparison.OrdinalIgnoreCase);

    private static bool IsEnd(Row row) => row[0].StartsWith("END OF VARIABLES", StringComparison.Ordinal);

    private static IEnumerable<List<Row>> Casts(IEnumerable<Row> rows)
    {
        List<Row> cast = [];
        foreach (var row in rows.SkipWhile(row => !IsStart(row)))
        {
            if (IsStart(row) && cast.Count > 0)
            {
                yield return cast;
                cast = [];
            }

            cast.Add(row);
            Limits.Check(cast.Count - Header.SearchRows, Limits.MaxLevelsPerProfile, "levels in a profile");
        }

        yield return cast;
    }

    /// <summary>The keys that name the cast, and then its variables without the levels' numbers and WOD's own flags.</summary>
    private static List<Row> AsTable(List<Row> cast)
    {
        var keys = cast.TakeWhile(row => row[0] != "VARIABLES").ToList();
        var variables = cast.Skip(keys.Count).TakeWhile(row => !IsEnd(row)).Where(row => row[0] != "Prof-Flag").ToList();
        var headings = variables.FirstOrDefault()?.Cells ?? [];
        var columns = Enumerable.Range(0, headings.Length).Skip(1).Where(column => headings[column] is not ("" or "F" or "O")).ToArray();

        // A missing value is ---.---, and one that does not fit its field is a row of stars.
        string Cell(Row row, int column) => row[column].Trim('-', '.', ',', '*').Length == 0 ? "" : row[column];

        return
        [
            .. keys.Select(row => new Row(row.Line, [KeyOf(row[0]), row[ValueColumn]])).Where(row => row[0].Length > 0),
            .. variables.Select(row => new Row(row.Line, Array.ConvertAll(columns, column => Cell(row, column)))),
        ];
    }

    /// <summary>Empty for a key that names nothing. Platform is among those, as its value is only a code of the ship.</summary>
    private static string KeyOf(string key) => key switch
    {
        "CAST" => "station",
        "Time" => "hour",
        "NODC Cruise ID" or "Latitude" or "Longitude" or "Year" or "Month" or "Day" => key,
        _ => key.StartsWith("WMO", StringComparison.Ordinal) && Heading.Exactly(key)?.Role == Role.Platform ? key : "",
    };
}

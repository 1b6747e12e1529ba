using System.Text.RegularExpressions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;

namespace ArgoQc.Formats.Reading.SeaBird;

/// <summary>
/// A Sea-Bird file: a header, and then a line for each scan or bin of a <c>.cnv</c>, or a few for each bottle of a <c>.btl</c>. Each
/// descent and ascent of the scans is a profile, and all the bottles are one.
/// </summary>
internal sealed partial class SeaBirdFile(ReadOptions options, List<string> warnings)
{
    private const int MaxHeaderLines = 5000;

    // A value or a name that fills its field touches the one before it.
    private const int FieldWidth = 11;

    private readonly SeaBirdHeader _header = new(options);
    private SeaBirdValues? _values;
    private string? _bottleHeadings;

    public static bool Matches(TextFile text) =>
        text.Start[0] is '*' or '#' && text.Lines().Take(MaxHeaderLines).Any(line => IsFirstName(line) || IsSecondBottleHeading(line));

    public static List<ParsedProfile> Read(TextFile text, ReadOptions options, List<string> warnings)
    {
        var file = new SeaBirdFile(options, warnings);
        foreach (var (index, line) in text.Lines().Index())
        {
            file.Add(index + 1, line);
        }

        return file.ToProfiles();
    }

    private static bool IsFirstName(string line) => line.StartsWith("# name 0 =", StringComparison.Ordinal);

    private static bool IsSecondBottleHeading(string line) => Row.Words(line) is ["Position", "Time"] or ["Position", "S/N", "Time"];

    private static string[] Fields(string text, int count)
    {
        var words = Row.Words(text);
        if (words.Length < count && text.TrimEnd().Length == count * FieldWidth)
        {
            return [.. text.Chunk(FieldWidth).Take(count).Select(letters => new string(letters).Trim())];
        }

        return words;
    }

    private void Add(int line, string text)
    {
        if (text is ['*' or '#', ..])
        {
            if (_values is not null)
            {
                throw new UnreadableFileException($"line {line}: another header begins; give each Sea-Bird file by itself");
            }

            _header.Add(line, Row.Clean(text));
        }
        else if (_header["file_type"].StartsWith("binary", StringComparison.OrdinalIgnoreCase))
        {
            throw new UnreadableFileException("a binary Sea-Bird file; Sea-Bird's Translate turns it into ASCII");
        }
        else if (_bottleHeadings is not null)
        {
            AddBottle(line, text, _bottleHeadings);
        }
        else if (_header.Columns.Count == 0)
        {
            // Line noise or a comment may break a line of the header in two.
            _bottleHeadings = BottleHeadings().Match(text) is { Success: true } match ? match.Groups["names"].Value : null;
        }
        else
        {
            AddScan(new Row(line, Fields(text, _header.Columns.Count)));
        }
    }

    private void AddScan(Row row)
    {
        // Some programs put headings or units above the scans.
        bool IsWord(string cell) => NumberText.Parse(cell, marksThousands: null) is null;
        var isText = _values is null && 2 * row.Cells.Count(IsWord) > row.Cells.Length;
        if (!row.IsEmpty && !isText)
        {
            _values ??= new SeaBirdValues(_header, options);
            _values.Add(row);
        }
    }

    /// <summary>Only a bottle's line of averages has the date. The lines below it give the spread and the extremes.</summary>
    private void AddBottle(int line, string text, string headings)
    {
        if (BottleAverages().Match(text) is not { Success: true } averages)
        {
            return;
        }

        if (_values is null)
        {
            Array.ForEach(Fields(headings, count: headings.TrimEnd().Length / FieldWidth), name => _header.AddColumn(name));
            _values = new SeaBirdValues(_header, options);
        }

        _values.Add(new Row(line, Fields(averages.Groups["values"].Value, _header.Columns.Count)));
    }

    private List<ParsedProfile> ToProfiles()
    {
        if (_values is not { } values)
        {
            throw new UnreadableFileException($"a Sea-Bird header without any {(_bottleHeadings is null ? "scans" : "bottles")}");
        }

        if (int.TryParse(_header["nvalues"], out var announced) && announced > values.Count && _bottleHeadings is null)
        {
            warnings.Add($"its header announces {announced:N0} scans, but it has {values.Count:N0}; it may be cut off");
        }

        var levels = values.ToColumns(warnings);
        int[] rows = [.. Enumerable.Range(0, values.Count)];
        if (Mooring.Describe(rows, levels, _header.Duration(values.Count)) is { } moored)
        {
            throw new UnreadableFileException($"a Sea-Bird file with {moored}");
        }

        var names = _header.Typed.Names(warnings);
        var place = _header.Place(warnings);
        var casts = _bottleHeadings is null ? Casts.OfShip(rows, levels, warnings) : [new Cast(rows, IsDownwards: false)];
        var groups = casts.ConvertAll(cast => new RowGroup(ToDraft(cast, names, place.Or(values.PositionOf(cast.Rows[0]))), cast.Rows));
        var drafts = levels.ToProfiles(groups, warnings);
        Lookalikes.Warn(drafts, _header.Typed.Unused, _header.Typed.NamesProfile, warnings);
        return drafts;
    }

    private static ParsedProfile ToDraft(Cast cast, RowNames names, Place place)
    {
        var draft = names.ToDraft(place);
        draft.Direction = cast.IsDownwards ? Direction.Descending : Direction.Ascending;
        draft.Kind = PlatformKind.Ship;
        draft.IsSeries = true;

        // Operators type these by hand, and often leave them as they were for the cast before.
        draft.NeedsFingerprint = true;
        if (names is { Cycle: null, Station: "", Cast: "" })
        {
            draft.Cycle = 0;
        }

        return draft;
    }

    [GeneratedRegex(@"^\s*(Bottle\s+){1,2}Date(?<names>.+)$")]
    private static partial Regex BottleHeadings();

    [GeneratedRegex(@"^\s*[0-9]+\s+(\S+\s+)?[A-Za-z]{3}\s+[0-9]{1,2}\s+[0-9]{4}(?<values>[^(]+)")]
    private static partial Regex BottleAverages();
}

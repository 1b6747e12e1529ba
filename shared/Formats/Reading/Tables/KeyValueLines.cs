using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>
/// The lines above a table that name its profile, such as <c>STNNBR = 11</c> or <c># Latitude: 12 30 S</c>. Their keys are matched as
/// headings are, and their values read as cells are. A value that cannot be read gets a warning, as the levels are still of use.
/// </summary>
internal sealed partial class KeyValueLines(ReadOptions options)
{
    private const int MaxPairs = 500;
    private const int MaxLineLength = 1000;

    private readonly List<Pair> _pairs = [];
    private Header? _header;

    /// <summary>Whether they name a profile, and do not merely remark on one.</summary>
    public bool NamesProfile => Array.Exists([Role.Platform, Role.Cycle, Role.Station, Role.Cast, Role.Profile], Has);

    private Header Header =>
        _header ??= new Header(new Row(0, [.. _pairs.Select(pair => pair.Key)]), KeyOptions);

    /// <summary>A column's place or unit says nothing of a key.</summary>
    private ReadOptions KeyOptions => options with
    {
        Columns = options.Columns.Where(column => !int.TryParse(column.Value, out _)).ToDictionary(),
        Units = ReadOptions.Default.Units,
    };

    public bool IsEmpty => _pairs.Count == 0;

    /// <summary>Whether a row gives a name, a time or a position.</summary>
    public static bool Identifies(Row row, ReadOptions options)
    {
        var lines = new KeyValueLines(options);
        return lines.Add(row) && lines._pairs.Exists(pair => IsKnown(pair.Key));
    }

    public bool Has(Role role) => _pairs.Count > 0 && Header.Has(role);

    /// <summary>False if the row holds no key with a value.</summary>
    public bool Add(Row row)
    {
        var cells = Array.FindAll(row.Cells, cell => cell.Length > 0);

        // A spreadsheet keeps a key and its value in two cells.
        if (cells is [var key, var value, ..] && !Separator().IsMatch(key.TrimEnd(':', '=')) && IsKnown(Bare(key))
            && (cells.Length == 2 || key[^1] is ':' or '='))
        {
            return Add(row.Line, $"{key.TrimEnd(':', '=')}: {string.Join(' ', [value.TrimStart(':', '='), .. cells[2..]])}");
        }

        return Add(row.Line, string.Join(row.Delimiter == "," ? "," : " ", cells));
    }

    public bool Add(int line, string text)
    {
        if (text.Length > MaxLineLength || _pairs.Count >= MaxPairs)
        {
            return false;
        }

        var pieces = Separator().Split(Separator().IsMatch(text) ? text : WithColons(text));
        var key = Bare(pieces[0]);
        var value = "";
        for (var i = 1; i < pieces.Length; i++)
        {
            // A line may hold several pairs. What stands before a further separator then ends with the next key.
            var next = i + 1 < pieces.Length ? LastKey(pieces[i]) : "";
            value += (value.Length > 0 ? ":" : "") + pieces[i][..^next.Length];
            if (next.Length > 0 || i + 1 == pieces.Length)
            {
                AddPair(line, key, value.Trim(" ,;\t\"'".ToCharArray()));
                key = next.Trim();
                value = "";
            }
        }

        return pieces.Length > 1;
    }

    public RowNames Names(List<string> warnings) => new()
    {
        Platform = Read(Role.Platform, (cells, row) => cells.Platform(row), warnings) ?? "",
        Cycle = Read(Role.Cycle, (cells, row) => cells.Cycle(row), warnings),
        Direction = Read(Role.Direction, (cells, row) => cells.Direction(row), warnings),
        Cruise = Text(Role.Cruise),
        Station = Text(Role.Station),
        Cast = Text(Role.Cast),
        Profile = Text(Role.Profile),
        DataMode = ParsedProfile.ParseDataMode(Text(Role.Mode)),
        DataCentre = Text(Role.Centre),
    };

    public Place Place(List<string> warnings) => new(
        Time(warnings),
        Read<double?>(Role.Latitude, (cells, row) => cells.Degrees(row, Role.Latitude), warnings) ?? double.NaN,
        Read<double?>(Role.Longitude, (cells, row) => cells.Degrees(row, Role.Longitude), warnings) ?? double.NaN);

    /// <summary>The keys that have no role.</summary>
    public IEnumerable<(string Name, string Value)> Unused => Header.Unused.Select(place => (_pairs[place].Key, _pairs[place].Value));

    public string Text(Role role) =>
        Has(role) && !NumberText.IsMissing(_pairs[Header[role]].Value, options) ? _pairs[Header[role]].Value : "";

    private static string Bare(string key) => key.TrimStart("#*%/! \t\"".ToCharArray()).TrimEnd(" ,;\t:=".ToCharArray());

    private static bool IsKnown(string key) => Heading.Parse(key).Role is { } role && !role.IsMeasurement();

    /// <summary>Operators type <c>Latitude S 11 48.00</c> as well.</summary>
    private static string WithColons(string text) => WordBeforeNumber().Replace(text, word =>
        Heading.Exactly(word.Value)?.Role is Role.Latitude or Role.Longitude or Role.Date or Role.Time ? $"{word.Value}:" : word.Value);

    /// <summary>The last one or two words, if they are a key; else empty.</summary>
    private static string LastKey(string piece)
    {
        var endings = WordStart().Matches(piece).TakeLast(2).Select(start => piece[start.Index..]);
        return endings.FirstOrDefault(ending => IsKnown(ending.Trim())) ?? "";
    }

    private void AddPair(int line, string key, string value)
    {
        if (key.Length == 0 || value.Length == 0)
        {
            return;
        }

        _header = null;
        var isPosition = Heading.Simplify(key) is "position" or "location" or "latlon" or "coordinates";
        if (isPosition && Position().Match(value) is { Success: true } both)
        {
            _pairs.Add(new Pair(line, "latitude", both.Groups["north"].Value.Trim()));
            _pairs.Add(new Pair(line, "longitude", both.Groups["east"].Value.Trim()));
            return;
        }

        _pairs.Add(new Pair(line, key, value));
    }

    /// <summary>A clock that cannot be read, such as one in a local zone, does not cost the date.</summary>
    private DateTime? Time(List<string> warnings)
    {
        DateTime? WithoutClock(CellReader cells, Row row) =>
            cells.Time(row with { Cells = [.. row.Cells.Select((cell, place) => place == Header[Role.Time] ? "" : cell)] });

        List<string> ofDate = [];
        var date = Read(Role.Date, WithoutClock, ofDate);
        if (!Has(Role.Time) || (date is null && ofDate.Count > 0))
        {
            warnings.AddRange(ofDate);
            return date ?? Read(Role.Time, (cells, row) => cells.Time(row), warnings: []);
        }

        return Read(Role.Time, (cells, row) => cells.Time(row), warnings) ?? date;
    }

    private T? Read<T>(Role role, Func<CellReader, Row, T> read, List<string> warnings)
    {
        if (!Has(role))
        {
            return default;
        }

        var pair = _pairs[Header[role]];
        var row = new Row(pair.Line, [.. _pairs.Select(other => Remark().Replace(other.Value, ""))]);
        try
        {
            return read(new CellReader(Header, [row], options, warnings), row);
        }
        catch (UnreadableFileException error)
        {
            var hint = error.Message.Contains("--date-order", StringComparison.Ordinal) ? "; give --date-order dmy or mdy" : "";
            warnings.Add($"line {pair.Line}: {Row.Quote($"{pair.Key} = {pair.Value}")} cannot be read, and is left out{hint}");
            return default;
        }
    }

    /// <summary>An equals sign, or a colon that is not within a time; neither counts in brackets.</summary>
    [GeneratedRegex(@"(?:=|(?<![0-9]):|:(?![0-9]))(?![^(\[]*[)\]])")]
    private static partial Regex Separator();

    [GeneratedRegex(@"\p{L}{3,}\.?(?=\s+[NSEW+-]?\s*[0-9])")]
    private static partial Regex WordBeforeNumber();

    [GeneratedRegex(@"(?<=[\s,;])\p{L}")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"\s*[\[(].*[\])]$|\s+deg(rees)?$")]
    private static partial Regex Remark();

    [GeneratedRegex(@"^(?<north>[^NS]+[NS])[\s,;/]*(?<east>[^EW]+[EW])$|^(?<north>-?[0-9.]+)[\s,;/]+(?<east>-?[0-9.]+)$")]
    private static partial Regex Position();

    private sealed record Pair(int Line, string Key, string Value);
}

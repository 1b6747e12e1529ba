using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Tables;

namespace ArgoQc.Formats.Reading.SeaBird;

/// <summary>A Sea-Bird <c>.cnv</c> file: a header, and then a line for each scan or bin. Each descent and ascent is a profile.</summary>
internal sealed class SeaBirdFile
{
    // A value that fills its field touches the one before it.
    private const int FieldWidth = 11;

    private static readonly Role[] Roles = [Role.Pres, Role.Temp, Role.Psal, Role.Latitude, Role.Longitude];

    private readonly SeaBirdHeader _header;
    private readonly List<string> _warnings;
    private readonly SeaBirdColumn?[] _columns;
    private readonly Unit[] _units;
    private readonly double _badFlag;
    private readonly List<float>[] _values = Array.ConvertAll(Roles, _ => new List<float>());
    private readonly List<int> _lines = [];

    private SeaBirdFile(SeaBirdHeader header, ReadOptions options, List<string> warnings)
    {
        _header = header;
        _warnings = warnings;
        _columns = Array.ConvertAll(Roles, header.Find);
        _units = [.. Roles.Select((role, i) => UnitOf(role, _columns[i], options))];
        _badFlag = NumberText.Parse(header["bad_flag"], marksThousands: null) ?? double.NaN;
        if (_columns is [null, ..] or [_, null, null, ..])
        {
            var role = _columns[0] is null ? Role.Pres : Role.Temp;
            var names = string.Join(", ", header.Columns.Take(8).Select(column => Row.Quote(column.Name)));
            throw new UnreadableFileException(
                $"a Sea-Bird file with no {role.Name()} among {names}; name it with --column {role.Name()}=NAME");
        }

        if (_columns[2] is null)
        {
            warnings.Add("has no salinity, and conductivity is not read; Sea-Bird's Derive adds it");
        }
    }

    public static bool Matches(TextFile text)
    {
        const int HeaderLines = 5000;
        return text.Start[0] is '*' or '#'
            && Lines(text).Take(HeaderLines).TakeWhile(line => line is [] or ['*' or '#', ..]).Any(IsFirstName);
    }

    public static List<ParsedProfile> Read(TextFile text, ReadOptions options, List<string> warnings)
    {
        DelimitedText.CheckLineLengths(text.Bytes);
        var header = new SeaBirdHeader(options);
        SeaBirdFile? file = null;
        foreach (var (index, line) in Lines(text).Index())
        {
            if (line is ['*' or '#', ..] && file is not null)
            {
                throw new UnreadableFileException($"line {index + 1}: another header begins; give each Sea-Bird file by itself");
            }

            if (line is ['*' or '#', ..])
            {
                header.Add(index + 1, Row.Clean(line));
            }
            else if (header["file_type"].StartsWith("binary", StringComparison.OrdinalIgnoreCase))
            {
                throw new UnreadableFileException("a binary Sea-Bird file; Sea-Bird's Translate turns it into ASCII");
            }
            else if (Row.Clean(line).Length > 0)
            {
                file ??= new SeaBirdFile(header, options, warnings);
                file.Add(index + 1, line);
            }
        }

        return file?.ToProfiles() ?? throw new UnreadableFileException("a Sea-Bird header without any scans");
    }

    private static bool IsFirstName(string line) => line.StartsWith("# name 0 =", StringComparison.Ordinal);

    private static IEnumerable<string> Lines(TextFile text)
    {
        using var reader = text.OpenReader();
        while (reader.ReadLine() is { } line)
        {
            yield return line.TrimStart('\uFEFF');
        }
    }

    private static Unit UnitOf(Role role, SeaBirdColumn? column, ReadOptions options)
    {
        var stated = role.In(options.Units) ?? column?.Unit ?? "";
        if (column is null || role > Role.Psal || stated.Length == 0)
        {
            return Unit.Argo;
        }

        return Unit.Find(role, stated)?.OnScaleOf(column.Name)
            ?? throw new UnreadableFileException(Unit.Unknown(role, column.Name, stated));
    }

    private void Add(int line, string text)
    {
        var count = _header.Columns.Count;
        var cells = Row.Clean(text).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (cells.Length < count && text.TrimEnd().Length == count * FieldWidth)
        {
            cells = [.. text.Chunk(FieldWidth).Take(count).Select(letters => new string(letters).Trim())];
        }

        var row = new Row(line, cells);
        if (cells.Length != count)
        {
            throw row.Error($"it has {cells.Length} values, but the header names {count}; the file may be cut off");
        }

        _lines.Add(line);
        Limits.Check(_lines.Count, Limits.MaxLevelsPerFile, "levels");
        for (var i = 0; i < Roles.Length; i++)
        {
            _values[i].Add(_columns[i] is { } column ? _units[i].Convert(Number(row, column)) : float.NaN);
        }
    }

    private double Number(Row row, SeaBirdColumn column)
    {
        var cell = row[column.Place];
        if (NumberText.IsMissing(cell, ReadOptions.Default))
        {
            return double.NaN;
        }

        var value = NumberText.Parse(cell, marksThousands: null)
            ?? throw row.Error($"{Row.Quote(cell)} under {Row.Quote(column.Name)} is not a number");
        return value == _badFlag || NumberText.IsSentinel(value) ? double.NaN : value;
    }

    private List<ParsedProfile> ToProfiles()
    {
        if (int.TryParse(_header["nvalues"], out var announced) && announced > _lines.Count)
        {
            _warnings.Add($"its header announces {announced:N0} scans, but it has {_lines.Count:N0}; it may be cut off");
        }

        float[] vertical = [.. _values[0]];
        var isDepth = _units[0].IsDepth;
        var levels = new LevelColumns(isDepth ? LevelColumns.Missing(_lines.Count) : vertical, [.. _values[1]], [.. _values[2]])
        {
            Depth = isDepth ? vertical : null,
            Locate = row => $"line {_lines[row]}",
        };
        var names = _header.Typed.Names(_warnings);
        var place = _header.Place(_warnings);
        var casts = Casts.OfShip([.. Enumerable.Range(0, _lines.Count)], levels, _warnings);
        var drafts = levels.ToProfiles(casts.ConvertAll(cast => new RowGroup(ToDraft(cast, names, place), cast.Rows)), _warnings);
        Lookalikes.Warn(drafts, _header.Typed.Unused, _header.Typed.NamesProfile, _warnings);
        return drafts;
    }

    private ParsedProfile ToDraft(Cast cast, RowNames names, Place place)
    {
        var ofScan = new Place(Time: null, _values[3][cast.Rows[0]], _values[4][cast.Rows[0]]);
        var draft = names.ToDraft(place.Or(ofScan));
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
}

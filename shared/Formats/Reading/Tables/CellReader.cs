using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Gives a row's cells their meaning. Where a cell could mean two things, the other rows or an option must settle it.</summary>
/// <param name="data">The rows below the header, which are gone through again to settle such a doubt.</param>
internal sealed class CellReader(Header header, IEnumerable<Row> data, ReadOptions options, List<string> warnings)
{
    private const int MaxSentinelWarnings = 10;

    // Dates such as 20240213 have eight digits.
    private const double LeastCompactDate = 1e7;

    private readonly HashSet<double> _sentinels = [];
    private readonly HashSet<Role> _spoiltColumns = [];
    private bool? _decimalComma = options.DecimalComma;

    private TimeCells Times => field ??= new TimeCells(header, this, data, options, warnings);

    /// <summary>Empty for a missing value.</summary>
    public string Text(Row row, Role role)
    {
        // pandas writes the characters of a NetCDF file as b'A'.
        var cell = row[header[role]] is ['b', '\'', .. var inner, '\''] ? inner.Trim() : row[header[role]];
        return NumberText.IsMissing(cell, options) ? "" : cell;
    }

    /// <summary>NaN for a missing value.</summary>
    public double Number(Row row, Role role)
    {
        var cell = Text(row, role);
        if (cell.Length == 0)
        {
            return double.NaN;
        }

        var value = NumberText.Parse(cell, ThousandsMark(row, role, cell)) ?? throw NoValue(row, role, "a number");
        var isMeasurement = role.IsMeasurement() || role == Role.PsalError;
        var isNines = value is 999 or 999.9 or 9999 && role.Raw() is not (Role.Pres or Role.Cndc);
        var isSentinel = isMeasurement && (NumberText.IsSentinel(value) || isNines);
        var isExpected = !double.IsFinite(value) || (value == -999 && header.IsExchange);
        if (isSentinel && !isExpected && _sentinels.Count < MaxSentinelWarnings && _sentinels.Add(value))
        {
            warnings.Add($"line {row.Line}: {Row.Quote(cell)} is read as a missing value, here and below");
        }

        return isSentinel || value == StationValues.ArgoFill || !double.IsFinite(value) ? double.NaN : value;
    }

    /// <summary>No decision needs the cell, so one that is no number does not make the table unreadable.</summary>
    public double OptionalNumber(Row row, Role role)
    {
        var cell = Text(row, role);
        if (cell.Length == 0 || NumberText.Parse(cell, ThousandsMark(row, role, cell)) is not null)
        {
            return Number(row, role);
        }

        if (_spoiltColumns.Add(role))
        {
            warnings.Add($"line {row.Line}: {Row.Quote(cell)} in column {header[role] + 1} is not a number, and is read as missing");
        }

        return double.NaN;
    }

    /// <summary>A float's number may have been through a spreadsheet or a data frame: 5906343.0, 5,906,343, 5.91E+06.</summary>
    public string Platform(Row row)
    {
        var cell = Text(row, Role.Platform);
        var number = NumberText.Parse(cell, NumberText.DoubtfulMark(cell)) ?? double.NaN;
        if (cell.All(char.IsAsciiDigit) || !double.IsInteger(number) || number is < 0 or >= 1e9)
        {
            return cell;
        }

        var whole = $"{number:F0}";
        var digitsWritten = cell.Split('E', 'e')[0].Count(char.IsAsciiDigit);
        if (digitsWritten < whole.Length)
        {
            throw row.Error($"a spreadsheet has rounded the float's number to {Row.Quote(cell)}; "
                + "save it whole, or leave it out with --column platform=none");
        }

        return whole;
    }

    public int? Cycle(Row row) => Number(row, Role.Cycle) switch
    {
        double.NaN => null,
        var number when double.IsInteger(number) && Math.Abs(number) <= int.MaxValue => (int)number,
        _ => throw NoValue(row, Role.Cycle, "a whole number"),
    };

    public Direction? Direction(Row row) => Text(row, Role.Direction).ToUpperInvariant() switch
    {
        "" => header.Has(Role.Direction) ? Argo.Profiles.Direction.Ascending : null,
        "A" or "ASC" or "ASCENDING" or "U" or "UP" or "UPCAST" => Argo.Profiles.Direction.Ascending,
        "D" or "DESC" or "DESCENDING" or "DOWN" or "DOWNCAST" => Argo.Profiles.Direction.Descending,
        _ => throw NoValue(row, Role.Direction, "A or D"),
    };

    public char DataMode(Row row) => ParsedProfile.ParseDataMode(Text(row, Role.Mode).ToUpperInvariant());

    /// <summary>A data frame with missing flags writes the others as 1.0.</summary>
    public Flag Flag(Row row, Role role)
    {
        var cell = Text(row, role);
        var isOneCharacter = cell is [_] or [_, '.' or ',', '0', ..];
        return ParsedProfile.ParseFlag(isOneCharacter ? cell[0] : ' ');
    }

    public double Degrees(Row row, Role role)
    {
        var sign = PositionText.SignOf(role, header.UnitOf(role));
        var degrees = PositionText.Parse(Text(row, role), sign) ?? (sign * Number(row, role));
        return degrees == -999 ? double.NaN : degrees;
    }

    public DateTime? Time(Row row) => Times.Read(row);

    /// <summary>Whether the row's time is a number that counts from no stated origin.</summary>
    public bool IsElapsed(Row row) => NumberText.Parse(Text(row, Role.Time), marksThousands: null) < LeastCompactDate && !Times.HasAxis;

    public Place Position(Row row) => new(Time: null, Degrees(row, Role.Latitude), Degrees(row, Role.Longitude));

    public Place Place(Row row) => Position(row) with { Time = Time(row) };

    public RowNames Names(Row row) => new()
    {
        Platform = Platform(row),
        Cycle = Cycle(row),
        Direction = Direction(row),
        Cruise = Text(row, Role.Cruise),
        Station = Text(row, Role.Station),
        Cast = Text(row, Role.Cast),
        Profile = Text(row, Role.Profile),
        SamplingScheme = Text(row, Role.Scheme),
        DataMode = DataMode(row),
        DataCentre = Text(row, Role.Centre),
        Updated = Updated(row),
    };

    public DateTime Updated(Row row) =>
        header.Has(Role.Updated) ? DateText.Parse(Text(row, Role.Updated), dayFirst: true) ?? default : default;

    /// <summary>The lone mark in a cell such as 1,234 if it stands between thousands, which only pressures and cycles reach.</summary>
    private char? ThousandsMark(Row row, Role role, string cell) => (role.Raw(), NumberText.DoubtfulMark(cell)) switch
    {
        (Role.Cycle, { } mark) => mark,
        (Role.Pres, { } mark) when mark != DecimalMark(row, cell) => mark,
        _ => null,
    };

    /// <summary>The other pressures are the best evidence, then the temperatures and salinities.</summary>
    private char DecimalMark(Row row, string cell)
    {
        if (_decimalComma is null)
        {
            var pressures = data.Select(other => other[header[Role.Pres]]).Where(other => NumberText.DoubtfulMark(other) is null);
            var others = data.SelectMany(other => (string[])[other[header[Role.Temp]], other[header[Role.Psal]]]);
            var shown = pressures.Concat(others).Where(NumberText.LooksNumeric).Select(NumberText.DecimalMark);
            var decimalMark = shown.FirstOrDefault(mark => mark is not null)
                ?? throw row.Error($"the pressure {Row.Quote(cell)} may have a decimal mark or a mark for thousands; "
                    + "say which is the decimal one with --decimal point or comma");
            _decimalComma = decimalMark == ',';
        }

        return _decimalComma.Value ? ',' : '.';
    }

    public UnreadableFileException NoValue(Row row, Role role, string kind) => row.Error(
        $"{Row.Quote(row[header[role]])} in column {header[role] + 1} ({role.Name()}) is not {kind}; "
        + "if it means a missing value, say so with --missing");
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Gives a row's cells their meaning. Where a cell could mean two things, the other rows or an option must settle it.</summary>
/// <param name="data">The rows below the header, which are gone through again to settle such a doubt.</param>
internal sealed class CellReader(Header header, IEnumerable<Row> data, ReadOptions options, List<string> warnings)
{
    private const int MaxSentinelWarnings = 10;

    private readonly HashSet<double> _sentinels = [];
    private bool? _decimalComma = options.DecimalComma;
    private bool? _dayFirst = options.DayFirst;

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
        var isMeasurement = role is Role.Pres or Role.Temp or Role.Psal;
        var isSentinel = isMeasurement && (NumberText.IsSentinel(value) || (role != Role.Pres && value is 999 or 999.9 or 9999));
        if (isSentinel && double.IsFinite(value) && _sentinels.Count < MaxSentinelWarnings && _sentinels.Add(value))
        {
            warnings.Add($"line {row.Line}: {Row.Quote(cell)} is read as a missing value, here and below");
        }

        return isSentinel || value == StationValues.ArgoFill || !double.IsFinite(value) ? double.NaN : value;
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

    public Direction Direction(Row row) => Text(row, Role.Direction).ToUpperInvariant() switch
    {
        "" or "A" or "ASC" or "ASCENDING" or "U" or "UP" or "UPCAST" => Argo.Profiles.Direction.Ascending,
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
        var sign = PositionText.SignOf(header.UnitOf(role));
        return PositionText.Parse(Text(row, role), sign) ?? (sign * Number(row, role));
    }

    /// <summary>From a column of dates, of times, or one of each.</summary>
    public DateTime? Time(Row row)
    {
        var date = Text(row, Role.Date);
        var time = Text(row, Role.Time);

        // Beside a date, a bare number under "time" is a clock's reading or the seconds into the cast.
        if (time.Length > 0 && !DateText.IsTimeOfDay(time) && (date.Length == 0 || !NumberText.LooksNumeric(time)))
        {
            return Date(row, Role.Time, time);
        }

        if (date.Length == 0 || DateText.IsTimeOfDay(date))
        {
            return null;
        }

        var needsClock = DateText.IsTimeOfDay(time) && !date.Contains(':', StringComparison.Ordinal);
        return Date(row, Role.Date, needsClock ? $"{date} {time}" : date);
    }

    public DateTime Updated(Row row) => DateText.Parse(Text(row, Role.Updated), dayFirst: true) ?? default;

    private DateTime? Date(Row row, Role role, string text)
    {
        var isJulian = Heading.Simplify(header.HeadingOf(role).Text) == "juld";
        var axis = CfTime.Parse(Role.Time.In(options.Units) ?? header.UnitOf(role)) ?? (isJulian ? CfTime.JulianDays : null);
        if (axis is not null && NumberText.Parse(text, null) is { } number)
        {
            return isJulian && number == StationValues.JulianFill ? null : axis.ToTime(number);
        }

        var dayFirst = DateText.IsDoubtful(text) ? IsDayFirst(row, role, text) : DateText.ShowsDayFirst(text) ?? true;
        if (DateText.Parse(text, dayFirst) is { } time)
        {
            return time;
        }

        if (NumberText.LooksNumeric(text))
        {
            throw row.Error($"the time {Row.Quote(text)} is a bare number; say what it counts, as in "
                + $"--unit 'time=days since 1899-12-30' for a spreadsheet's, or leave it out with --column {role.Name()}=none");
        }

        throw NoValue(row, role, "a date");
    }

    private bool IsDayFirst(Row row, Role role, string text)
    {
        _dayFirst ??= InferDayFirst(role);
        return _dayFirst
            ?? throw row.Error($"{Row.Quote(text)} may have the day or the month first; say which with --date-order dmy or mdy");
    }

    /// <summary>From the column's other dates, or else from a unit such as dd/mm/yyyy. Null if they disagree or do not tell.</summary>
    private bool? InferDayFirst(Role role)
    {
        var shown = data.Select(row => DateText.ShowsDayFirst(row[header[role]])).OfType<bool>().Distinct().ToList();
        if (shown.Count > 0)
        {
            return shown.Count == 1 ? shown[0] : null;
        }

        return Heading.Simplify(header.UnitOf(role)) switch
        {
            ['d', 'd', 'm', ..] => true,
            ['m', 'm', 'd', ..] => false,
            _ => null,
        };
    }

    /// <summary>The lone mark in a cell such as 1,234 if it stands between thousands, which only pressures and cycles reach.</summary>
    private char? ThousandsMark(Row row, Role role, string cell) => (role, NumberText.DoubtfulMark(cell)) switch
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

    private UnreadableFileException NoValue(Row row, Role role, string kind) => row.Error(
        $"{Row.Quote(row[header[role]])} in column {header[role] + 1} ({role.Name()}) is not {kind}; "
        + "if it means a missing value, say so with --missing");
}

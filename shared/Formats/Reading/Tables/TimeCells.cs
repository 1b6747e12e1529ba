using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Reads a row's time from a column of dates, of times, one of each, or one for each part.</summary>
/// <param name="data">The rows below the header, which are gone through again to settle a doubt.</param>
internal sealed class TimeCells(Header header, CellReader cells, IEnumerable<Row> data, ReadOptions options, List<string> warnings)
{
    private const int HourAndMinute = 4;
    private const int WithSeconds = 6;

    private readonly Dictionary<Role, CfTime?> _axes = [];
    private bool? _dayFirst = options.DayFirst;
    private int? _clockDigits;
    private bool _isZoneChecked;

    /// <summary>Whether numbers under "time" count from a stated origin.</summary>
    public bool HasAxis => AxisOf(Role.Time) is not null;

    public DateTime? Read(Row row)
    {
        WarnOfLocalZone();
        var date = DateOf(row);
        var time = cells.Text(row, Role.Time);
        if (date.Length > 0 && NumberText.LooksNumeric(time))
        {
            time = ClockOf(row, time);
        }

        if (time.Length > 0 && !DateText.IsTimeOfDay(time))
        {
            return Parse(row, Role.Time, time);
        }

        if (date.Length == 0 || DateText.IsTimeOfDay(date))
        {
            return null;
        }

        var clock = time.Length > 0 ? time : ClockOfParts(row);
        if (clock.Length == 0 || date.Contains(':', StringComparison.Ordinal))
        {
            return Parse(row, Role.Date, date);
        }

        // Logs write the end of a day as 24:00.
        return clock is "24:00" or "24:00:00" ? Parse(row, Role.Date, date)?.AddDays(1) : Parse(row, Role.Date, $"{date} {clock}");
    }

    private static string Digits(string cell) => cell.EndsWith(".0", StringComparison.Ordinal) ? cell[..^2] : cell;

    private static string? AsClock(string cell, int digits)
    {
        var text = Digits(cell).PadLeft(digits, '0');
        if (text.Length != digits || !text.All(char.IsAsciiDigit) || int.Parse(text.AsSpan(0, HourAndMinute)) > 2400 || text[2] > '5')
        {
            return null;
        }

        if (digits == HourAndMinute)
        {
            return $"{text[..2]}:{text[2..]}";
        }

        return text[4] > '5' ? null : $"{text[..2]}:{text[2..4]}:{text[4..]}";
    }

    private void WarnOfLocalZone()
    {
        if (_isZoneChecked)
        {
            return;
        }

        _isZoneChecked = true;
        var heading = header.HeadingOf(header.Has(Role.Time) ? Role.Time : Role.Date);
        if (DateText.IsLocalZone(heading.Unit))
        {
            warnings.Add($"{Row.Quote(heading.Text)} is a local time, but is read as UTC");
        }
    }

    private string DateOf(Row row)
    {
        var date = cells.Text(row, Role.Date);

        // Datum is German for date, and geodesy's word for WGS 84 and its kin.
        var startsWithWord = date is [var first, ..] && char.IsLetter(first);
        if (startsWithWord && header.HeadingOf(Role.Date).Text.Contains("datum", StringComparison.OrdinalIgnoreCase))
        {
            return "";
        }

        // A data frame writes the number 20080205 as 20080205.0.
        if (Digits(date).Length == "yyyyMMdd".Length && NumberText.LooksNumeric(date))
        {
            return Digits(date);
        }

        var year = Digits(cells.Text(row, Role.Year));
        var month = Digits(cells.Text(row, Role.Month));
        if (Digits(date) is not { Length: 1 or 2 } day || year.Length == 0 || month.Length == 0)
        {
            return date;
        }

        return char.IsLetter(month[0]) ? $"{day}-{month}-{year}" : $"{year}-{month}-{day}";
    }

    /// <summary>The hour may have decimals.</summary>
    private string ClockOfParts(Row row)
    {
        double Part(Role role) => NumberText.Parse(cells.Text(row, role), marksThousands: null) ?? 0;

        var seconds = Math.Round((Part(Role.Hour) * 3600) + (Part(Role.Minute) * 60) + Part(Role.Second));
        return seconds is > 0 and < 86400 ? TimeSpan.FromSeconds(seconds).ToString() : "";
    }

    /// <summary>Beside a date, a bare number is a clock's reading, a count from some origin, or the time into the cast.</summary>
    private string ClockOf(Row row, string cell)
    {
        if (HasAxis)
        {
            return cell;
        }

        _clockDigits ??= InferClockDigits(row);
        if (_clockDigits == 0 || NumberText.IsSentinel(NumberText.Parse(cell, marksThousands: null) ?? 0))
        {
            return "";
        }

        return AsClock(cell, _clockDigits.Value) ?? throw cells.NoValue(row, Role.Time, "a time of day");
    }

    /// <summary>0 if the column holds no readings of a clock.</summary>
    private int InferClockDigits(Row first)
    {
        var unit = Heading.Simplify(header.UnitOf(Role.Time));
        if (Heading.ClockPattern().IsMatch(unit))
        {
            return unit.Contains("ss", StringComparison.Ordinal) ? WithSeconds : HourAndMinute;
        }

        var numbers = data.Select(row => Digits(row[header[Role.Time]])).Where(cell => NumberText.LooksNumeric(cell) && cell != "-999");
        var longest = numbers.Select(cell => cell.Length).DefaultIfEmpty().Max();
        var digits = longest > HourAndMinute ? WithSeconds : HourAndMinute;
        var couldBeClock = unit is "" or "utc" or "gmt" && (longest > 2 || header.IsExchange);
        if (couldBeClock && numbers.All(cell => AsClock(cell, digits) is not null))
        {
            return digits;
        }

        warnings.Add($"line {first.Line}: the numbers under {Row.Quote(header.HeadingOf(Role.Time).Text)} are not read as times of day, "
            + "so only the date is used; if they are, say so with --unit time=hhmm or time=hhmmss");
        return 0;
    }

    private CfTime? AxisOf(Role role)
    {
        if (!_axes.TryGetValue(role, out var axis))
        {
            var isJulian = Heading.Simplify(header.HeadingOf(role).Text) == "juld";
            axis = CfTime.Parse(Role.Time.In(options.Units) ?? header.UnitOf(role)) ?? (isJulian ? CfTime.JulianDays : null);
            _axes[role] = axis;
        }

        return axis;
    }

    private DateTime? Parse(Row row, Role role, string text)
    {
        var number = NumberText.Parse(text, marksThousands: null);
        if (number is not null && AxisOf(role) is { } axis)
        {
            return number == StationValues.JulianFill && axis == CfTime.JulianDays ? null : axis.ToTime(number.Value);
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

        throw cells.NoValue(row, role, "a date");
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
            ['d', 'd', 'm', ..] or ['d', 'a', 'y', 'm', ..] => true,
            ['m', 'm', 'd', ..] or ['m', 'o', 'n', 'd', ..] => false,
            _ => null,
        };
    }
}

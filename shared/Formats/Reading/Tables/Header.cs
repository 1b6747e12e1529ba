using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>The top of a table: which column has which role and unit, and where the data begin.</summary>
internal sealed class Header
{
    /// <summary>How far down a header is looked for, below titles and comments.</summary>
    public const int SearchRows = 500;

    private const int MaxUnitRows = 3;

    private readonly ReadOptions _options;
    private readonly Heading[] _headings;
    private readonly int[] _columns = [.. Enumerable.Repeat(-1, Enum.GetValues<Role>().Length)];
    private readonly List<Row> _unitRows = [];
    private readonly List<Role> _notFound = [];
    private string? _doubt;

    public Header(Row row, ReadOptions options, ParameterMapping? mapping = null)
    {
        Row = row;
        _options = options;
        _headings = Array.ConvertAll(row.Cells, cell => mapping?.HeadingOf(cell) ?? Heading.Parse(cell));
        TakeRepeatedDateForTime();
        foreach (var role in Enum.GetValues<Role>().OrderBy(role => role.In(options.Columns) is null))
        {
            if (role.In(options.Columns) is { } wanted)
            {
                _columns[(int)role] = Named(role, wanted);
            }
            else if (role != role.Raw())
            {
                _columns[(int)role] = AdjustedBeside(role.Raw());
            }
            else if (role is not (Role.Station or Role.Cast) || Role.Profile.In(options.Columns) is null)
            {
                // Whoever says what parts the profiles means that to replace station and cast.
                _columns[(int)role] = Recognised(role);
            }
        }
    }

    public Row Row { get; }

    /// <summary>The rows before the data: titles, headings and units.</summary>
    public int RowsBeforeData { get; private set; }

    /// <summary>Whether a row of numbers was seen below it, as there is none below a remark that only reads like headings.</summary>
    public bool HasData { get; private set; }

    public bool UsesConductivity => Has(Role.Cndc) && Has(Role.Temp) && Conductivity.IsWanted(Has(Role.Psal), _options);

    public IEnumerable<string> Names => _headings.Select(heading => Heading.Simplify(heading.Text));

    /// <summary>The columns that have no role.</summary>
    public IEnumerable<int> Unused => Enumerable.Range(0, _headings.Length).Except(_columns);

    public bool HasUnknownColumn => Unused.Any(column => _headings[column].Role is null);

    /// <summary>Whether it has the headings of WHP-Exchange, whose specification settles what other tables leave open.</summary>
    public bool IsExchange => HeadingOf(Role.Pres).Text == "CTDPRS" || HeadingOf(Role.Cruise).Text == "EXPOCODE";

    public int RoleCount => _columns.Count(column => column >= 0);

    private bool IsUsable => Has(Role.Pres) && (Has(Role.Temp) || Has(Role.Psal));

    /// <summary>The role's column, or -1.</summary>
    public int this[Role role] => _columns[(int)role];

    /// <summary>The first row that names pressure and temperature or salinity, and is not a title above another such row.</summary>
    public static Header? Find(IReadOnlyList<Row> top, ReadOptions options)
    {
        Header? found = null;
        var mapping = new ParameterMapping();
        for (var index = 0; index < top.Count; index++)
        {
            var row = top[index];
            if (row.IsEmpty || row.Cells[0].StartsWith("//", StringComparison.Ordinal))
            {
                mapping.Add(row);
                continue;
            }

            if (found is not null && !found.IsComment(row) && found.HasNumbers(row))
            {
                found.HasData = true;
                break;
            }

            var header = new Header(row, options, mapping) { RowsBeforeData = index + 1 };
            if (header.IsUsable && header.HasNumbers(row))
            {
                // Columns given by place need no headings.
                var blank = new Row(row.Line, Array.ConvertAll(row.Cells, _ => ""));
                return new Header(blank, options) { RowsBeforeData = index, HasData = true };
            }

            if (header.IsUsable && (found is null || header.IsRecognised(Role.Pres)))
            {
                found = header;
            }
            else if (found is { _unitRows.Count: < MaxUnitRows } && !found.IsComment(row) && found.HasUnits(row))
            {
                found._unitRows.Add(row);
                found.RowsBeforeData = index + 1;
            }
        }

        return found;
    }

    /// <summary>Says why none of these rows is a header, by the one that comes nearest.</summary>
    public static UnreadableFileException NotFound(IEnumerable<Row> top, ReadOptions options)
    {
        var nearest = top.Where(row => !row.IsEmpty).Select(row => new Header(row, options))
            .MaxBy(header => (header.RoleCount, Math.Min(header.Row.Cells.Length, 2)));
        if (nearest is null || nearest.Row.Cells.Length < 2)
        {
            return new UnreadableFileException("not NetCDF, JSON or a table with columns for pressure and temperature");
        }

        var role = nearest.Has(Role.Pres) ? Role.Temp : Role.Pres;
        var cells = string.Join(", ", nearest.Row.Cells.Take(8).Select(Row.Quote)) + (nearest.Row.Cells.Length > 8 ? ", …" : "");
        if (role.In(options.Columns) is { } wanted)
        {
            return nearest.Row.Error($"no column is named {Row.Quote(wanted)}, as --column {role.Name()}= asks, among {cells}");
        }

        var quantity = role == Role.Pres ? "pressure" : "temperature";
        return nearest.Row.Error($"no column for {quantity} among {cells}; name it with --column {role.Name()}=HEADING or =PLACE");
    }

    public bool Has(Role role) => this[role] >= 0;

    /// <summary>A station may well be called #1.</summary>
    public bool IsComment(Row row) =>
        row.StartsLikeComment && !(row.Cells.Length == Row.Cells.Length && NumberText.LooksNumeric(row[this[Role.Pres]]));

    public Heading HeadingOf(Role role) => Has(role) ? _headings[this[role]] : Heading.Unrecognised("");

    /// <summary>From <c>--unit</c>, the heading, a row of units or the name itself; empty if none gives one.</summary>
    public string UnitOf(Role role) => role.In(_options.Units)
        ?? _unitRows.Select(row => row[this[role]]).Prepend(HeadingOf(role).Unit).FirstOrDefault(IsUnit)
        ?? HeadingOf(role).ImpliedUnit;

    /// <param name="standsAbove">Whether a line above the table gives a role.</param>
    /// <exception cref="UnreadableFileException">Two columns fit one role, or an option names a column that is not there.</exception>
    public void EnsureUnambiguous(Predicate<Role> standsAbove)
    {
        foreach (var role in _notFound.Where(role => !standsAbove(role)))
        {
            _doubt ??= $"no column is named {Row.Quote(role.In(_options.Columns) ?? "")}, as --column {role.Name()}= asks";
        }

        if (_doubt is not null)
        {
            throw Row.Error(_doubt);
        }
    }

    private static bool IsUnit(string text) => text.Any(letter => char.IsLetterOrDigit(letter) || letter is '‰' or '℃');

    /// <summary>Sea &amp; Sun heads both the date and the time with IntDT.</summary>
    private void TakeRepeatedDateForTime()
    {
        for (var column = 1; column < _headings.Length; column++)
        {
            if (_headings[column].Role == Role.Date && _headings[column] == _headings[column - 1])
            {
                _headings[column] = _headings[column] with { Role = Role.Time };
            }
        }
    }

    /// <summary>A local time serves only where there is no other.</summary>
    private (bool IsLocal, int Rank) Precedence(int column) => (DateText.IsLocalZone(_headings[column].Unit), _headings[column].Rank);

    private bool IsRecognised(Role role) => HeadingOf(role).Role == role;

    private bool HasNumbers(Row row) => NumberText.LooksNumeric(row[this[Role.Pres]]) || NumberText.LooksNumeric(row[this[Role.Temp]]);

    private bool HasUnits(Row row) =>
        Array.Exists([Role.Pres, Role.Temp, Role.Psal],
            role => row[this[role]] is { Length: > 0 } cell && !NumberText.IsMissing(cell, _options) && !NumberText.LooksNumeric(cell))
        && row.Cells.Count(cell => cell.Length > 0) > 1;

    /// <summary>By its whole heading, its place from 1, or its heading without the unit; -1 if there is none.</summary>
    private int FindColumn(string wanted)
    {
        var exact = Array.FindIndex(_headings, heading => heading.Text.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (exact >= 0)
        {
            return exact;
        }

        if (int.TryParse(wanted, out var place))
        {
            return place >= 1 && place <= _headings.Length ? place - 1 : -1;
        }

        var name = Heading.Simplify(wanted);
        return name.Length == 0 ? -1 : Array.FindIndex(_headings, heading => Heading.Simplify(heading.Text.Split('(', '[')[0]) == name);
    }

    private int Named(Role role, string wanted)
    {
        var column = FindColumn(wanted);
        if (column < 0 && !wanted.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            _notFound.Add(role);
        }

        return column;
    }

    private int AdjustedBeside(Role raw)
    {
        if (!Has(raw) || HeadingOf(raw).IsAdjusted)
        {
            return -1;
        }

        return Array.FindIndex(_headings, heading => heading.Role == raw && heading.IsAdjusted);
    }

    private int Recognised(Role role)
    {
        var best = -1;
        var rival = -1;
        for (var column = 0; column < _headings.Length; column++)
        {
            if (_headings[column].Role != role || _columns.Contains(column))
            {
                continue;
            }

            if (best < 0 || Precedence(column).CompareTo(Precedence(best)) < 0)
            {
                best = column;
                rival = -1;
            }
            else if (Precedence(column) == Precedence(best))
            {
                rival = column;
            }
        }

        if (rival >= 0 && role <= Role.Mode)
        {
            _doubt ??= $"both {Row.Quote(_headings[best].Text)} (column {best + 1}) "
                + $"and {Row.Quote(_headings[rival].Text)} (column {rival + 1}) "
                + $"could be {role.Name()}; pick one with --column {role.Name()}={best + 1} or ={rival + 1}";
        }

        return best;
    }
}

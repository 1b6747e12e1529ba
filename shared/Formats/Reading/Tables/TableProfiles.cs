namespace ArgoQc.Formats.Reading.Tables;

/// <summary>
/// Gathers the rows of a table, one for each level, into profiles. The rows of a profile need not lie together, but keep their order.
/// </summary>
internal sealed class TableProfiles
{
    private const int SampleRows = 200;

    private static readonly Role[] Names = [Role.Platform, Role.Cycle, Role.Direction, Role.Profile, Role.Scheme];
    private static readonly Role[] Place = [Role.Date, Role.Time, Role.Latitude, Role.Longitude];
    private static readonly Role[] Measurements = [Role.Pres, Role.Temp, Role.Psal];
    private static readonly HashSet<string> Summaries =
        new(["total", "totals", "grand total", "sum", "mean", "average"], StringComparer.OrdinalIgnoreCase);

    private readonly Header _header;
    private readonly IEnumerable<Row> _data;
    private readonly CellReader _cells;
    private readonly List<string> _warnings;

    private TableProfiles(Header header, IEnumerable<Row> rows, ReadOptions options, List<string> warnings)
    {
        _header = header;
        _warnings = warnings;
        _data = rows.Skip(header.RowsBeforeData).Where(row => !row.IsEmpty && !header.IsComment(row));
        _cells = new CellReader(header, _data, options, warnings);
    }

    /// <param name="rows">All rows from the top of the table. They are gone through more than once.</param>
    public static List<ParsedProfile> Read(Header header, IEnumerable<Row> rows, ReadOptions options, List<string> warnings)
    {
        header.EnsureUnambiguous();
        var units = new TableUnits(header, warnings);
        var table = new TableProfiles(header, rows, options, warnings);
        table.WarnOfHeadings();
        var drafts = table.Gather().ConvertAll(profile => profile.ToProfile(units, warnings));
        units.CheckUnstated(drafts);
        if (!drafts.Exists(draft => draft.Pres.Length > 0))
        {
            throw header.Row.Error("the table has headings but no values");
        }

        return drafts;
    }

    private void WarnOfHeadings()
    {
        var names = _header.Names.ToHashSet();
        if (Measurements.Any(role => Heading.Simplify(_header.HeadingOf(role).Text).Contains("adjusted", StringComparison.Ordinal)))
        {
            _warnings.Add(ExportWarnings.OnlyAdjusted);
        }
        else if (names.Overlaps(["preserror", "npoints"]) && !names.Contains("presadjusted"))
        {
            _warnings.Add(ExportWarnings.Argopy);
        }

        // It may hide under a heading that is not known.
        foreach (var absent in Measurements.Where(role => !_header.Has(role) && _header.RoleCount < _header.Row.Cells.Length))
        {
            _warnings.Add($"no column was recognised as {absent.Name()}; if there is one, name it with --column {absent.Name()}=HEADING");
        }
    }

    private List<ProfileRows> Gather()
    {
        var identity = Array.FindAll([.. Names, .. IsPlaceOfLevel() ? [] : Place], _header.Has);
        var profiles = new Dictionary<string, ProfileRows>();
        ProfileRows? current = null;
        Row? previous = null;
        var section = 0;
        var levels = 0;
        foreach (var row in _data)
        {
            var isPlaceholder = current is null && identity.Length > 0
                && Array.TrueForAll(row.Cells, cell => NumberText.IsMissing(cell, ReadOptions.Default));
            if (isPlaceholder || !IsLevel(row))
            {
                // Headings that come again separate the profiles of a table that does not name them.
                if (identity.Length == 0 && IsHeadings(row))
                {
                    section++;
                    current = null;
                }

                continue;
            }

            if (current is null || previous is null || !IsRepeat(row, previous, identity))
            {
                var draft = Identify(row);
                var key = string.Join('\n', identity.Select(role => IdentityOf(row, draft, role)).Append($"{section}"));
                if (current is { Count: 1 } && previous is not null && IsRepeat(previous, row, identity) && profiles.TryAdd(key, current))
                {
                    // The first row had a gap that the second fills.
                    current.Draft = draft;
                }

                if (!profiles.TryGetValue(key, out current))
                {
                    current = new ProfileRows(draft, _header);
                    profiles[key] = current;
                }

                previous = row;
                Limits.Check(profiles.Count, Limits.MaxProfilesPerFile, "profiles");
            }

            levels++;
            Limits.Check(levels, Limits.MaxLevelsPerFile, "levels");
            current.Add(row, _cells);
        }

        var gathered = profiles.Values.Distinct().ToList();
        if (gathered.Find(profile => profile.Count == 1) is { } lone && gathered.Exists(profile => profile.Count > 5))
        {
            _warnings.Add(
                $"line {lone.FirstLine}: no other row has its float, cycle, station, time and position, so it makes a profile by itself");
        }

        return gathered;
    }

    /// <summary>
    /// Whether a row says nothing new about its profile. People write what holds for a whole profile only in its first row.
    /// </summary>
    private bool IsRepeat(Row row, Row earlier, Role[] identity) =>
        Array.TrueForAll(identity, role => row[_header[role]] == earlier[_header[role]] || _cells.Text(row, role).Length == 0);

    private string IdentityOf(Row row, ParsedProfile draft, Role role) => role switch
    {
        Role.Platform => draft.Platform,
        Role.Cycle => $"{draft.Cycle}",
        Role.Direction => $"{draft.Direction}",
        Role.Date or Role.Time => $"{draft.Time?.Ticks}",
        Role.Latitude => $"{draft.Latitude:F4}",
        Role.Longitude => $"{draft.Longitude:F4}",
        _ => _cells.Text(row, role),
    };

    /// <summary>A ship's CTD logs a time and a position with every level. They then tell no profiles apart.</summary>
    private bool IsPlaceOfLevel()
    {
        var sample = _data.Take(SampleRows).ToList();
        int Groups(Role[] roles) => sample.Select(row => string.Join('\n', roles.Select(role => row[_header[role]]))).Distinct().Count();

        var groups = Groups([.. Names, .. Place]);
        var isOfLevel = groups > Math.Max(2, sample.Count / 2) && groups > 2 * Groups(Names);
        if (isOfLevel)
        {
            _warnings.Add(
                "its time or position changes from level to level, so these do not part its profiles; "
                + "each profile takes those of its first row");
        }

        return isOfLevel;
    }

    private bool IsHeadings(Row row) => row[_header[Role.Pres]] is { Length: > 0 } cell && cell == _header.Row[_header[Role.Pres]];

    private bool IsLevel(Row row)
    {
        var width = _header.Row.Cells.Length;

        // Files that were joined end to end repeat their headings and units.
        var pres = row[_header[Role.Pres]];
        var isUnits = pres.Length > 0 && !char.IsAsciiDigit(pres[0]) && Unit.IsKnown(Role.Pres, pres);
        if (IsHeadings(row) || isUnits)
        {
            return false;
        }

        if (row.Cells.Length > width && row.Cells.Skip(width).Any(cell => cell.Length > 0))
        {
            throw row.Error(
                $"it has {row.Cells.Length} cells, but there are {width} headings; "
                + "decimal commas need quotes, or semicolons between the cells");
        }

        var isLone = row.Cells.Skip(1).All(cell => cell.Length == 0) && !NumberText.LooksNumeric(row[0])
            && !NumberText.IsMissing(row[0], ReadOptions.Default);
        if (isLone || Summaries.Contains(row[0].TrimEnd(':')))
        {
            WarnOnce($"line {row.Line}: {Row.Quote(row[0])} is taken for a note and left out", "is taken for a note");
            return false;
        }

        if (Array.Exists(Measurements, role => _header[role] >= row.Cells.Length))
        {
            WarnOnce($"line {row.Line}: the row ends early, as in a file that is cut off; what it lacks is read as missing",
                "the row ends early");
        }

        return true;
    }

    private void WarnOnce(string warning, string kind)
    {
        if (!_warnings.Exists(given => given.Contains(kind, StringComparison.Ordinal)))
        {
            _warnings.Add(warning);
        }
    }

    private ParsedProfile Identify(Row row) => new()
    {
        Platform = _cells.Platform(row),
        Cycle = _cells.Cycle(row),
        Direction = _cells.Direction(row),
        Time = _cells.Time(row),
        Latitude = _cells.Degrees(row, Role.Latitude),
        Longitude = _cells.Degrees(row, Role.Longitude),
        Updated = _cells.Updated(row),
        DataMode = _cells.DataMode(row),
        DataCentre = _cells.Text(row, Role.Centre),
        SamplingScheme = _cells.Text(row, Role.Scheme),
    };
}

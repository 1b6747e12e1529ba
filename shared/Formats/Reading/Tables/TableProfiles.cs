using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Reads a table with a row for each level. It tells levels from notes, repeated headings and lines that name a profile.</summary>
internal sealed class TableProfiles
{
    private static readonly Role[] Labels = [Role.Cycle, Role.Profile, Role.Station, Role.Cast];
    private static readonly Role[] Measurements = [Role.Pres, Role.Temp, Role.Psal];
    private static readonly HashSet<string> Summaries =
        new(["total", "totals", "grand total", "sum", "mean", "average"], StringComparer.OrdinalIgnoreCase);

    private readonly Header _header;
    private readonly ReadOptions _options;
    private readonly List<string> _warnings;
    private readonly RowGrouper _grouper;
    private readonly RowIdentities _identities;
    private readonly TableLevels _levels;
    private readonly TableLabels _labels;
    private Row? _firstLevel;

    private TableProfiles(Header header, TableUnits units, IEnumerable<Row> below, ReadOptions options, List<string> warnings)
    {
        _header = header;
        _options = options;
        _warnings = warnings;
        var cells = new CellReader(header, below.Where(row => !header.IsComment(row)), options, warnings);
        _grouper = new RowGrouper { IsGlider = options.SampledBy == PlatformKind.Glider };
        _identities = new RowIdentities(header, cells, _grouper);
        _levels = new TableLevels(header, cells, units);
        _labels = new TableLabels(header, cells, options);
    }

    /// <param name="rows">All rows from the top of the table. They are gone through more than once.</param>
    public static List<ParsedProfile> Read(Header header, IEnumerable<Row> rows, ReadOptions options, List<string> warnings)
    {
        var above = new KeyValueLines(options);
        foreach (var row in rows.Take(header.RowsBeforeData).Where(row => row.Line < header.Row.Line))
        {
            above.Add(row);
        }

        header.EnsureUnambiguous(above.Has);
        var units = new TableUnits(header);
        var below = rows.Skip(header.RowsBeforeData).Where(row => !row.IsEmpty);
        var table = new TableProfiles(header, units, below, options, warnings);
        table.WarnOfHeadings(above);
        table.Gather(above, below);
        var levels = table._levels.ToColumns(warnings) with { Labels = table._labels.ToFlags() };
        var drafts = levels.ToProfiles(table._grouper.Finish(levels, warnings), warnings);
        units.CheckUnstated(drafts);
        if (!drafts.Exists(draft => draft.Pres.Length > 0))
        {
            throw header.Row.Error("the table has headings but no values");
        }

        table._labels.Complete(drafts, warnings);
        table.WarnOfUnread(drafts, above);
        return drafts;
    }

    private void WarnOfHeadings(KeyValueLines above)
    {
        var names = _header.Names.ToHashSet();

        // EasyOneArgo's files hold the adjusted values under plain names.
        var isEasy = above.Unused.Any(pair => pair.Name == "format" && pair.Value.StartsWith("EasyOneArgo", StringComparison.Ordinal));
        if (isEasy || Measurements.Any(role => _header.HeadingOf(role).IsAdjusted))
        {
            _warnings.Add(ExportWarnings.OnlyAdjusted);
        }
        else if (names.Overlaps(["preserror", "npoints"]) && !names.Contains("presadjusted"))
        {
            _warnings.Add(ExportWarnings.Argopy);
        }

        if (Biogeochemistry.IsAmong(_header.Row.Cells))
        {
            _warnings.Add(Biogeochemistry.NotJudged);
        }

        // It may hide under a heading that is not known.
        var lacking = Measurements.Where(role => !_header.Has(role) && !(role == Role.Psal && _header.UsesConductivity));
        foreach (var absent in lacking.Where(_ => _header.HasUnknownColumn))
        {
            _warnings.Add($"no column was recognised as {absent.Name()}; if there is one, name it with --column {absent.Name()}=HEADING");
        }
    }

    private void WarnOfUnread(List<ParsedProfile> drafts, KeyValueLines above)
    {
        // A clock without a date gives no time.
        var hasClock = DateText.IsTimeOfDay(_firstLevel?[_header[Role.Time]] ?? "") || DateText.IsTimeOfDay(above.Text(Role.Time));
        if (hasClock && drafts.TrueForAll(draft => draft.Time is null))
        {
            _warnings.Add("gives times of day but no date, so its profiles have no time; name the date with --column date=HEADING");
        }

        var isLeftOut = _options.Columns.Values.Contains("none", StringComparer.OrdinalIgnoreCase);
        var columns = _header.Unused.Where(column => !isLeftOut || Heading.Parse(_header.Row[column]).Role is null)
            .Select(column => (_header.Row[column], _firstLevel?[column] ?? ""));
        var namesProfiles = Array.Exists(Labels, role => _header.Has(role) || above.Has(role));
        Lookalikes.Warn(drafts, columns.Concat(above.Unused), namesProfiles, _warnings);
    }

    private void Gather(KeyValueLines above, IEnumerable<Row> rows)
    {
        _identities.StartSection(above, _warnings);

        // Files that were joined end to end repeat their headings, each perhaps below lines of its own.
        var between = new KeyValueLines(_options);
        var hasHeadings = false;
        var hasEnded = false;
        foreach (var row in rows)
        {
            if (IsHeadings(row))
            {
                hasHeadings = true;
                hasEnded = false;
            }
            else if (row.Cells.Contains("END_DATA"))
            {
                hasEnded = true;
            }
            else if (hasEnded || _header.IsComment(row) || IsKeyValue(row))
            {
                between.Add(row);
            }
            else if (!IsPlaceholder(row) && IsLevel(row))
            {
                if (between.NamesProfile || (hasHeadings && !between.IsEmpty))
                {
                    _identities.StartSection(between, _warnings);
                }
                else if (hasHeadings)
                {
                    _identities.StartSection(above, _warnings);
                }

                between = between.IsEmpty ? between : new KeyValueLines(_options);
                hasHeadings = false;
                _firstLevel ??= row;
                _identities.Add(row);
                _levels.Add(row);
                _labels.Add(row);
            }
        }
    }

    /// <summary>A first row that holds nothing names no profile, and one of dashes stands where units would.</summary>
    private bool IsPlaceholder(Row row) =>
        _levels.Count == 0 && (_identities.HasColumns || row[0].StartsWith('-'))
        && Array.TrueForAll(row.Cells, cell => NumberText.IsMissing(cell, ReadOptions.Default));

    private bool IsKeyValue(Row row)
    {
        var startsWithWord = row[0] is [var first, ..] && char.IsLetter(first);
        var isLevel = NumberText.LooksNumeric(row[_header[Role.Pres]]) && !row[0].EndsWith(':') && !row[0].EndsWith('=');
        return startsWithWord && !isLevel && KeyValueLines.Identifies(row, _options);
    }

    private bool IsHeadings(Row row) => row[_header[Role.Pres]] is { Length: > 0 } cell && cell == _header.Row[_header[Role.Pres]];

    private bool IsLevel(Row row)
    {
        var width = _header.Row.Cells.Length;

        // Files that were joined end to end repeat their units too.
        var pres = row[_header[Role.Pres]];
        var isUnits = pres.Length > 0 && !char.IsAsciiDigit(pres[0]) && Unit.IsKnown(Role.Pres, pres);
        if (isUnits)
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
}

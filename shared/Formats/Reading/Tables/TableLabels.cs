using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>Finds the user's own labels in a table: its column of labels, or else its plain flags.</summary>
internal sealed class TableLabels(Header header, CellReader cells, ReadOptions options)
{
    // A table with any of these comes from a data centre, whose plain flags are those of the real-time tests.
    private static readonly Role[] RolesOfCentres = [Role.Mode, Role.Centre, Role.PresLabel, Role.TempLabel, Role.PsalLabel];
    private static readonly HashSet<string> HeadingsOfCentres = ["positionqc", "timeqc", "dateqc", "juldqc"];

    // These stand beside the flags that a model has set.
    private static readonly HashSet<string> HeadingsOfModels = ["tempscore", "psalscore"];

    private readonly List<Flag>? _column = options.Labels == LabelSource.Auto && header.Has(Role.Label) ? [] : null;
    private bool _hasDigits;

    public void Add(Row row) => _column?.Add(Read(row));

    /// <summary>Null without a column of labels. A label speaks of the level's temperature and salinity alike.</summary>
    public LevelFlags? ToFlags() =>
        _column is null ? null : LevelFlags.Blank(_column.Count) with { Temp = [.. _column], Psal = [.. _column] };

    /// <summary>Takes the plain flags if they can be the user's own, and says what was assumed.</summary>
    public void Complete(List<ParsedProfile> drafts, List<string> warnings)
    {
        if (_hasDigits)
        {
            warnings.Add("its label 1 is read as bad, and 0 as good; the words good and bad leave no doubt");
        }

        if (options.Labels != LabelSource.Auto || _column is not null || !(header.Has(Role.TempQc) || header.Has(Role.PsalQc)))
        {
            return;
        }

        if (Array.Exists([Role.TempQc, Role.PsalQc], role => header.Has(role) && role.In(options.Columns) is not null))
        {
            OwnLabels.TakeFlags(drafts);
        }
        else if (SetterOfFlags() is not { } setter)
        {
            OwnLabels.TakeFlags(drafts);
            warnings.Add("its flag columns are taken as your labels, on Argo's scale: 1 is good and 4 is bad");
        }
        else if (!drafts.Exists(draft => draft is { DataMode: 'D', Adjusted.Flags: not null }))
        {
            warnings.Add($"its flag columns look like {setter}, so they are not taken as labels; --labels-from flags takes them");
        }
    }

    /// <summary>Null unless the other columns show who has set the flags.</summary>
    private string? SetterOfFlags()
    {
        if (HeadingsOfModels.Overlaps(header.Names))
        {
            return "this program's own";
        }

        return Array.Exists(RolesOfCentres, header.Has) || HeadingsOfCentres.Overlaps(header.Names) ? "a data centre's" : null;
    }

    private Flag Read(Row row)
    {
        var cell = cells.Text(row, Role.Label);
        var number = NumberText.Parse(cell, marksThousands: null);
        _hasDigits |= number is not null;
        return (cell.ToUpperInvariant(), number) switch
        {
            ("", _) => Flag.Blank,
            ("GOOD" or "FALSE", _) or (_, 0) => Flag.Good,
            ("BAD" or "TRUE", _) or (_, 1) => Flag.Bad,
            _ => throw row.Error(
                $"the label {Row.Quote(cell)} is not good, bad, 0 or 1; name a column of Argo's flags with --column temp_qc=HEADING, "
                + "or leave this one out with --column label=none"),
        };
    }
}

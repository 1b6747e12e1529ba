using ArgoQc.Argo.Decisions;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Writing;

/// <summary>Streams what <c>check</c> and <c>export</c> print. <see cref="DecisionColumns"/> declares the columns.</summary>
public sealed class DecisionWriter
{
    // The least width at which a table's full columns leave room for the reason.
    private const int WideScreen = 140;

    // Coriolis' format has rows of its own, so exactly one of these is set.
    private readonly RowWriter<DecisionRow>? _rows;
    private readonly RowWriter<CoriolisFeedback.Alert>? _alerts;
    private readonly bool _levels;
    private readonly int _extraCount;

    private DecisionWriter(OutputFormat format, ColumnSet<DecisionRow> columns, bool levels, int extraCount, Stream output)
    {
        _levels = levels;
        _extraCount = extraCount;
        if (format == OutputFormat.Coriolis)
        {
            _alerts = CoriolisFeedback.Columns.CreateWriter(format, output);
        }
        else
        {
            _rows = columns.CreateWriter(format, output);
        }
    }

    private DecisionWriter(RowWriter<DecisionRow> rows, bool levels)
    {
        _rows = rows;
        _levels = levels;
    }

    /// <param name="levels">A row for each level instead of each profile.</param>
    /// <param name="extraColumns">Text columns before the <see cref="DecisionDetails"/>, except in Coriolis' fixed format.</param>
    /// <param name="lastColumns">More extra columns, which follow those details.</param>
    public static DecisionWriter Create(
        OutputFormat format, bool levels, Stream output,
        IReadOnlyList<string>? extraColumns = null, IReadOnlyList<string>? lastColumns = null)
    {
        lastColumns ??= [];
        extraColumns ??= [];
        var columns = levels ? DecisionColumns.OfLevel : DecisionColumns.OfProfile;
        foreach (var (index, name) in extraColumns.Index())
        {
            columns = columns.Text(name, row => row.Extras[index], width: 1);
        }

        if (!levels)
        {
            columns = columns.Include(DecisionDetails.Columns, row => row.Details);
        }

        foreach (var (index, name) in lastColumns.Index())
        {
            columns = columns.Text(name, row => row.Extras[extraColumns.Count + index]);
        }

        if (!levels)
        {
            columns = columns.Include(DecisionDetails.FindingColumns, row => row.Details);
        }

        return new DecisionWriter(format, columns, levels, extraColumns.Count + lastColumns.Count, output);
    }

    /// <summary>A table that fits a terminal.</summary>
    public static DecisionWriter CreateForScreen(int width, bool levels, Stream output)
    {
        var columns = (levels, IsWide: width >= WideScreen) switch
        {
            (true, true) => DecisionColumns.OfLevel,
            (true, false) => DecisionColumns.OfLevelInBrief,
            (false, true) => DecisionColumns.OfProfile,
            (false, false) => DecisionColumns.OfProfileInBrief,
        };
        return new DecisionWriter(columns.CreateScreenWriter(width, output), levels);
    }

    /// <summary>The word for a verdict in every output.</summary>
    public static string Name(Verdict verdict) => verdict switch
    {
        Verdict.Good => "good",
        Verdict.Suspect => "suspect",
        Verdict.Bad => "bad",
        _ => "unscored",
    };

    /// <param name="extras">A value for each extra column.</param>
    public void Write(DecidedProfile decided, params string?[] extras) => Write(decided, reviewed: null, _ => extras);

    /// <param name="reviewed">A person's flags. Coriolis' format has room for one opinion only, and takes theirs.</param>
    /// <param name="extras">Gives the extra columns of a level's row, or of level 0 for the profile's.</param>
    public void Write(DecidedProfile decided, ReviewerFlags? reviewed, Func<int, string?[]> extras)
    {
        if (_alerts is not null)
        {
            foreach (var alert in CoriolisFeedback.Alerts(decided, reviewed))
            {
                _alerts.Write(alert);
            }

            return;
        }

        var row = new DecisionRow(decided);
        var rowCount = _levels ? row.Profile.Levels : 1;
        for (var level = 0; level < rowCount; level++)
        {
            row.Level = level;
            row.Extras = extras(level);
            ArgumentOutOfRangeException.ThrowIfNotEqual(row.Extras.Length, _extraCount, nameof(extras));
            _rows?.Write(row);
        }
    }

    /// <summary>Ends the document and flushes it. The stream stays open.</summary>
    public void Complete()
    {
        _rows?.Complete();
        _alerts?.Complete();
    }

    internal static DecisionWriter CreateForFlaggedTable(Stream output) =>
        new(OutputFormat.Csv, DecisionColumns.OfFlaggedTable, levels: true, extraCount: 0, output);
}

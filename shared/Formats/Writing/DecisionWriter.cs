using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Reviews;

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

    private DecisionWriter(OutputFormat format, ColumnSet<DecisionRow> columns, bool levels, Stream output)
    {
        _levels = levels;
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
    /// <param name="extra">Coriolis' format is fixed, and takes none.</param>
    public static DecisionWriter Create(OutputFormat format, bool levels, Stream output, ExtraColumns? extra = null)
    {
        extra ??= new ExtraColumns();
        return new DecisionWriter(format, levels ? extra.OfLevel() : extra.OfProfile(), levels, output);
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

    public void Write(DecidedProfile decided) => Write(decided, reviews: []);

    public void Write(DecidedProfile decided, IReadOnlyList<Review> reviews, Change? change = null)
    {
        if (_alerts is not null)
        {
            foreach (var alert in CoriolisFeedback.Alerts(decided, reviews))
            {
                _alerts.Write(alert);
            }

            return;
        }

        var row = new DecisionRow(decided, reviews) { Change = change };
        var rowCount = _levels ? row.Profile.Levels : 1;
        for (var level = 0; level < rowCount; level++)
        {
            row.Level = level;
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
        new(OutputFormat.Csv, DecisionColumns.OfFlaggedTable, levels: true, output);
}

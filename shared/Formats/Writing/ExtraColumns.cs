using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Writing;

/// <summary>Which columns <c>export</c> sets beside the model's decision.</summary>
public sealed record ExtraColumns(bool HasReviews = false, bool HasFinal = false, bool HasChange = false)
{
    public static ColumnSet<Change?> OfChange { get; } = new ColumnSet<Change?>()
        .Time("changed_at", change => change?.At, width: 20)
        .Long("change", change => change?.Number, width: 1);

    internal ColumnSet<DecisionRow> OfProfile()
    {
        var columns = DecisionColumns.OfProfile;
        if (HasReviews)
        {
            columns = columns
                .Text("review", row => row.Reviewed is { } reviewed ? DecisionWriter.Name(reviewed.Flags.Verdict) : null, width: 1)
                .Text("reviewer", row => row.Reviewed?.Latest.Reviewer, width: 1)
                .Text("reviewed_at", row => row.Reviewed?.Latest.ReviewedAt.ToString(RowWriter.TimeFormat), width: 1)
                .Text("review_note", row => row.Reviewed?.Latest.Note, width: 1);
        }

        columns = columns.Include(DecisionDetails.Columns, row => row.Details);
        if (HasReviews)
        {
            columns = columns
                .Text("review_position_qc", row => Text(row.Reviewed?.PositionFlag))
                .Text("review_time_qc", row => Text(row.Reviewed?.TimeFlag));
        }

        columns = columns.Include(DecisionDetails.FindingColumns, row => row.Details);
        if (HasFinal)
        {
            columns = columns.Text("final_decision", row => DecisionWriter.Name(row.Final.Verdict), width: 8);
        }

        return WithChange(columns);
    }

    internal ColumnSet<DecisionRow> OfLevel()
    {
        var columns = DecisionColumns.OfLevel;
        if (HasReviews)
        {
            columns = columns
                .Text("review_pres_qc", row => Text(row.Reviewed?.Flags.Levels.Pres[row.Level]), width: 1)
                .Text("review_temp_qc", row => Text(row.Reviewed?.Flags.Levels.Temp[row.Level]), width: 1)
                .Text("review_psal_qc", row => Text(row.Reviewed?.Flags.Levels.Psal[row.Level]), width: 1)
                .Text("reviewer", row => row.Reviewed?.Latest.Reviewer, width: 1);
        }

        if (HasFinal)
        {
            columns = columns
                .Integer("final_pres_qc", row => row.Final.Levels.Pres[row.Level].ToDigit(), width: 1)
                .Integer("final_temp_qc", row => row.Final.Levels.Temp[row.Level].ToDigit(), width: 1)
                .Integer("final_psal_qc", row => row.Final.Levels.Psal[row.Level].ToDigit(), width: 1);
        }

        return WithChange(columns);
    }

    private static string? Text(Flag? flag) => ((char?)flag)?.ToString();

    private ColumnSet<DecisionRow> WithChange(ColumnSet<DecisionRow> columns) =>
        HasChange ? columns.Include(OfChange, row => row.Change) : columns;
}

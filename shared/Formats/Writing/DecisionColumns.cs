using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Formats.Writing;

/// <summary>
/// The columns of <c>check</c>, <c>export</c> and flagged tables. Their order is a contract, so a new one goes at the end of a row:
/// in <see cref="DecisionDetails"/> for a profile.
/// </summary>
internal static class DecisionColumns
{
    // Digits beyond these are rounding, which differs between processors.
    private const int ScoreDigits = 9;

    public static ColumnSet<DecisionRow> OfProfile { get; } = Key()
        .Time("time", row => row.Profile.Time, width: 20)
        .Double("latitude", row => row.Profile.Latitude, width: 8, "F3")
        .Double("longitude", row => row.Profile.Longitude, width: 8, "F3")
        .Double("score", row => Rounded(row.Decision.Score), width: 7, "F3")
        .Text("decision", row => DecisionWriter.Name(row.Decision.Verdict), width: 8)
        .Text("model", row => row.Decision.ModelId)
        .Text("reason", row => row.Decision.Reason, width: 1)
        .Text("pres_grade", row => GradeOf(row.Decision.Levels?.Flags.Pres))
        .Text("temp_grade", row => GradeOf(row.Decision.Levels?.Flags.Temp))
        .Text("psal_grade", row => GradeOf(row.Decision.Levels?.Flags.Psal));

    public static ColumnSet<DecisionRow> OfLevel { get; } = Key()
        .Integer("level", row => row.Level, width: 5)
        .Single("pres", row => row.Profile.Pres[row.Level], width: 7, "F1")
        .Single("temp", row => row.Profile.Temp[row.Level], width: 7, "F3")
        .Single("psal", row => row.Profile.Psal[row.Level], width: 7, "F3")
        .Integer("pres_qc", row => row.Flags.Pres[row.Level].ToDigit(), width: 1)
        .Integer("temp_qc", row => row.Flags.Temp[row.Level].ToDigit(), width: 1)
        .Integer("psal_qc", row => row.Flags.Psal[row.Level].ToDigit(), width: 1)
        .Single("temp_score", row => row.Decision.Levels?.TempScores[row.Level] ?? float.NaN, width: 6, "F3")
        .Single("psal_score", row => row.Decision.Levels?.PsalScores[row.Level] ?? float.NaN, width: 6, "F3");

    /// <summary>Each level with its profile's decision, as CSV.</summary>
    public static ColumnSet<DecisionRow> OfFlaggedTable { get; } = OfLevel
        .Time("time", row => row.Profile.Time)
        .Text("latitude", row => $"{row.Profile.Latitude}")
        .Text("longitude", row => $"{row.Profile.Longitude}")
        .Text("score", row => $"{row.Decision.Score:0.#########}")
        .Text("decision", row => DecisionWriter.Name(row.Decision.Verdict))
        .Text("model", row => row.Decision.ModelId)
        .Text("reason", row => row.Decision.Reason)
        .Include(DecisionDetails.Columns, row => row.Details)
        .Include(DecisionDetails.FindingColumns, row => row.Details);

    /// <summary>For a terminal too narrow for <see cref="OfProfile"/>.</summary>
    public static ColumnSet<DecisionRow> OfProfileInBrief { get; } = BriefKey()
        .Text("date", row => row.Profile.Time?.ToString("yyyy-MM-dd"), width: 10)
        .Double("score", row => row.Decision.Score, width: 6, "F3")
        .Text("decision", row => DecisionWriter.Name(row.Decision.Verdict), width: 8)
        .Text("reason", row => row.Decision.Reason, width: 1);

    /// <summary>For a terminal too narrow for <see cref="OfLevel"/>.</summary>
    public static ColumnSet<DecisionRow> OfLevelInBrief { get; } = BriefKey()
        .Integer("level", row => row.Level, width: 5)
        .Single("pres", row => row.Profile.Pres[row.Level], width: 7, "F1")
        .Single("temp", row => row.Profile.Temp[row.Level], width: 7, "F3")
        .Single("psal", row => row.Profile.Psal[row.Level], width: 7, "F3")
        .Integer("pres_qc", row => row.Flags.Pres[row.Level].ToDigit(), width: 1)
        .Integer("temp_qc", row => row.Flags.Temp[row.Level].ToDigit(), width: 1)
        .Integer("psal_qc", row => row.Flags.Psal[row.Level].ToDigit(), width: 1);

    private static ColumnSet<DecisionRow> BriefKey() => new ColumnSet<DecisionRow>()
        .Text("platform", row => row.Profile.Key.Platform, width: 8)
        .Text("cycle", row => row.Profile.Key.CycleName(), width: 6);

    private static ColumnSet<DecisionRow> Key() => new ColumnSet<DecisionRow>().Include(KeyColumns.All, row => row.Profile.Key);

    // Adding zero turns -0 into 0.
    private static double? Rounded(double? score) => score is { } value ? Math.Round(value, ScoreDigits) + 0.0 : null;

    private static string? GradeOf(Flag[]? flags)
    {
        var grade = Grade.Of(flags);
        return grade == Grade.None ? null : grade.ToString();
    }
}

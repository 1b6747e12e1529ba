using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The columns that hold a decision, less its levels.</summary>
internal static class DecisionColumns
{
    public const string Names =
        "model_id, verdict, score, reason, tests_run, tests_failed, tests_overruled, "
        + "position_qc, time_qc, fault, psal_correction, psal_correction_error";

    public static object?[] Values(Decision decision) =>
    [
        decision.ModelId,
        decision.Verdict,
        decision.Score,
        decision.Reason,
        decision.TestsRun,
        decision.TestsFailed,
        decision.TestsOverruled,
        ToText(decision.PositionFlag),
        ToText(decision.TimeFlag),
        decision.Fault?.ToWord(),
        decision.PsalCorrection,
        decision.PsalCorrectionError,
    ];

    public static Decision Read(Row row) =>
        new(ModelId: row.Text(), Verdict: (Verdict)row.Int(), Score: row.RealOrNull(), Reason: row.Text())
        {
            TestsRun = row.Long(),
            TestsFailed = row.Long(),
            TestsOverruled = row.Long(),
            PositionFlag = ToFlag(row.TextOrNull()),
            TimeFlag = ToFlag(row.TextOrNull()),
            Fault = row.TextOrNull() is { } word ? FaultWords.Parse(word) : null,
            PsalCorrection = row.RealOrNull(),
            PsalCorrectionError = row.RealOrNull(),
        };

    private static string? ToText(Flag? flag) => ((char?)flag)?.ToString();

    private static Flag? ToFlag(string? text) => (Flag?)text?[0];
}

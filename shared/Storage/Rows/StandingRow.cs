using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A decision with its flags, and whether its profile has delayed-mode flags.</summary>
internal sealed record StandingRow : DecisionSummaryRow
{
    /// <summary>The condition that the decision <c>d</c> is on such a profile.</summary>
    public const string HasDelayedModeFlags = """
        EXISTS (SELECT 1 FROM profiles o WHERE o.platform = d.platform AND o.cycle = d.cycle AND o.direction = d.direction
            AND o.number = d.number AND o.labelled_at IS NOT NULL)
        """;

    public static readonly string SelectInSpans = $"""
        SELECT {Statements.Columns<DecisionSummaryRow>("t")}, t.flags, (
            SELECT o.labelled_at IS NOT NULL FROM profiles o
            WHERE o.platform = t.platform AND o.cycle = t.cycle AND o.direction = t.direction AND o.number = t.number) AS is_delayed
        FROM decisions t JOIN {Keys.InSpans}
        """;

    public byte[]? Flags { get; init; }

    public bool IsDelayed { get; init; }

    public CycleDecision ToCycle() =>
        new(Key, MeasuredTime, Centre, ToDecision(), Flags is null ? null : ProfileCodec.UnpackFlags(Flags)) { IsDelayed = IsDelayed };
}

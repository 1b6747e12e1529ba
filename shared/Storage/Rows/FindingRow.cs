using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A decision with its flags, and whether a person has looked at its profile.</summary>
internal sealed record FindingRow : DecisionSummaryRow
{
    /// <summary>The condition that the decision <c>d</c> is on a profile with delayed-mode flags.</summary>
    public const string HasDelayedModeFlags = $"EXISTS (SELECT 1 FROM profiles o WHERE {SameKey} AND o.labelled_at IS NOT NULL)";

    public static readonly string SelectOfFloat = $"""
        SELECT {Statements.Columns<DecisionSummaryRow>()}, flags, {HasDelayedModeFlags} AS is_delayed,
            EXISTS (SELECT 1 FROM reviews o WHERE {SameKey} AND o.undone_at IS NULL) AS is_reviewed
        FROM decisions d WHERE platform = @platform ORDER BY {Keys.Columns}
        """;

    private const string SameKey = "o.platform = d.platform AND o.cycle = d.cycle AND o.direction = d.direction AND o.number = d.number";

    public byte[]? Flags { get; init; }

    public bool IsDelayed { get; init; }

    public bool IsReviewed { get; init; }

    public CycleDecision ToCycle() => new(Key, MeasuredTime, Centre, ToDecision(), Flags is null ? null : ProfileCodec.UnpackFlags(Flags));
}

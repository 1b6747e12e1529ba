using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage;

/// <summary>Which flagged profiles to list. Anything left null picks all.</summary>
public sealed record FlaggedQuery
{
    public string? Centre { get; init; }

    public string? Platform { get; init; }

    public DateTime? From { get; init; }

    public DateTime? To { get; init; }

    public Verdict? Verdict { get; init; }

    public FaultKind? Fault { get; init; }

    /// <summary>Text that the reason must hold, in any case.</summary>
    public string? Reason { get; init; }

    public bool? IsReviewed { get; init; }

    /// <summary>Whether to leave out the profiles that have delayed-mode flags.</summary>
    public bool HidesDelayed { get; init; }

    /// <summary>The last row of the page before.</summary>
    public (double Score, ProfileKey Key)? After { get; init; }
}

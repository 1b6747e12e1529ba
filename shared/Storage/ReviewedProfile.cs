using ArgoQc.Argo.Decisions;
using ArgoQc.Reviews;

namespace ArgoQc.Storage;

/// <summary>All that the store holds on one profile.</summary>
/// <param name="Reviews">Oldest first, with those undone.</param>
public sealed record ReviewedProfile(DecidedProfile Decided, IReadOnlyList<Review> Reviews)
{
    /// <summary>Whether the decision is on an earlier version of the measurements, and a new one is awaited.</summary>
    public bool IsOutdated { get; init; }

    /// <summary>Null if no review holds.</summary>
    public ReviewSummary? Summarize() => ReviewSummary.Of(Decided, Reviews);
}

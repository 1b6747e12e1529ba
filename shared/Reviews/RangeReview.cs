using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>One flag for every value of one parameter over a range of cycles. Its properties are its columns.</summary>
public sealed record RangeReview
{
    public required string Id { get; init; }

    public required string Platform { get; init; }

    public required Parameter Parameter { get; init; }

    public required Flag Flag { get; init; }

    public required int FirstCycle { get; init; }

    /// <summary>Null covers all later cycles, and those still to come.</summary>
    public int? LastCycle { get; init; }

    public required string Reviewer { get; init; }

    public string Note { get; init; } = "";

    /// <summary>The id of the range that this one was edited from. That one holds again if this is undone.</summary>
    public string? Replaces { get; init; }

    /// <summary>The float's revision, which orders it among the float's reviews of all kinds.</summary>
    public long Sequence { get; init; }

    public DateTime ReviewedAt { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    public bool Covers(Profile profile) =>
        profile.Key.Cycle >= FirstCycle && profile.Key.Cycle <= (LastCycle ?? int.MaxValue)
        && profile.Values(Parameter).Any(float.IsFinite);

    /// <summary>This range as a review of each profile that it covers among those that the reviewer sees.</summary>
    public List<Review> On(IEnumerable<Profile> seen) =>
        [.. seen.Where(Covers).Select(profile => On(profile.Key, Guid.NewGuid(), Review.FingerprintOf(profile)))];

    /// <summary>This range as a review of one of its profiles.</summary>
    /// <param name="fingerprint">Null if the profile came later.</param>
    public Review On(ProfileKey key, Guid id, long? fingerprint) => new()
    {
        Id = id,
        Key = key,
        Fingerprint = fingerprint,
        Range = this,
        Reviewer = Reviewer,
        Note = Note,
        Sequence = Sequence,
        ReviewedAt = ReviewedAt,
        UndoneBy = UndoneBy,
        UndoneAt = UndoneAt,
    };
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>Some cycles, both ends included, as the operator saw them. It is stored as JSON, so its names stay.</summary>
public sealed record AcceptedStretch(int FirstCycle, int LastCycle, CalibrationVerdict Verdict);

/// <summary>An operator's acceptance of a float's calibration. Its numbers are in the reviews that stand for it on each profile.</summary>
public sealed record CalibrationReview
{
    public required Guid Id { get; init; }

    public required string Platform { get; init; }

    public required string Reviewer { get; init; }

    public string Note { get; init; } = "";

    /// <summary>The cycles at which the operator started a new stretch; null if that was left to the fit.</summary>
    public IReadOnlyList<int>? Breaks { get; init; }

    /// <summary>Those that the operator set, by the first cycle of the stretch.</summary>
    public required IReadOnlyDictionary<int, CalibrationVerdict> Verdicts { get; init; }

    /// <summary>What came of that choice.</summary>
    public required IReadOnlyList<AcceptedStretch> Stretches { get; init; }

    /// <summary>The float's revision, which orders it among the float's reviews of all kinds.</summary>
    public long Sequence { get; init; }

    public DateTime ReviewedAt { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    /// <summary>The latest that is not undone; null if there is none.</summary>
    public static CalibrationReview? Standing(IEnumerable<CalibrationReview> ofFloat) =>
        ofFloat.Where(review => review.UndoneAt is null).MaxBy(review => review.Sequence);

    /// <summary>This acceptance as a review of one profile that the operator saw.</summary>
    public Review On(Profile profile, SalinityCalibration calibration) => new()
    {
        Id = Guid.NewGuid(),
        Key = profile.Key,
        Fingerprint = Review.FingerprintOf(profile),
        CalibrationId = Id,
        Calibration = calibration,
        Reviewer = Reviewer,
        Note = Note,
        Sequence = Sequence,
        ReviewedAt = ReviewedAt,
    };
}

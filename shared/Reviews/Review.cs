using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>What a person said of one profile, and of which measurements. <see cref="FinalFlags"/> derives its effect.</summary>
public sealed record Review
{
    public required Guid Id { get; init; }

    public required ProfileKey Key { get; init; }

    public required string Reviewer { get; init; }

    public string Note { get; init; } = "";

    /// <summary>That of the measurements on the screen; null if the reviewer saw none of this profile.</summary>
    public long? Fingerprint { get; init; }

    /// <summary>Null if the reviewer gave only flags.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>Blank at the values of which nothing was said, and null if that is all of them.</summary>
    public LevelFlags? Flags { get; init; }

    /// <summary>Whether the flags only take the model's place. They then lower none of the centre's or of another reviewer's.</summary>
    public bool Accepts { get; init; }

    public Flag? PositionFlag { get; init; }

    public Flag? TimeFlag { get; init; }

    /// <summary>Null unless this stands for a range review on one of its profiles. That range then says all there is.</summary>
    public RangeReview? Range { get; init; }

    /// <summary>Null unless this stands for an accepted calibration of the float on one of its profiles.</summary>
    public SalinityCalibration? Calibration { get; init; }

    /// <summary>The id of that <see cref="CalibrationReview"/>.</summary>
    public Guid? CalibrationId { get; init; }

    /// <summary>The float's revision, which orders its reviews.</summary>
    public long Sequence { get; init; }

    public DateTime ReviewedAt { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    /// <summary>A hash of the values, the time and the position. Stores hold it, so it cannot change.</summary>
    public static long FingerprintOf(Profile profile) => ReportVersion.Of(new ProfileReport { Profile = profile }).Fingerprint;

    /// <summary>Those that are not undone, oldest first.</summary>
    public static List<Review> Standing(IEnumerable<Review> reviews) =>
        [.. reviews.Where(review => review.UndoneAt is null).OrderBy(review => review.Sequence)];

    /// <summary>The latest calibration that stands and was accepted for these very measurements; null if there is none.</summary>
    public static SalinityCalibration? AcceptedCalibration(Profile profile, IReadOnlyList<Review> reviews) =>
        Standing(reviews).LastOrDefault(review => review.Calibration is not null && review.IsOf(profile))?.Calibration;

    /// <summary>Those of the same profile's reviews that stand and came before this one.</summary>
    public List<Review> Earlier(IEnumerable<Review> reviews) => Standing(reviews.Where(other => other.Sequence < Sequence));

    public bool IsOf(Profile profile) => Fingerprint == FingerprintOf(profile);
}

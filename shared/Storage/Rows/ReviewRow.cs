using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>profile_reviews</c>.</summary>
internal sealed record ReviewRow : KeyRow
{
    public required string Id { get; init; }

    public long Sequence { get; init; }

    public required string Reviewer { get; init; }

    public DateTime ReviewedAt { get; init; }

    public required string Note { get; init; }

    public long? Fingerprint { get; init; }

    public Verdict? Verdict { get; init; }

    public byte[]? Flags { get; init; }

    public bool Accepts { get; init; }

    public string? PositionQc { get; init; }

    public string? TimeQc { get; init; }

    public string? CalibrationId { get; init; }

    public CalibrationVerdict? CalibrationVerdict { get; init; }

    public double? CalibrationFactor { get; init; }

    public double? CalibrationError { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    public static ReviewRow Of(Review review) => new()
    {
        Key = review.Key,
        Id = review.Id.ToString(),
        Sequence = review.Sequence,
        Reviewer = review.Reviewer,
        ReviewedAt = review.ReviewedAt,
        Note = review.Note,
        Fingerprint = review.Fingerprint,
        Verdict = review.Verdict,
        Flags = review.Flags is null ? null : ProfileCodec.PackFlags(review.Flags),
        Accepts = review.Accepts,
        PositionQc = ((char?)review.PositionFlag)?.ToString(),
        TimeQc = ((char?)review.TimeFlag)?.ToString(),
        CalibrationId = review.CalibrationId?.ToString(),
        CalibrationVerdict = review.Calibration?.Verdict,
        CalibrationFactor = review.Calibration?.Factor,
        CalibrationError = review.Calibration is { Error: not double.NaN and var error } ? error : null,
        UndoneBy = review.UndoneBy,
        UndoneAt = review.UndoneAt,
    };

    public Review ToReview() => new()
    {
        Key = Key,
        Id = Guid.Parse(Id),
        Sequence = Sequence,
        Reviewer = Reviewer,
        ReviewedAt = ReviewedAt,
        Note = Note,
        Fingerprint = Fingerprint,
        Verdict = Verdict,
        Flags = Flags is null ? null : ProfileCodec.UnpackFlags(Flags),
        Accepts = Accepts,
        PositionFlag = (Flag?)PositionQc?[0],
        TimeFlag = (Flag?)TimeQc?[0],
        CalibrationId = CalibrationId is null ? null : Guid.Parse(CalibrationId),
        Calibration = CalibrationVerdict is { } verdict
            ? new SalinityCalibration(verdict, CalibrationFactor ?? 1, CalibrationError ?? double.NaN)
            : null,
        UndoneBy = UndoneBy,
        UndoneAt = UndoneAt,
    };
}

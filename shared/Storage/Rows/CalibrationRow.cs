using System.Text.Json;
using ArgoQc.Argo.Decisions;
using ArgoQc.Reviews;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>calibration_reviews</c>.</summary>
internal sealed record CalibrationRow
{
    public required string Id { get; init; }

    public required string Platform { get; init; }

    public long Sequence { get; init; }

    public required string Reviewer { get; init; }

    public DateTime ReviewedAt { get; init; }

    public required string Note { get; init; }

    public string? Breaks { get; init; }

    public required string Verdicts { get; init; }

    public required string Stretches { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    public static CalibrationRow Of(CalibrationReview review) => new()
    {
        Id = review.Id.ToString(),
        Platform = review.Platform,
        Sequence = review.Sequence,
        Reviewer = review.Reviewer,
        ReviewedAt = review.ReviewedAt,
        Note = review.Note,
        Breaks = review.Breaks is null ? null : JsonSerializer.Serialize(review.Breaks),
        Verdicts = JsonSerializer.Serialize(review.Verdicts),
        Stretches = JsonSerializer.Serialize(review.Stretches),
        UndoneBy = review.UndoneBy,
        UndoneAt = review.UndoneAt,
    };

    public CalibrationReview ToReview() => new()
    {
        Id = Guid.Parse(Id),
        Platform = Platform,
        Sequence = Sequence,
        Reviewer = Reviewer,
        ReviewedAt = ReviewedAt,
        Note = Note,
        Breaks = Breaks is null ? null : Parse<List<int>>(Breaks),
        Verdicts = Parse<Dictionary<int, CalibrationVerdict>>(Verdicts),
        Stretches = Parse<List<AcceptedStretch>>(Stretches),
        UndoneBy = UndoneBy,
        UndoneAt = UndoneAt,
    };

    private T Parse<T>(string json) =>
        JsonSerializer.Deserialize<T>(json) ?? throw new InvalidDataException($"The stored calibration {Id} is incomplete.");
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>reviews</c>.</summary>
internal sealed record ReviewRow : KeyRow
{
    public required string Id { get; init; }

    /// <summary>The float's revision, which orders its reviews.</summary>
    public long Sequence { get; init; }

    public required string Reviewer { get; init; }

    public DateTime ReviewedAt { get; init; }

    public Verdict Verdict { get; init; }

    public required string Note { get; init; }

    public required byte[] Flags { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    public static ReviewRow Of(Review review, long sequence, DateTime now) => new()
    {
        Key = review.Key,
        Id = review.Id.ToString(),
        Sequence = sequence,
        Reviewer = review.Reviewer,
        ReviewedAt = now,
        Verdict = review.Verdict,
        Note = review.Note,
        Flags = ProfileCodec.PackFlags(review.Flags),
    };

    public Review ToReview() => new(Guid.Parse(Id), Key, Reviewer, Verdict, Note, ProfileCodec.UnpackFlags(Flags))
    {
        ReviewedAt = ReviewedAt,
        UndoneBy = UndoneBy,
        UndoneAt = UndoneAt,
    };
}

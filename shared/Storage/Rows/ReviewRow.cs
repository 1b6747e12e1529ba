using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>reviews</c>.</summary>
internal sealed record ReviewRow : KeyRow
{
    public required string Id { get; init; }

    public long Sequence { get; init; }

    public required string Reviewer { get; init; }

    public DateTime ReviewedAt { get; init; }

    public Verdict Verdict { get; init; }

    public required string Note { get; init; }

    public required byte[] Flags { get; init; }

    public byte[]? ChosenFlags { get; init; }

    public string? PositionQc { get; init; }

    public string? TimeQc { get; init; }

    public string? RangeId { get; init; }

    public string? Basis { get; init; }

    public string? UndoneBy { get; init; }

    public DateTime? UndoneAt { get; init; }

    public static ReviewRow Of(Review review, DateTime now) => new()
    {
        Key = review.Key,
        Id = review.Id.ToString(),
        Sequence = review.Sequence,
        Basis = review.Basis,
        Reviewer = review.Reviewer,
        ReviewedAt = now,
        Verdict = review.Verdict,
        Note = review.Note,
        Flags = ProfileCodec.PackFlags(review.Flags),
        ChosenFlags = review.Chosen is null ? null : ProfileCodec.PackFlags(review.Chosen),
        PositionQc = ((char?)review.PositionFlag)?.ToString(),
        TimeQc = ((char?)review.TimeFlag)?.ToString(),
        RangeId = review.RangeId?.ToString(),
    };

    public Review ToReview() => new(Guid.Parse(Id), Key, Reviewer, Verdict, Note, ProfileCodec.UnpackFlags(Flags))
    {
        Chosen = ChosenFlags is null ? null : ProfileCodec.UnpackFlags(ChosenFlags),
        PositionFlag = (Flag?)PositionQc?[0],
        TimeFlag = (Flag?)TimeQc?[0],
        RangeId = RangeId is null ? null : Guid.Parse(RangeId),
        Basis = Basis,
        Sequence = Sequence,
        ReviewedAt = ReviewedAt,
        UndoneBy = UndoneBy,
        UndoneAt = UndoneAt,
    };
}

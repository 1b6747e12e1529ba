using ArgoQc.Reviews;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage.Rows;

/// <summary>A row of <c>range_profiles</c>.</summary>
internal sealed record RangeProfileRow : KeyRow
{
    public required string Id { get; init; }

    public required string RangeId { get; init; }

    public long? Fingerprint { get; init; }

    public static RangeProfileRow Of(Review review) => new()
    {
        Key = review.Key,
        Id = review.Id.ToString(),
        RangeId = review.Range?.Id ?? throw new ArgumentException("The review stands for no range.", nameof(review)),
        Fingerprint = review.Fingerprint,
    };

    public Review ToReview(RangeReview range) => range.On(Key, Guid.Parse(Id), Fingerprint);
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>What a profile's reviews come to together.</summary>
/// <param name="Holding">Those that are of the present measurements, and the ranges that doubt them unseen; oldest first.</param>
/// <param name="Flags">The model's, under the reviews.</param>
public sealed record ReviewSummary(IReadOnlyList<Review> Holding, FinalFlags Flags)
{
    public Review Latest => Holding[^1];

    /// <summary>Null unless a reviewer set it. The same holds for the date's flag.</summary>
    public Flag? PositionFlag => Holding.LastOrDefault(review => review.PositionFlag is not null)?.PositionFlag;

    public Flag? TimeFlag => Holding.LastOrDefault(review => review.TimeFlag is not null)?.TimeFlag;

    public ReviewScope Scope => Holding.Aggregate(
        ReviewScope.None, (scope, review) => scope | (review.Range is { } range ? ReviewScopes.Of(range.Parameter) : ReviewScope.Whole));

    /// <summary>Null if no review holds.</summary>
    public static ReviewSummary? Of(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        var profile = decided.Report.Profile;
        var holding = Review.Standing(reviews).FindAll(review => review.Range?.Flag.IsDoubt() == true || review.IsOf(profile));
        return holding.Count == 0 ? null : new ReviewSummary(holding, FinalFlags.OfReviews(decided, reviews));
    }

    /// <summary>The state that one review left, were it not undone, with the earlier ones that stand.</summary>
    public static ReviewSummary After(Review review, DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        List<Review> upTo = [.. review.Earlier(reviews), review with { UndoneAt = null }];
        return new ReviewSummary(upTo, FinalFlags.OfReviews(decided, upTo));
    }
}

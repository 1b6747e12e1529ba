using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Reviews;

/// <summary>What a profile's reviews come to together.</summary>
/// <param name="Holding">Those that are of the present measurements, and those of the float that doubt them unseen; oldest first.</param>
/// <param name="Flags">The model's, under the reviews.</param>
public sealed record ReviewSummary(IReadOnlyList<Review> Holding, FinalFlags Flags)
{
    public Review Latest => Holding[^1];

    /// <summary>Null unless a reviewer set it. The same holds for the date's flag.</summary>
    public Flag? PositionFlag => Holding.LastOrDefault(review => review.PositionFlag is not null)?.PositionFlag;

    public Flag? TimeFlag => Holding.LastOrDefault(review => review.TimeFlag is not null)?.TimeFlag;

    public ReviewScope Scope => Holding.Aggregate(ReviewScope.None, (scope, review) => scope | ScopeOf(review));

    /// <summary>Null if no review holds.</summary>
    public static ReviewSummary? Of(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        var profile = decided.Report.Profile;
        var calibration = CalibrationEffect.Holding(profile, reviews);
        bool Holds(Review review) => review.Calibration is null
            ? review.Range?.Flag.IsDoubt() == true || review.IsOf(profile)
            : review.Id == calibration?.Id && (review.Calibration.Verdict == CalibrationVerdict.Reject || review.IsOf(profile));

        var holding = Review.Standing(reviews).FindAll(Holds);
        return holding.Count == 0 ? null : new ReviewSummary(holding, FinalFlags.OfReviews(decided, reviews));
    }

    /// <summary>The state that one review left, were it not undone, with the earlier ones that stand.</summary>
    public static ReviewSummary After(Review review, DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        List<Review> upTo = [.. review.Earlier(reviews), review with { UndoneAt = null }];
        return new ReviewSummary(upTo, FinalFlags.OfReviews(decided, upTo));
    }

    private static ReviewScope ScopeOf(Review review) => review switch
    {
        { Range: { } range } => ReviewScopes.Of(range.Parameter),
        { Calibration: not null } => ReviewScope.Psal,
        _ => ReviewScope.Whole,
    };
}

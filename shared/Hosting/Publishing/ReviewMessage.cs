using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Formats.Writing;
using ArgoQc.Reviews;

namespace ArgoQc.Hosting.Publishing;

/// <summary>A review in the form that subscribers get.</summary>
internal static class ReviewMessage
{
    /// <param name="after">The state that the review left.</param>
    public static ProfileReviewed Of(Review review, ReviewSummary after) => new()
    {
        ReviewId = review.Id,
        Platform = review.Key.Platform,
        Cycle = review.Key.Cycle,
        Direction = review.Key.DirectionCode,
        Profile = review.Key.Number,
        Reviewer = review.Reviewer,
        ReviewedAt = review.ReviewedAt,
        Decision = DecisionWriter.Name(after.Flags.Verdict),
        Note = review.Note,
        PresQc = after.Flags.Levels.Pres.ToText(),
        TempQc = after.Flags.Levels.Temp.ToText(),
        PsalQc = after.Flags.Levels.Psal.ToText(),
        PositionQc = after.PositionFlag?.ToDigit(),
        TimeQc = after.TimeFlag?.ToDigit(),
        UndoneBy = review.UndoneBy,
        UndoneAt = review.UndoneAt,
    };
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Formats.Writing;
using ArgoQc.Reviews;

namespace ArgoQc.Hosting.Publishing;

/// <summary>A review in the form that subscribers get.</summary>
internal static class ReviewMessage
{
    public static ProfileReviewed Of(Review review) => new()
    {
        ReviewId = review.Id,
        Platform = review.Key.Platform,
        Cycle = review.Key.Cycle,
        Direction = review.Key.DirectionCode,
        Profile = review.Key.Number,
        Reviewer = review.Reviewer,
        ReviewedAt = review.ReviewedAt,
        Decision = DecisionWriter.Name(review.Verdict),
        Note = review.Note,
        PresQc = review.Flags.Pres.ToText(),
        TempQc = review.Flags.Temp.ToText(),
        PsalQc = review.Flags.Psal.ToText(),
        PositionQc = review.PositionFlag?.ToDigit(),
        TimeQc = review.TimeFlag?.ToDigit(),
        UndoneBy = review.UndoneBy,
        UndoneAt = review.UndoneAt,
    };
}

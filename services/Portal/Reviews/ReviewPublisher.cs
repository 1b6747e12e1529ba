using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Formats.Writing;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Storage;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Portal.Reviews;

/// <summary>Sends stored reviews out on the bus. A reviewer never waits for the broker, and no review is lost while it is down.</summary>
internal sealed class ReviewPublisher(Store store, Messenger messenger, ILogger<ReviewPublisher> logger)
    : RepeatingService("portal", logger)
{
    protected override async Task<TimeSpan> StepAsync(CancellationToken cancellation)
    {
        var reviews = await store.Reviews.UnpublishedAsync(cancellation);
        foreach (var review in reviews)
        {
            await messenger.PublishAsync(Message(review), cancellation);
            await store.Reviews.MarkPublishedAsync(review, cancellation);
        }

        return TimeSpan.FromSeconds(reviews.Count > 0 ? 0 : 10);
    }

    private static ProfileReviewed Message(Review review) => new()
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

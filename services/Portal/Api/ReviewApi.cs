using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Portal.Reviews;
using ArgoQc.Portal.Safety;
using ArgoQc.Reviews;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <param name="PositionQc">Null unless the reviewer set it. The same holds for the date's flag.</param>
/// <param name="RangeId">The range review that this one follows from, if any.</param>
internal sealed record ReviewRow(
    Guid Id, string Reviewer, DateTime ReviewedAt, Verdict Decision, string Note, FlagStrings Flags, string? UndoneBy, DateTime? UndoneAt,
    int? PositionQc, int? TimeQc, Guid? RangeId)
{
    public static ReviewRow Of(Review review) => new(
        review.Id, review.Reviewer, review.ReviewedAt, review.Verdict, review.Note, FlagStrings.Of(review.Flags),
        review.UndoneBy, review.UndoneAt, review.PositionFlag?.ToDigit(), review.TimeFlag?.ToDigit(), review.RangeId);
}

internal static class ReviewApi
{
    public static void Map(RouteGroupBuilder api)
    {
        var reviews = api.MapGroup("").ProducesProblem(StatusCodes.Status404NotFound);
        reviews.MapPost($"{ProfileAddress.Route}/reviews", AddAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Accept or overrule a decision, or set the flags of levels, the position or the date");
        reviews.MapGet("/reviews/{id:guid}", FindAsync).WithSummary("One review");
        reviews.MapDelete("/reviews/{id:guid}", UndoAsync).WithSummary("Undo a review; it stays on record");
    }

    private static async Task<Created<ReviewRow>> AddAsync(
        [AsParameters] ProfileAddress address, ReviewRequest asked, HttpRequest request,
        PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var decided = await address.LoadAsync(store, cancellation);
        var standing = (await store.Reviews.HistoryAsync(decided.Report.Key, cancellation)).Find(review => review.UndoneAt is null);
        bool IsCurrent(DecidedProfile profile, Review? review) => Revision.Of(profile, review) == asked.Revision;

        if (asked.Revision is not null && !IsCurrent(decided, standing))
        {
            throw Revision.Stale($"{decided.Report.Key}");
        }

        // The store looks again, since another reviewer may be saving at this moment.
        var review = asked.ToReview(decided, standing, Gatekeeper.RequireReviewer(request, settings));
        if (!await store.Reviews.AddAsync(review, asked.Revision is null ? null : IsCurrent, cancellation))
        {
            throw Revision.Stale($"{decided.Report.Key}");
        }

        publisher.Wake();
        return TypedResults.Created($"/api/reviews/{review.Id}", await FindAsync(review.Id, store, cancellation));
    }

    private static async Task<ReviewRow> FindAsync(Guid id, Store store, CancellationToken cancellation) =>
        ReviewRow.Of(await store.Reviews.FindAsync(id, cancellation) ?? throw Refusal.NotFound("There is no such review."));

    private static async Task<ReviewRow> UndoAsync(
        Guid id, HttpRequest request, PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        if (await FindAsync(id, store, cancellation) is { RangeId: { } range, UndoneAt: null })
        {
            var message = $"This review follows from the range review {range}. Undo that, or review this profile by itself.";
            throw new Refusal(StatusCodes.Status409Conflict, message);
        }

        await store.Reviews.UndoAsync(id, Gatekeeper.RequireReviewer(request, settings), cancellation);
        publisher.Wake();
        return await FindAsync(id, store, cancellation);
    }
}

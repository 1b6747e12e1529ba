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

internal static class ReviewApi
{
    public static void Map(RouteGroupBuilder api)
    {
        var reviews = api.MapGroup("").ProducesProblem(StatusCodes.Status404NotFound);
        reviews.MapPost($"{ProfileAddress.Route}/reviews", AddAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Accept or overrule a decision, or set the flags of levels, the position or the date");
        reviews.MapGet("/reviews/{id:guid}", FindAsync).WithSummary("One review");
        reviews.MapDelete("/reviews/{id:guid}", UndoAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Undo a review; it stays on record");
    }

    private static async Task<Created<ReviewRow>> AddAsync(
        [AsParameters] ProfileAddress address, ReviewRequest asked, HttpRequest request,
        PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var key = (await address.LoadAsync(store, cancellation)).Decided.Report.Key;
        var reviewer = Gatekeeper.RequireReviewer(request, settings);
        var id = asked.Id ?? Guid.NewGuid();
        Review Make(ReviewedProfile profile)
        {
            Revision.Require(asked.Revision, profile, "saved");
            return asked.ToReview(profile, reviewer);
        }

        await store.Reviews.AddAsync(key, id, Make, cancellation);
        publisher.Wake();
        var (stored, reviewed) = await LoadAsync(id, store, cancellation);
        if (stored.Key != key)
        {
            throw new Refusal(StatusCodes.Status409Conflict, "Your review was not saved: another profile's review has that id.");
        }

        return TypedResults.Created($"/api/reviews/{id}", ReviewRow.Of(stored, reviewed));
    }

    private static async Task<ReviewRow> FindAsync(Guid id, Store store, CancellationToken cancellation)
    {
        var (review, profile) = await LoadAsync(id, store, cancellation);
        return ReviewRow.Of(review, profile);
    }

    private static async Task<ReviewRow> UndoAsync(
        Guid id, string? revision, HttpRequest request,
        PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var (review, _) = await LoadAsync(id, store, cancellation);
        if (review is { Range: { } range, UndoneAt: null })
        {
            var message = $"This review follows from the range review {range.Id}. Undo that, or review this profile by itself.";
            throw new Refusal(StatusCodes.Status409Conflict, message);
        }

        if (review is { CalibrationId: { } calibration, UndoneAt: null })
        {
            var message = $"This review follows from the accepted calibration {calibration}. Undo that, or review this profile by itself.";
            throw new Refusal(StatusCodes.Status409Conflict, message);
        }

        var reviewer = Gatekeeper.RequireReviewer(request, settings);
        await store.Reviews.UndoAsync(review, reviewer, profile => Revision.Require(revision, profile, "undone"), cancellation);
        publisher.Wake();
        return await FindAsync(id, store, cancellation);
    }

    private static async Task<(Review Review, ReviewedProfile Profile)> LoadAsync(Guid id, Store store, CancellationToken cancellation) =>
        await store.Reviews.FindAsync(id, cancellation) ?? throw Refusal.NotFound("There is no such review.");
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Portal.Reviews;
using ArgoQc.Portal.Safety;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>
/// Either a decision on the whole profile, or changes to its flags from which one follows. With neither, the model's decision is accepted.
/// </summary>
internal sealed record ReviewRequest(Verdict? Decision = null, IReadOnlyList<FlagChange>? Changes = null, string? Note = null);

internal sealed record ReviewRow(
    Guid Id, string Reviewer, DateTime ReviewedAt, Verdict Decision, string Note, FlagStrings Flags, string? UndoneBy, DateTime? UndoneAt)
{
    public static ReviewRow Of(Review review) =>
        new(review.Id, review.Reviewer, review.ReviewedAt, review.Verdict, review.Note,
            FlagStrings.Of(review.Flags), review.UndoneBy, review.UndoneAt);
}

internal static class ReviewApi
{
    private const int LongestNote = 2000;
    private const int MostChanges = 1000;

    public static void Map(RouteGroupBuilder api)
    {
        var reviews = api.MapGroup("").ProducesProblem(StatusCodes.Status404NotFound);
        reviews.MapPost($"{ProfileAddress.Route}/reviews", AddAsync)
            .WithSummary("Accept or overrule a decision, or change the flags on ranges of levels");
        reviews.MapGet("/reviews/{id:guid}", FindAsync).WithSummary("One review");
        reviews.MapDelete("/reviews/{id:guid}", UndoAsync).WithSummary("Undo a review; it stays on record");
    }

    private static async Task<Created<ReviewRow>> AddAsync(
        [AsParameters] ProfileAddress address, ReviewRequest asked, HttpRequest request,
        PortalSettings settings, Store store, ReviewPublisher publisher, CancellationToken cancellation)
    {
        if (asked.Note?.Length > LongestNote || asked.Changes?.Count > MostChanges)
        {
            throw Refusal.Invalid($"A review may have a note of {LongestNote:N0} characters, and {MostChanges:N0} changes.");
        }

        var decided = await address.LoadAsync(store, cancellation);
        var profile = decided.Report.Profile;
        var standing = (await store.Reviews.HistoryAsync(profile.Key, cancellation))
            .Find(review => review.UndoneAt is null)?.FlagsFor(profile);
        var flags = (asked.Decision, asked.Changes) switch
        {
            (null, null or []) when decided.Decision.Verdict != Verdict.Unscored => ReviewFlags.Accept(decided),
            (null, { Count: > 0 } changes) => ReviewFlags.Change(profile, standing ?? decided.Flags(), changes),
            ({ } verdict and not Verdict.Unscored, null or []) => ReviewFlags.Decide(profile, standing ?? decided.Flags(), verdict),
            _ => throw Refusal.Invalid(
                "Give either a decision (good, suspect or bad) or changes. An unscored profile has no decision to accept."),
        };

        var isAccepted = asked is { Decision: null, Changes: null or [] };
        var review = new Review(Guid.NewGuid(), profile.Key, Gatekeeper.RequireReviewer(request, settings),
            isAccepted ? decided.Decision.Verdict : ReviewFlags.VerdictOf(flags), asked.Note?.Trim() ?? "", flags);
        await store.Reviews.AddAsync(review, cancellation);
        publisher.Wake();
        return TypedResults.Created($"/api/reviews/{review.Id}", await FindAsync(review.Id, store, cancellation));
    }

    private static async Task<ReviewRow> FindAsync(Guid id, Store store, CancellationToken cancellation) =>
        ReviewRow.Of(await store.Reviews.FindAsync(id, cancellation) ?? throw Refusal.NotFound("There is no such review."));

    private static async Task<ReviewRow> UndoAsync(
        Guid id, HttpRequest request, PortalSettings settings, Store store, ReviewPublisher publisher, CancellationToken cancellation)
    {
        await store.Reviews.UndoAsync(id, Gatekeeper.RequireReviewer(request, settings), cancellation);
        publisher.Wake();
        return await FindAsync(id, store, cancellation);
    }
}

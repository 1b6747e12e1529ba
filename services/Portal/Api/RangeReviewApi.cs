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

/// <summary>Gives a flag from 1 to 4 to every value of one parameter over a range of cycles.</summary>
/// <param name="LastCycle">Without one, the review covers all later cycles, and those still to come.</param>
/// <param name="Revision">That of the float as the reviewer saw it. If it is given and no longer holds, the review is refused.</param>
internal sealed record RangeRequest(
    Parameter Parameter, int Flag, int FirstCycle, int? LastCycle = null, string? Note = null, string? Revision = null);

internal sealed record RangeRow(
    Guid Id, Parameter Parameter, int? Flag, int FirstCycle, int? LastCycle,
    string Reviewer, DateTime ReviewedAt, string Note, string? UndoneBy, DateTime? UndoneAt)
{
    public static RangeRow Of(RangeReview range) => new(
        Guid.Parse(range.Id), range.Parameter, range.Flag.ToDigit(), range.FirstCycle, range.LastCycle,
        range.Reviewer, range.ReviewedAt, range.Note, range.UndoneBy, range.UndoneAt);
}

internal static class RangeReviewApi
{
    public static void Map(RouteGroupBuilder api)
    {
        var ranges = api.MapGroup("").ProducesProblem(StatusCodes.Status404NotFound);
        ranges.MapPost("/floats/{wmo}/range-reviews", AddAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Flag one parameter over a range of cycles");
        ranges.MapGet("/range-reviews/{id:guid}", FindAsync).WithSummary("One range review");
        ranges.MapDelete("/range-reviews/{id:guid}", UndoAsync).WithSummary("Undo a range review on all its cycles; it stays on record");
    }

    private static async Task<Created<RangeRow>> AddAsync(
        string wmo, RangeRequest asked, HttpRequest request,
        PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var id = Guid.NewGuid();
        var range = new RangeReview
        {
            Id = id.ToString(),
            Platform = ProfileAddress.Decoded(wmo),
            Parameter = asked.Parameter,
            Flag = ReviewRequest.ToFlag(asked.Flag),
            FirstCycle = asked.FirstCycle,
            LastCycle = asked.LastCycle,
            Reviewer = Gatekeeper.RequireReviewer(request, settings),
            Note = ReviewRequest.ToNote(asked.Note),
        };
        if (!(await FloatApi.LoadAsync(range.Platform, store, cancellation)).Exists(decided => range.Covers(decided.Report.Profile)))
        {
            throw Refusal.Invalid($"No cycle of float {range.Platform} in that range has values of {range.Parameter.ToCode()}.");
        }

        bool IsCurrent(List<DecidedProfile> decided, Dictionary<ProfileKey, Review> standing) =>
            Revision.Of(decided, standing) == asked.Revision;

        if (!await store.Ranges.AddAsync(range, asked.Revision is null ? null : IsCurrent, cancellation))
        {
            throw Revision.Stale($"float {range.Platform}");
        }

        publisher.Wake();
        return TypedResults.Created($"/api/range-reviews/{id}", await FindAsync(id, store, cancellation));
    }

    private static async Task<RangeRow> FindAsync(Guid id, Store store, CancellationToken cancellation) =>
        RangeRow.Of(await LoadAsync(id, store, cancellation));

    private static async Task<RangeRow> UndoAsync(
        Guid id, HttpRequest request, PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var range = await LoadAsync(id, store, cancellation);
        await store.Ranges.UndoAsync(range, Gatekeeper.RequireReviewer(request, settings), cancellation);
        publisher.Wake();
        return await FindAsync(id, store, cancellation);
    }

    private static async Task<RangeReview> LoadAsync(Guid id, Store store, CancellationToken cancellation) =>
        await store.Ranges.FindAsync(id, cancellation) ?? throw Refusal.NotFound("There is no such range review.");
}

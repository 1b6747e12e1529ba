using ArgoQc.Argo.Profiles;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Portal.Reviews;
using ArgoQc.Portal.Safety;
using ArgoQc.Reviews;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

internal sealed record PreviewParameters(
    [FromQuery(Name = "parameter")] string Parameter,
    [FromQuery(Name = "flag")] int Flag,
    [FromQuery(Name = "first_cycle")] int FirstCycle,
    [FromQuery(Name = "last_cycle")] int? LastCycle,
    [FromQuery(Name = "replaces")] Guid? Replaces);

/// <param name="Replaces">The range that this one was edited from, if any.</param>
internal sealed record RangeRow(
    Guid Id, Parameter Parameter, int? Flag, int FirstCycle, int? LastCycle,
    string Reviewer, DateTime ReviewedAt, string Note, string? UndoneBy, DateTime? UndoneAt, Guid? Replaces)
{
    public static RangeRow Of(RangeReview range) => new(
        Guid.Parse(range.Id), range.Parameter, range.Flag.ToDigit(), range.FirstCycle, range.LastCycle,
        range.Reviewer, range.ReviewedAt, range.Note, range.UndoneBy, range.UndoneAt,
        Replaces: range.Replaces is null ? null : Guid.Parse(range.Replaces));
}

internal static class RangeReviewApi
{
    public static void Map(RouteGroupBuilder api)
    {
        var ranges = api.MapGroup("").ProducesProblem(StatusCodes.Status404NotFound);
        ranges.MapPost("/floats/{wmo}/range-reviews", AddAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Flag one parameter over a range of cycles");
        ranges.MapGet("/floats/{wmo}/range-reviews/preview", PreviewAsync).WithSummary("Which flags a range review would raise and lower");
        ranges.MapGet("/range-reviews/{id:guid}", FindAsync).WithSummary("One range review");
        ranges.MapDelete("/range-reviews/{id:guid}", UndoAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Undo a range review on all its cycles; it stays on record");
    }

    private static async Task<Created<RangeRow>> AddAsync(
        string wmo, RangeRequest asked, HttpRequest request,
        PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var range = asked.ToRange(ProfileAddress.Decoded(wmo), Gatekeeper.RequireReviewer(request, settings));
        await FloatApi.LoadAsync(range.Platform, store, cancellation);
        await store.Ranges.AddAsync(range, ofFloat => asked.Check(range, ofFloat), cancellation);
        publisher.Wake();
        var stored = await LoadAsync(Guid.Parse(range.Id), store, cancellation);
        if (stored.Platform != range.Platform)
        {
            throw new Refusal(StatusCodes.Status409Conflict, "Your review was not saved: another float's review has that id.");
        }

        return TypedResults.Created($"/api/range-reviews/{range.Id}", RangeRow.Of(stored));
    }

    private static async Task<RangePreview> PreviewAsync(
        string wmo, [AsParameters] PreviewParameters asked, Store store, CancellationToken cancellation)
    {
        var parameter = asked.Parameter.ToUpperInvariant() switch
        {
            "PRES" => Parameter.Pres,
            "TEMP" => Parameter.Temp,
            "PSAL" => Parameter.Psal,
            _ => throw Refusal.Invalid("parameter must be pres, temp or psal."),
        };
        var request = new RangeRequest(parameter, asked.Flag, asked.FirstCycle, asked.LastCycle, Replaces: asked.Replaces);
        var range = request.ToRange(ProfileAddress.Decoded(wmo), reviewer: "");
        return RangePreview.Of(range, await FloatApi.LoadAsync(range.Platform, store, cancellation));
    }

    private static async Task<RangeRow> FindAsync(Guid id, Store store, CancellationToken cancellation) =>
        RangeRow.Of(await LoadAsync(id, store, cancellation));

    private static async Task<RangeRow> UndoAsync(
        Guid id, string? revision, HttpRequest request,
        PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var range = await LoadAsync(id, store, cancellation);
        var reviewer = Gatekeeper.RequireReviewer(request, settings);
        await store.Ranges.UndoAsync(range, reviewer, ofFloat => Revision.Require(revision, ofFloat, "undone"), cancellation);
        publisher.Wake();
        return await FindAsync(id, store, cancellation);
    }

    private static async Task<RangeReview> LoadAsync(Guid id, Store store, CancellationToken cancellation) =>
        await store.Ranges.FindAsync(id, cancellation) ?? throw Refusal.NotFound("There is no such range review.");
}

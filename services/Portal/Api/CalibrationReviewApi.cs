using ArgoQc.Argo.Decisions;
using ArgoQc.Calibrating;
using ArgoQc.Hosting;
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

/// <param name="Breaks">Null if the operator left them to the fit.</param>
/// <param name="Verdicts">Those that the operator set, by the first cycle of the stretch.</param>
internal sealed record CalibrationRow(
    Guid Id, IReadOnlyList<int>? Breaks, IReadOnlyDictionary<int, CalibrationVerdict> Verdicts, IReadOnlyList<AcceptedStretch> Stretches,
    string Reviewer, DateTime ReviewedAt, string Note, string? UndoneBy, DateTime? UndoneAt)
{
    public static CalibrationRow Of(CalibrationReview review) => new(
        review.Id, review.Breaks, review.Verdicts, review.Stretches,
        review.Reviewer, review.ReviewedAt, review.Note, review.UndoneBy, review.UndoneAt);
}

internal static class CalibrationReviewApi
{
    public static void Map(RouteGroupBuilder api)
    {
        var reviews = api.MapGroup("").ProducesProblem(StatusCodes.Status404NotFound);
        reviews.MapPost("/floats/{wmo}/calibration-reviews", AddAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Accept a calibration of the float's salinity");
        reviews.MapGet("/calibration-reviews/{id:guid}", FindAsync).WithSummary("One accepted calibration");
        reviews.MapDelete("/calibration-reviews/{id:guid}", UndoAsync).ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Undo an accepted calibration on all its cycles; it stays on record");
    }

    /// <summary>Its references are those of the model that decided on the float's latest profile.</summary>
    public static async Task<Calibrator> CalibratorAsync(
        List<ReviewedProfile> ofFloat, ModelRegistry models, CancellationToken cancellation) =>
        new(await models.GetAsync(CalibrationRequest.Current(ofFloat)[^1].Decided.Decision.ModelId, cancellation));

    private static async Task<Created<CalibrationRow>> AddAsync(
        string wmo, CalibrationRequest asked, HttpRequest request,
        PortalSettings settings, Store store, ModelRegistry models, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var reviewer = Gatekeeper.RequireReviewer(request, settings);
        var platform = ProfileAddress.Decoded(wmo);
        var calibrator = await CalibratorAsync(await FloatApi.LoadAsync(platform, store, cancellation), models, cancellation);
        var id = asked.Id ?? Guid.NewGuid();
        await store.Calibrations.AddAsync(platform, id, ofFloat => asked.Accept(ofFloat, calibrator, reviewer), cancellation);
        publisher.Wake();
        var stored = await LoadAsync(id, store, cancellation);
        if (stored.Platform != platform)
        {
            throw new Refusal(StatusCodes.Status409Conflict, "Your review was not saved: another float's review has that id.");
        }

        return TypedResults.Created($"/api/calibration-reviews/{id}", CalibrationRow.Of(stored));
    }

    private static async Task<CalibrationRow> FindAsync(Guid id, Store store, CancellationToken cancellation) =>
        CalibrationRow.Of(await LoadAsync(id, store, cancellation));

    private static async Task<CalibrationRow> UndoAsync(
        Guid id, string? revision, HttpRequest request,
        PortalSettings settings, Store store, OutboxPublisher publisher, CancellationToken cancellation)
    {
        var review = await LoadAsync(id, store, cancellation);
        var reviewer = Gatekeeper.RequireReviewer(request, settings);
        await store.Calibrations.UndoAsync(review, reviewer, ofFloat => Revision.Require(revision, ofFloat, "undone"), cancellation);
        publisher.Wake();
        return await FindAsync(id, store, cancellation);
    }

    private static async Task<CalibrationReview> LoadAsync(Guid id, Store store, CancellationToken cancellation) =>
        await store.Calibrations.FindAsync(id, cancellation) ?? throw Refusal.NotFound("There is no such accepted calibration.");
}

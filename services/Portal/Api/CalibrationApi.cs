using System.Globalization;
using ArgoQc.Argo.Decisions;
using ArgoQc.Calibrating;
using ArgoQc.Checking;
using ArgoQc.Checking.Report.Calibration;
using ArgoQc.Exporting;
using ArgoQc.Hosting;
using ArgoQc.Portal.Reviews;
using ArgoQc.Reviews;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <param name="Breaks">Such as 90,140, or none.</param>
/// <param name="Verdicts">By the first cycle of the stretch, such as 90:correct,140:reject.</param>
/// <param name="Refit">Asks for a new fit even where an accepted calibration stands, as breaks and verdicts also do.</param>
internal sealed record ChoiceParameters(
    [FromQuery(Name = "breaks")] string? Breaks,
    [FromQuery(Name = "verdicts")] string? Verdicts,
    [FromQuery(Name = "refit")] bool? Refit)
{
    /// <summary>Null if no new fit is asked for.</summary>
    public CalibrationRequest? ToRequest()
    {
        if (Breaks is null && Verdicts is null && Refit != true)
        {
            return null;
        }

        Dictionary<int, CalibrationVerdict> verdicts = [];
        foreach (var pair in Items(Verdicts))
        {
            if (pair.Split(':') is not [var cycle, var verdict])
            {
                throw Refusal.Invalid($"'verdicts' takes pairs such as 90:correct, not '{pair}'.");
            }

            verdicts[ToCycle(cycle)] = ToVerdict(verdict);
        }

        return new CalibrationRequest(Breaks switch { null => null, "none" => [], _ => [.. Items(Breaks).Select(ToCycle)] }, verdicts);
    }

    private static string[] Items(string? list) => list?.Split(',', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static int ToCycle(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var cycle)
        ? cycle
        : throw Refusal.Invalid($"A cycle must be a whole number, not '{text}'.");

    private static CalibrationVerdict ToVerdict(string text) =>
        Array.FindAll(Enum.GetValues<CalibrationVerdict>(), verdict => CalibrationWriter.Name(verdict) == text) is [var found]
            ? found
            : throw Refusal.Invalid($"A verdict must be none, correct or reject, not '{text}'.");
}

/// <summary>One primary profile, under the names of the columns of <c>calibrate</c>.</summary>
internal sealed record CalibratedRow(
    int Cycle, string Direction, double? PsalCorrection, double? PsalCorrectionError, double? MeasuredOffset, int? Segment)
{
    public static CalibratedRow Of(CalibratedCycle cycle) => new(
        cycle.Key.Cycle, cycle.Key.DirectionCode, cycle.PsalCorrection,
        PsalCorrectionError: cycle.PsalCorrection is null ? null : cycle.Calibration?.Error,
        cycle.Measured.Offset, cycle.Stretch?.Segment);
}

/// <param name="CannotTell">Why there is no calibration; null if there is one.</param>
/// <param name="Accepted">The accepted calibration that this is; null for a new fit.</param>
/// <param name="UnseenProfiles">Those that have come or been revised since it was accepted, on which it has no say.</param>
/// <param name="Reviews">All accepted calibrations, oldest first, with those undone.</param>
/// <param name="Revision">To send with an acceptance.</param>
internal sealed record CalibrationDetail(
    string Summary, string? CannotTell, IReadOnlyList<Stretch> Stretches, IReadOnlyList<CalibratedRow> Cycles,
    IReadOnlyList<EvidenceFigure> Figures, CalibrationRow? Accepted, int UnseenProfiles, IReadOnlyList<CalibrationRow> Reviews,
    string Revision);

internal static class CalibrationApi
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/floats/{wmo}/calibration", DetailAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("The calibration of a float's salinity with its evidence: the accepted one, or a new fit. It stores nothing.");

    private static async Task<CalibrationDetail> DetailAsync(
        string wmo, [AsParameters] ChoiceParameters asked, Store store, ModelRegistry models, CancellationToken cancellation)
    {
        var request = asked.ToRequest();
        var platform = ProfileAddress.Decoded(wmo);
        var ofFloat = await FloatApi.LoadAsync(platform, store, cancellation);
        var reviews = await store.Calibrations.OfFloatAsync(platform, cancellation);
        var calibrator = await CalibrationReviewApi.CalibratorAsync(ofFloat, models, cancellation);
        var accepted = request is null ? CalibrationReview.Standing(reviews) : null;
        var (_, _, calibration) = accepted is null
            ? (request ?? new CalibrationRequest()).Fit(ofFloat, calibrator)
            : StoreCalibration.AsAccepted(CalibrationRequest.Current(ofFloat), calibrator, accepted);
        return new CalibrationDetail(
            CalibrationWriter.Describe(calibration),
            calibration.CannotTell,
            calibration.Stretches,
            [.. calibration.Cycles.Select(CalibratedRow.Of)],
            CalibrationEvidence.Of("float", calibration),
            accepted is null ? null : CalibrationRow.Of(accepted),
            UnseenProfiles: accepted is null ? 0 : ofFloat.Count(IsUnseen),
            reviews.ConvertAll(CalibrationRow.Of),
            Revision.Of(ofFloat));
    }

    private static bool IsUnseen(ReviewedProfile profile) =>
        Review.AcceptedCalibration(profile.Decided.Report.Profile, profile.Reviews) is null;
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Calibrating;
using ArgoQc.Checking;
using ArgoQc.Exporting;
using ArgoQc.Portal.Api;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Portal.Reviews;

/// <summary>Accepts the calibration of a float's salinity that follows from a choice. What is left out, the fit chooses.</summary>
/// <param name="Breaks">The cycles at which a new stretch starts.</param>
/// <param name="Verdicts">By the first cycle of the stretch.</param>
/// <param name="Revision">That of the float as the reviewer saw it. If it is given and no longer holds, the review is refused.</param>
/// <param name="Id">One of the caller's making lets it repeat the request, which then stores nothing new.</param>
internal sealed record CalibrationRequest(
    IReadOnlyList<int>? Breaks = null, Dictionary<int, CalibrationVerdict>? Verdicts = null,
    string? Note = null, string? Revision = null, Guid? Id = null)
{
    // The fit's time grows steeply with its terms, and no sensor changes its ways so often.
    private const int MostBreaks = 50;

    /// <summary>The profiles that a calibration rests on: those whose decision is on their present measurements.</summary>
    public static List<ReviewedProfile> Current(List<ReviewedProfile> ofFloat) =>
        ofFloat.FindAll(profile => !profile.IsOutdated) is [_, ..] current
            ? current
            : throw Refusal.Invalid("All of the float's profiles have been revised, and await a new decision.");

    /// <summary>Refuses a choice that does not fit the float.</summary>
    public CalibratedFloat Fit(List<ReviewedProfile> ofFloat, Calibrator calibrator)
    {
        var profiles = Current(ofFloat);
        CheckBreaks(firstCycle: profiles[0].Decided.Report.Key.Cycle, lastCycle: profiles[^1].Decided.Report.Key.Cycle);
        var calibrated = StoreCalibration.Of(profiles, calibrator, new CalibrationChoice(Breaks) { Verdicts = Verdicts ?? [] });
        var starts = calibrated.Calibration.Stretches.Select(stretch => stretch.FirstCycle).ToList();
        if (starts.Count > 0 && Verdicts?.Keys.Except(starts).ToList() is [var stray, ..])
        {
            throw Refusal.Invalid($"No stretch starts at cycle {stray}. They start at {string.Join(", ", starts)}.");
        }

        return calibrated;
    }

    public AcceptedFit Accept(List<ReviewedProfile> ofFloat, Calibrator calibrator, string reviewer)
    {
        Reviews.Revision.Require(Revision, ofFloat, "saved");
        var (profiles, _, calibration) = Fit(ofFloat, calibrator);
        if (calibration.CannotTell is { } reason)
        {
            throw Refusal.Invalid($"Float {calibration.Offsets.Platform} has no calibration to accept: {reason}.");
        }

        var review = new CalibrationReview
        {
            Id = Id ?? Guid.NewGuid(),
            Platform = calibration.Offsets.Platform,
            Reviewer = reviewer,
            Note = ReviewRequest.ToNote(Note),
            Breaks = Breaks,
            Verdicts = Verdicts ?? [],
            Stretches = [.. calibration.Stretches.Select(one => new AcceptedStretch(one.FirstCycle, one.LastCycle, one.Verdict))],
        };
        var numbers = from decided in profiles
                      let found = calibration.Of(decided.Report.Key)
                      where found is not null
                      select (decided.Report.Profile, found);
        return new AcceptedFit(review, [.. numbers]);
    }

    private void CheckBreaks(int firstCycle, int lastCycle)
    {
        if (Breaks?.Count > MostBreaks)
        {
            throw Refusal.Invalid($"A calibration may have {MostBreaks} breaks, not {Breaks.Count}.");
        }

        if (Breaks?.Where(cycle => cycle <= firstCycle || cycle > lastCycle).ToList() is [var outside, ..])
        {
            throw Refusal.Invalid($"A break must lie after cycle {firstCycle} and no later than cycle {lastCycle}, not at {outside}.");
        }
    }
}

using System.Runtime.CompilerServices;
using ArgoQc.Argo.Profiles;
using ArgoQc.Calibrating;
using ArgoQc.Checking;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Exporting;

/// <summary>Calibrates a store's floats, each against the references of the model that decided on its latest profile.</summary>
public sealed class StoreCalibration(Store store)
{
    private readonly Dictionary<string, Calibrator> _calibrators = [];

    /// <param name="filter">Picks floats by any of their profiles. A calibration always rests on all.</param>
    /// <param name="choice">Null gives the accepted calibration where one stands, and else leaves all to the fit.</param>
    public async IAsyncEnumerable<CalibratedFloat> ReadAsync(
        ProfileFilter filter, CalibrationChoice? choice, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var platforms = await store.Profiles.PlatformsAsync(cancellation);
        foreach (var platform in platforms.Where(platform => filter.Floats.Count == 0 || filter.Floats.Contains(platform)))
        {
            var profiles = await store.Reviews.LoadAsync([new CycleSpan(platform)], cancellation);
            profiles.RemoveAll(profile => profile.IsOutdated);
            if (profiles.Exists(profile => filter.Picks(profile.Decided.Report)))
            {
                var calibrator = await CalibratorAsync(profiles[^1].Decided.Decision.ModelId, cancellation);
                var accepted = CalibrationReview.Standing(await store.Calibrations.OfFloatAsync(platform, cancellation));
                yield return choice is null && accepted is not null
                    ? AsAccepted(profiles, calibrator, accepted)
                    : Of(profiles, calibrator, choice);
            }
        }
    }

    /// <param name="profiles">One float's, in key order; at least one.</param>
    public static CalibratedFloat Of(List<ReviewedProfile> profiles, Calibrator calibrator, CalibrationChoice? choice)
    {
        var reviews = profiles.ToDictionary(profile => profile.Decided.Report.Key, profile => profile.Reviews);
        var decided = profiles.ConvertAll(profile => profile.Decided);

        // A calibration's own flags must not steer the next one.
        var offsets = calibrator.Measure(decided, key => [.. reviews[key].Where(review => review.Calibration is null)]);
        return new CalibratedFloat(decided, key => reviews[key], FloatCalibration.Fit(offsets, choice));
    }

    /// <summary>
    /// The stretches and numbers that an operator accepted. A profile that has been revised since is fitted anew under the operator's
    /// choice, and the cycles that came later get the automatic fit, in stretches of their own.
    /// </summary>
    /// <param name="profiles">One float's, in key order; at least one.</param>
    public static CalibratedFloat AsAccepted(List<ReviewedProfile> profiles, Calibrator calibrator, CalibrationReview accepted)
    {
        var automatic = Of(profiles, calibrator, choice: null);
        var offsets = automatic.Calibration.Offsets;
        var chosen = FloatCalibration.Fit(offsets, new CalibrationChoice(accepted.Breaks) { Verdicts = accepted.Verdicts });
        var firstUnseen = accepted.Stretches[^1].LastCycle + 1;
        var later = automatic.Calibration.Stretches.Where(stretch => stretch.LastCycle >= firstUnseen)
            .Select(stretch => new AcceptedStretch(Math.Max(stretch.FirstCycle, firstUnseen), stretch.LastCycle, stretch.Verdict));
        var stretches = accepted.Stretches.Concat(later)
            .Select((stretch, place) => new Stretch(Segment: place + 1, stretch.FirstCycle, stretch.LastCycle, stretch.Verdict))
            .ToList();

        CalibratedCycle Combine(CalibratedCycle underChoice, CalibratedCycle underFit)
        {
            var cycle = underChoice.Key.Cycle < firstUnseen ? underChoice : underFit;
            var kept = Review.AcceptedCalibration(cycle.Measured.Report.Profile, automatic.ReviewsOf(cycle.Key));
            return cycle with { Stretch = stretches.Find(one => one.Holds(cycle.Key.Cycle)), Calibration = kept ?? cycle.Calibration };
        }

        List<CalibratedCycle> cycles = [.. chosen.Cycles.Zip(automatic.Calibration.Cycles, Combine)];
        return automatic with { Calibration = new FloatCalibration(offsets, cycles, stretches) };
    }

    private async Task<Calibrator> CalibratorAsync(string modelId, CancellationToken cancellation)
    {
        if (!_calibrators.TryGetValue(modelId, out var calibrator))
        {
            calibrator = new Calibrator(await store.Models.LoadAsync(modelId, cancellation));
            _calibrators[modelId] = calibrator;
        }

        return calibrator;
    }
}

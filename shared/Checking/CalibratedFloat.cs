using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Calibrating;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.Reviews;

namespace ArgoQc.Checking;

/// <summary>All of a float's profiles, with their reviews and the calibration over its whole life.</summary>
/// <param name="Profiles">In key order.</param>
public sealed record CalibratedFloat(
    IReadOnlyList<DecidedProfile> Profiles, Func<ProfileKey, IReadOnlyList<Review>> ReviewsOf, FloatCalibration Calibration)
{
    /// <summary>Works on every core, and gives the floats in order.</summary>
    /// <param name="filter">Picks floats by any of their profiles. A calibration always rests on all.</param>
    /// <param name="choice">Null leaves all to the fit.</param>
    public static IEnumerable<CalibratedFloat> OfFiles(
        FloatStream floats, QcModel model, ProfileFilter filter, CalibrationChoice? choice, CancellationToken cancellation)
    {
        var checker = new Checker(model);
        var calibrator = new Calibrator(model);
        CalibratedFloat? Calibrate(FloatProfiles profiles)
        {
            if (!profiles.Reports.Any(filter.Picks))
            {
                return null;
            }

            var decided = checker.Check(profiles.Reports, cancellation);
            return new CalibratedFloat(decided, ReviewsOf: _ => [], FloatCalibration.Fit(calibrator.Measure(decided), choice));
        }

        return floats.Map(Calibrate, cancellation).OfType<CalibratedFloat>();
    }
}

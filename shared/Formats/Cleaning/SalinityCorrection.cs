using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Cleaning;

/// <summary>What to add to a profile's salinities: the adjusted ones in modes A and D, else the raw ones.</summary>
/// <param name="Error">One standard deviation of the corrected salinity; null if it is unknown.</param>
/// <param name="RemovesOffset">Whether the salinities are then free of the offset for which the model flagged them.</param>
public sealed record SalinityCorrection(double Size, double? Error, bool RemovesOffset)
{
    /// <summary>The decimals of a correction, and of a salinity that has one.</summary>
    private const int Digits = 4;

    // Reviewers leave an offset below this alone.
    private const double Negligible = 0.01;

    public static SalinityCorrection None { get; } = new(Size: 0, Error: null, RemovesOffset: false);

    /// <summary>If there is one, it gives the salinities from the raw ones, and <see cref="Size"/> only sums that up.</summary>
    public SalinityCalibration? Calibration { get; private init; }

    public bool IsBeyondCorrection => Calibration?.Verdict == CalibrationVerdict.Reject;

    /// <summary>The first that there is of an accepted calibration, the computed one and the model's correction.</summary>
    public static SalinityCorrection Of(DecidedProfile decided, IReadOnlyList<Review> reviews, SalinityCalibration? computed)
    {
        var calibration = Review.AcceptedCalibration(decided.Report.Profile, reviews) ?? computed;
        return calibration is null || decided.Report.DataMode == 'D' ? OfModel(decided, reviews) : OfCalibration(decided, calibration);
    }

    /// <summary>A calibration takes the place of the centre's adjustment too.</summary>
    public static SalinityCorrection OfCalibration(DecidedProfile decided, SalinityCalibration calibration)
    {
        if (calibration.Verdict == CalibrationVerdict.Reject)
        {
            return None with { Calibration = calibration };
        }

        var report = decided.Report;
        var made = AdjustedFlags.MedianChange(report.Profile.Psal, report.Adjusted?.Psal) ?? 0;
        var wanted = AdjustedFlags.MedianChange(report.Profile.Psal, Calibrated(report.Profile, calibration)) ?? 0;
        return new SalinityCorrection(Math.Round(wanted - made, Digits) + 0.0, calibration.Error, IsAnswered(decided.Decision, wanted))
        {
            Calibration = calibration,
        };
    }

    /// <summary>The model's correction, as far as the centre has not made it. What a reviewer has passed gets none.</summary>
    public static SalinityCorrection OfModel(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        var (report, decision) = decided;
        if (report.DataMode == 'D' || decision.PsalCorrection is not { } wanted)
        {
            return None;
        }

        var error = decision.PsalCorrectionError;
        if (AdjustedFlags.IsOffsetRemoved(decided))
        {
            return new SalinityCorrection(Size: 0, error, RemovesOffset: true);
        }

        var isOffset = decision.Findings.Any(finding => finding.Fault == FaultKind.SalinityOffset);
        if (wanted == 0 || (isOffset && IsPassedByReviewer(decided, reviews)))
        {
            return None with { Error = error };
        }

        // The centre's adjustment is completed, and never undone.
        var made = AdjustedFlags.MedianChange(report.Profile.Psal, report.Adjusted?.Psal) ?? 0;
        var rest = Math.Clamp(wanted - made, Math.Min(wanted, 0), Math.Max(wanted, 0));
        var isComplete = Math.Abs(made + rest - wanted) <= Negligible;
        return new SalinityCorrection(Math.Round(rest, Digits) + 0.0, error, RemovesOffset: isOffset && isComplete);
    }

    /// <summary>The corrected salinity of each level, whatever its flag; NaN where there is none.</summary>
    public float[] Apply(ProfileReport report)
    {
        if (Calibration is not null)
        {
            return Calibrated(report.Profile, Calibration);
        }

        var psal = report.Adjusted?.Psal ?? report.Profile.Psal;
        return Size == 0 ? [.. psal] : Array.ConvertAll(psal, value => (float)Math.Round(value + Size, Digits));
    }

    /// <summary>
    /// Whether the model's flags on all salinities are for an offset that a calibration settles. Where the model gave the sensor up, the
    /// calibration must remove at least half of what it saw, since a fit passes over a single wild cycle.
    /// </summary>
    private static bool IsAnswered(Decision decision, double calibrated) => decision.Fault switch
    {
        FaultKind.SalinitySensor => decision.PsalCorrection is { } seen && Math.Abs(seen - calibrated) < Math.Abs(seen) / 2,
        FaultKind.Noise => false,
        _ => decision.Findings.Any(finding => finding.Fault == FaultKind.SalinityOffset),
    };

    private static float[] Calibrated(Profile profile, SalinityCalibration calibration) => calibration.Verdict switch
    {
        CalibrationVerdict.Reject => Array.ConvertAll(profile.Psal, _ => float.NaN),
        CalibrationVerdict.None => [.. profile.Psal],
        _ => [.. profile.Psal.Zip(profile.Temp, (psal, temp) => (float)Math.Round((double)calibration.Apply(psal, temp), Digits))],
    };

    private static bool IsPassedByReviewer(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        if (reviews.Count == 0)
        {
            return false;
        }

        var flags = FinalFlags.OfReviews(decided, reviews).Levels.Psal;
        return flags.Count(CleanProfile.IsUsable) > flags.Count(flag => flag.IsDoubt());
    }
}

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
    internal const int Digits = 4;

    // Reviewers leave an offset below this alone.
    private const double Negligible = 0.01;

    public static SalinityCorrection None { get; } = new(Size: 0, Error: null, RemovesOffset: false);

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
        var made = AdjustmentOf(report);
        var rest = Math.Clamp(wanted - made, Math.Min(wanted, 0), Math.Max(wanted, 0));
        var isComplete = Math.Abs(made + rest - wanted) <= Negligible;
        return new SalinityCorrection(Math.Round(rest, Digits) + 0.0, error, RemovesOffset: isOffset && isComplete);
    }

    private static bool IsPassedByReviewer(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        if (reviews.Count == 0)
        {
            return false;
        }

        var flags = FinalFlags.OfReviews(decided, reviews).Levels.Psal;
        return flags.Count(CleanProfile.IsUsable) > flags.Count(flag => flag.IsDoubt());
    }

    /// <summary>The median of adjusted less raw salinity; 0 if there is none.</summary>
    private static double AdjustmentOf(ProfileReport report)
    {
        var adjusted = report.Adjusted?.Psal ?? [];
        var differences = adjusted.Zip(report.Profile.Psal, (after, before) => after - before).Where(float.IsFinite).Order().ToList();
        return differences.Count == 0 ? 0 : differences[differences.Count / 2];
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Reviews;

/// <summary>What an accepted calibration does to a profile's salinity flags. It speaks of the sensor, and never of single levels.</summary>
internal static class CalibrationEffect
{
    /// <summary>Of a profile's calibrations only one counts: the latest of these measurements, or else the latest.</summary>
    public static Review? Holding(Profile profile, IReadOnlyList<Review> reviews)
    {
        var calibrations = Review.Standing(reviews.Where(review => review.Calibration is not null));
        return calibrations.FindLast(review => review.IsOf(profile)) ?? calibrations.LastOrDefault();
    }

    /// <summary>A noisy sensor, or one that the model gave up, may have more wrong with it than an offset.</summary>
    public static bool IsOffset(Decision decision) => decision.Fault is not (FaultKind.Noise or FaultKind.SalinitySensor)
        && decision.Findings.Any(finding => finding.Fault == FaultKind.SalinityOffset);

    public static LevelFlags Reject(LevelFlags flags, Profile profile) => flags with
    {
        Psal = [.. flags.Psal.Zip(profile.Psal, (flag, psal) => float.IsNaN(psal) ? flag : FlagChange.Raise(flag, Flag.Bad))],
    };

    /// <summary>The model's flags without the one that it gave to every salinity. A value that no ocean can hold keeps its flag.</summary>
    public static LevelFlags WithoutModelOffset(LevelFlags flags, Profile profile)
    {
        var freed = AdjustedFlags.WithoutSalinityOffset(flags);
        return flags.Select(
            (parameter, level, flag) => OceanRange.Excludes(profile, parameter, level) ? flag : freed.Of(parameter)[level]);
    }

    /// <summary>A centre marks a drifting sensor by giving flag 3 to every salinity. Its flag 4 stays.</summary>
    public static LevelFlags? WithoutCentreOffset(LevelFlags? flags)
    {
        if (flags is null || Array.Exists(flags.Psal, flag => !flag.IsDoubt() && flag is not (Flag.Missing or Flag.Blank)))
        {
            return flags;
        }

        return flags with { Psal = Array.ConvertAll(flags.Psal, flag => flag == Flag.ProbablyBad ? Flag.Good : flag) };
    }

    /// <summary>A range with flag 3 says that salinity needs correcting, and a later correction answers that.</summary>
    public static List<Review> WithoutAnsweredDoubts(IReadOnlyList<Review> reviews, Review correction)
    {
        bool IsAnswered(Review review) =>
            review.Range is { Parameter: Parameter.Psal, Flag: Flag.ProbablyBad } && review.Sequence < correction.Sequence;

        return [.. reviews.Where(review => !IsAnswered(review))];
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.RealTime;

namespace ArgoQc.Reviews;

/// <summary>The model judges raw values. Its flags pass to the adjusted ones, except where the adjustment has mended the fault.</summary>
public static class AdjustedFlags
{
    // What may be left of an offset that counts as removed: this, or two errors of its estimate, but no more than half of it.
    private const double LeastResidual = 0.01;

    /// <summary>Whether the centre's adjustment of salinity is the one that the model asks for.</summary>
    public static bool IsOffsetRemoved(DecidedProfile decided)
    {
        var (report, decision) = decided;
        var isOffset = decision.Fault is FaultKind.SalinityOffset or FaultKind.SalinitySensor;
        if (!isOffset || decision.PsalCorrection is not ({ } correction and not 0) || report.Adjusted?.Psal is not { } adjusted)
        {
            return false;
        }

        var allowed = Math.Min(Math.Abs(correction) / 2, Math.Max(LeastResidual, 2 * (decision.PsalCorrectionError ?? 0)));
        return MedianChange(report.Profile.Psal, adjusted) is { } made && Math.Abs(made - correction) <= allowed;
    }

    /// <summary>The median of adjusted less raw values; null if no level has both.</summary>
    public static double? MedianChange(float[] raw, float[]? adjusted)
    {
        var differences = raw.Zip(adjusted ?? [], (before, after) => after - before).Where(float.IsFinite).Order().ToList();
        return differences.Count == 0 ? null : differences[differences.Count / 2];
    }

    /// <summary>What a file's adjusted flags become in mode A.</summary>
    /// <remarks>A level without an adjusted value keeps its blank or its 9, and an untested one changes only for a doubt.</remarks>
    /// <returns>Null if the profile has no such flags.</returns>
    public static LevelFlags? ForFile(DecidedProfile decided, IReadOnlyList<Review> reviews)
    {
        if (decided.Report is not { DataMode: 'A', Adjusted.Flags: { } own })
        {
            return null;
        }

        var final = FinalFlags.AsCentreAdjusted(decided, reviews, IsOffsetRemoved(decided)).Levels;
        return own.Select((parameter, level, old) =>
        {
            var flag = final.Of(parameter)[level];
            var stays = old is Flag.Blank or Flag.Missing || (old == Flag.Untested && !flag.IsDoubt());
            return stays ? old : flag;
        });
    }

    /// <summary>The raw flag serves where a value has no adjusted one.</summary>
    internal static LevelFlags? OfCentre(ProfileReport report)
    {
        if (report is not { DataMode: 'A', Adjusted.Flags: { } adjusted })
        {
            return report.Flags;
        }

        return adjusted.Select((parameter, level, flag) => flag == Flag.Blank ? report.Flags?.Of(parameter)[level] ?? flag : flag);
    }

    internal static LevelFlags OfModel(DecidedProfile decided, bool isOffsetRemoved)
    {
        var flags = WithoutSurfaceOffset(decided.Flags(), decided.Report);
        return isOffsetRemoved ? WithoutSalinityOffset(flags) : flags;
    }

    /// <summary>An offset gives one flag to every salinity. What is left are the levels with a worse one.</summary>
    internal static LevelFlags WithoutSalinityOffset(LevelFlags flags)
    {
        var ofOffset = Least(flags.Psal);
        return flags with { Psal = Array.ConvertAll(flags.Psal, flag => flag > ofOffset ? flag : Flag.Good) };
    }

    /// <summary>
    /// A level that lies above the surface only until its pressure is adjusted keeps no more than what is wrong with all of a sensor's
    /// values, or with its own.
    /// </summary>
    private static LevelFlags WithoutSurfaceOffset(LevelFlags flags, ProfileReport report)
    {
        var profile = report.Profile;
        if (report.Adjusted?.Pres is not { } adjusted || !Array.Exists(profile.Pres, OceanRange.IsAboveSurface))
        {
            return flags;
        }

        bool IsMended(int level) => OceanRange.IsAboveSurface(profile.Pres[level])
            && float.IsFinite(adjusted[level]) && !OceanRange.IsAboveSurface(adjusted[level]);

        var ofSensors = Enum.GetValues<Parameter>().ToDictionary(
            parameter => parameter, parameter => Least(flags.Of(parameter).Where((_, level) => !IsMended(level))));
        return flags.Select((parameter, level, flag) =>
        {
            var isImpossible = parameter != Parameter.Pres && OceanRange.Excludes(profile, parameter, level);
            return IsMended(level) && flag.IsDoubt() && !isImpossible ? ofSensors[parameter] : flag;
        });
    }

    private static Flag Least(IEnumerable<Flag> flags) => flags.Where(flag => flag != Flag.Missing).DefaultIfEmpty(Flag.Good).Min();
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Formats.Cleaning;

/// <summary>Picks the usable values of one profile, and counts why each of the others is not.</summary>
internal sealed class UsableValues(DecidedProfile decided, IReadOnlyList<Review> reviews, SalinityCorrection correction)
{
    private readonly ProfileReport _report = decided.Report;

    public FinalFlags Final { get; } = FinalFlags.OfAdjusted(decided, reviews, correction.RemovesOffset);

    public CleanTally Tally { get; } = new();

    private LevelFlags Unreviewed => field ??= FinalFlags.OfAdjusted(decided, [], correction.RemovesOffset).Levels;

    public List<CleanLevel> ToLevels()
    {
        var pres = Pick(Parameter.Pres, usablePres: null);
        var temp = Pick(Parameter.Temp, pres);
        var psal = Pick(Parameter.Psal, pres);
        var levels = new List<CleanLevel>((int)Tally.Kept(Parameter.Pres));
        for (var level = 0; level < pres.Length; level++)
        {
            if (!float.IsNaN(pres[level]))
            {
                var error = float.IsNaN(psal[level]) ? float.NaN : ErrorAt(level);
                levels.Add(new CleanLevel(level, pres[level], temp[level], psal[level], error));
            }
        }

        return levels;
    }

    /// <summary>A doubt passes from pressure to the level, and from temperature to salinity.</summary>
    private static bool Doubts(LevelFlags? flags, Parameter parameter, int level)
    {
        for (var cause = Parameter.Pres; flags is not null && cause <= parameter; cause++)
        {
            if (flags.Of(cause)[level].IsDoubt())
            {
                return true;
            }
        }

        return false;
    }

    private float[] Pick(Parameter parameter, float[]? usablePres)
    {
        var raw = _report.Profile.Values(parameter);
        var flags = Final.Levels.Of(parameter);
        float[] values = parameter == Parameter.Psal ? correction.Apply(_report) : [.. _report.Adjusted?.Values(parameter) ?? raw];
        var kept = 0;
        for (var level = 0; level < values.Length; level++)
        {
            var hasValue = float.IsFinite(values[level]);
            var hasPressure = usablePres is null || !float.IsNaN(usablePres[level]);
            if (hasValue && hasPressure && CleanProfile.IsUsable(flags[level]))
            {
                kept++;
                continue;
            }

            if (hasValue || !float.IsNaN(raw[level]))
            {
                Tally.CountDropped(parameter, CauseOfDrop(parameter, level, hasValue));
            }

            values[level] = float.NaN;
        }

        Tally.CountKept(parameter, kept);
        return values;
    }

    private DropCause CauseOfDrop(Parameter parameter, int level, bool hasValue)
    {
        if (parameter == Parameter.Psal && correction.IsBeyondCorrection)
        {
            return DropCause.BeyondCorrection;
        }

        var flag = Final.Levels.Of(parameter)[level];
        if (_report.Labels?.Of(parameter)[level] == flag && !CleanProfile.IsUsable(flag))
        {
            return DropCause.DelayedMode;
        }

        if (!flag.IsDoubt())
        {
            if (!hasValue)
            {
                return DropCause.NoAdjustedValue;
            }

            return CleanProfile.IsUsable(flag) ? DropCause.NoPressure : DropCause.Untested;
        }

        if (reviews.Count > 0 && !Unreviewed.Of(parameter)[level].IsDoubt())
        {
            return DropCause.Reviewer;
        }

        if (Doubts(_report.Adjusted?.Flags ?? _report.Flags, parameter, level))
        {
            return DropCause.Centre;
        }

        return Doubts(decided.Decision.ListedFlags, parameter, level) ? DropCause.ExclusionList : DropCause.Model;
    }

    /// <summary>The centre's error holds for its own salinity, and not for one that we have changed.</summary>
    private float ErrorAt(int level)
    {
        var ofCentre = _report.Adjusted?.PsalError?[level] ?? float.NaN;
        if (correction is { Size: 0, Calibration: null } && float.IsFinite(ofCentre))
        {
            return ofCentre;
        }

        return (float)(correction.Error ?? double.NaN);
    }
}

using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Decisions;

public static class DecisionFlags
{
    /// <summary>
    /// A flag for each level. A model that judges only whole profiles cannot say which value is wrong, so its doubt makes every
    /// temperature and salinity probably bad, as Argo's own whole-profile drift test does.
    /// </summary>
    public static LevelFlags Flags(this DecidedProfile decided)
    {
        if (decided.Decision.Levels is { } levels)
        {
            return levels.Flags;
        }

        var profile = decided.Report.Profile;
        var (presFlag, valueFlag) = decided.Decision.Verdict switch
        {
            Verdict.Good => (Flag.Good, Flag.Good),
            Verdict.Unscored => (Flag.Untested, Flag.Untested),
            _ => (Flag.Untested, Flag.ProbablyBad),
        };
        return new LevelFlags(All(profile.Pres, presFlag), All(profile.Temp, valueFlag), All(profile.Psal, valueFlag));
    }

    /// <summary>The same decision and scores with other flags.</summary>
    public static DecidedProfile WithFlags(this DecidedProfile decided, LevelFlags flags)
    {
        float[] unscored = [.. Enumerable.Repeat(float.NaN, flags.Pres.Length)];
        var levels = decided.Decision.Levels ?? new LevelDecisions(flags, unscored, unscored);
        return decided with { Decision = decided.Decision with { Levels = levels with { Flags = flags } } };
    }

    /// <summary>The same decision with one more reason.</summary>
    public static Decision WithReason(this Decision decision, string reason) =>
        decision with { Reason = decision.Reason.Length == 0 ? reason : $"{decision.Reason}; {reason}" };

    /// <summary>Any flag 4 makes a profile bad, and any 3 suspect.</summary>
    /// <param name="stationFlags">Those of the position and the date, if they count.</param>
    public static Verdict ToVerdict(this LevelFlags flags, params Flag?[] stationFlags)
    {
        bool Has(Flag flag) =>
            flags.Pres.Contains(flag) || flags.Temp.Contains(flag) || flags.Psal.Contains(flag) || Array.IndexOf(stationFlags, flag) >= 0;

        if (Has(Flag.Bad))
        {
            return Verdict.Bad;
        }

        return Has(Flag.ProbablyBad) ? Verdict.Suspect : Verdict.Good;
    }

    /// <summary>A copy in which nothing is untested, since a person has looked at it.</summary>
    public static LevelFlags AsReviewed(this LevelFlags flags, Profile profile)
    {
        static Flag Reviewed(float value, Flag flag) => flag switch
        {
            _ when float.IsNaN(value) => Flag.Missing,
            Flag.Untested or Flag.Missing => Flag.Good,
            _ => flag,
        };
        return LevelFlags.From(parameter => [.. profile.Values(parameter).Zip(flags.Of(parameter), Reviewed)]);
    }

    private static Flag[] All(float[] values, Flag flag)
    {
        var flags = new Flag[values.Length];
        for (var level = 0; level < flags.Length; level++)
        {
            flags[level] = float.IsNaN(values[level]) ? Flag.Missing : flag;
        }

        return flags;
    }
}

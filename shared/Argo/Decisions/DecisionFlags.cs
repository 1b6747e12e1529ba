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

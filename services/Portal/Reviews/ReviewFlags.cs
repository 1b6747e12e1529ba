using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Portal.Api;

namespace ArgoQc.Portal.Reviews;

/// <summary>Gives a flag from 1 to 4 to one parameter, on the levels from one to another inclusive.</summary>
internal sealed record FlagChange(Parameter Parameter, int FirstLevel, int LastLevel, int Flag);

/// <summary>Turns what a reviewer says into a flag for every level.</summary>
internal static class ReviewFlags
{
    public static Verdict VerdictOf(LevelFlags flags)
    {
        if (Has(flags, Flag.Bad))
        {
            return Verdict.Bad;
        }

        return Has(flags, Flag.ProbablyBad) ? Verdict.Suspect : Verdict.Good;
    }

    /// <summary>
    /// The model's own flags. A profile that is bad for its position, its date or an offset has no flag 4, and accepting it adds none.
    /// </summary>
    public static LevelFlags Accept(DecidedProfile decided)
    {
        var profile = decided.Report.Profile;
        return decided.Decision.Levels is { } levels
            ? Copy(profile, levels.Flags, flag => flag)
            : Decide(profile, decided.Flags(), decided.Decision.Verdict);
    }

    /// <summary>The levels that are flagged already carry the verdict; if there are none, every temperature and salinity does.</summary>
    public static LevelFlags Decide(Profile profile, LevelFlags current, Verdict verdict)
    {
        var wanted = verdict switch { Verdict.Bad => Flag.Bad, Verdict.Suspect => Flag.ProbablyBad, _ => Flag.Good };
        var overrules = VerdictOf(current) != verdict;
        var flags = Copy(profile, current, flag => overrules && flag is Flag.ProbablyBad or Flag.Bad ? wanted : flag);
        var whole = ((Parameter[])[Parameter.Temp, Parameter.Psal])
            .Select(parameter => new FlagChange(parameter, 0, profile.Levels - 1, wanted - Flag.Untested));
        return VerdictOf(flags) == verdict ? flags : Change(profile, flags, [.. whole]);
    }

    /// <summary>A missing value keeps its flag 9.</summary>
    public static LevelFlags Change(Profile profile, LevelFlags current, IReadOnlyList<FlagChange?> changes)
    {
        var flags = Copy(profile, current, flag => flag);
        foreach (var change in changes)
        {
            if (change is not { Flag: >= 1 and <= 4, FirstLevel: >= 0 } || change.LastLevel < change.FirstLevel
                || change.LastLevel >= profile.Levels)
            {
                throw Refusal.Invalid(
                    $"A change gives a flag from 1 to 4 to levels in rising order; this profile has {profile.Levels}, counted from 0.");
            }

            var target = change.Parameter switch { Parameter.Pres => flags.Pres, Parameter.Temp => flags.Temp, _ => flags.Psal };
            for (var level = change.FirstLevel; level <= change.LastLevel; level++)
            {
                target[level] = target[level] == Flag.Missing ? Flag.Missing : Flag.Untested + (byte)change.Flag;
            }
        }

        return flags;
    }

    private static bool Has(LevelFlags flags, Flag flag) => flags.Pres.Concat(flags.Temp).Concat(flags.Psal).Contains(flag);

    /// <summary>What a person has looked at is no longer untested.</summary>
    private static LevelFlags Copy(Profile profile, LevelFlags flags, Func<Flag, Flag> map)
    {
        Flag MapOne(float value, Flag flag) => flag switch
        {
            _ when float.IsNaN(value) => Flag.Missing,
            Flag.Untested or Flag.Missing => Flag.Good,
            _ => map(flag),
        };
        Flag[] Map(float[] values, Flag[] old) => [.. values.Zip(old, MapOne)];
        return new LevelFlags(Map(profile.Pres, flags.Pres), Map(profile.Temp, flags.Temp), Map(profile.Psal, flags.Psal));
    }
}

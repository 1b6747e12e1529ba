namespace ArgoQc.Argo.Profiles;

/// <summary>A run of neighbouring levels of one parameter whose flag changes from one value to another.</summary>
/// <param name="Parameter">PRES, TEMP or PSAL.</param>
/// <param name="Last">The last level of the run, which may be the first.</param>
public sealed record FlagChange(string Parameter, int First, int Last, Flag Old, Flag New)
{
    /// <summary>Whether it casts doubt on values. Marking an untested value good or missing only completes the first QC pass.</summary>
    public bool IsAlert => New.IsDoubt();

    /// <summary>Whether it takes a doubt back, as only a reviewer can.</summary>
    public bool IsLowering => Lowers(Old, New);

    public static bool Lowers(Flag old, Flag said) => old is Flag.ProbablyGood or Flag.ProbablyBad or Flag.Bad && said < old;

    /// <summary>
    /// Flags only rise, along blank, 0, 1, 2, 3, 4. A value that was changed (5) or estimated (8) counts as good, but keeps that
    /// mark unless it is doubted. Missing (9) is given only where no judgement stands, and is never taken away.
    /// </summary>
    public static Flag Raise(Flag old, Flag proposed) => (old, proposed) switch
    {
        (_, Flag.Untested or Flag.Blank) or (Flag.Missing, _) => old,
        (Flag.Blank or Flag.Untested, _) => proposed,
        (_, Flag.Missing) => old,
        (Flag.Changed or Flag.Estimated, Flag.ProbablyBad or Flag.Bad) => proposed,
        _ => proposed > old ? proposed : old,
    };

    /// <param name="old">Null if the profile came without flags, which makes them untested.</param>
    public static LevelFlags Raise(LevelFlags? old, LevelFlags proposed) =>
        new(Raise(old?.Pres, proposed.Pres), Raise(old?.Temp, proposed.Temp), Raise(old?.Psal, proposed.Psal));

    /// <summary>The runs whose flags rise or fall.</summary>
    public static List<FlagChange> Differences(LevelFlags? old, LevelFlags flags) =>
        [.. Runs("PRES", old?.Pres, flags.Pres), .. Runs("TEMP", old?.Temp, flags.Temp), .. Runs("PSAL", old?.Psal, flags.Psal)];

    /// <summary>The pressures at the ends of the run, or the nearest inside it that are known; NaN if none is.</summary>
    public (float Start, float Stop) Pressures(Profile profile)
    {
        var known = Array.FindAll(profile.Pres[First..(Last + 1)], float.IsFinite);
        return known.Length == 0 ? (float.NaN, float.NaN) : (known[0], known[^1]);
    }

    private static Flag[] Raise(Flag[]? old, Flag[] proposed)
    {
        var raised = new Flag[proposed.Length];
        for (var level = 0; level < raised.Length; level++)
        {
            raised[level] = Raise(old?[level] ?? Flag.Untested, proposed[level]);
        }

        return raised;
    }

    private static List<FlagChange> Runs(string parameter, Flag[]? old, Flag[] flags)
    {
        var runs = new List<FlagChange>();
        for (var level = 0; level < flags.Length; level++)
        {
            var before = old?[level] ?? Flag.Untested;
            var after = flags[level];

            // A parameter that the profile lacks altogether stays blank.
            if (after == before || (before == Flag.Blank && after == Flag.Missing))
            {
                continue;
            }

            if (runs is [.., var run] && run.Last == level - 1 && run.Old == before && run.New == after)
            {
                runs[^1] = run with { Last = level };
            }
            else
            {
                runs.Add(new FlagChange(parameter, level, level, before, after));
            }
        }

        return runs;
    }
}

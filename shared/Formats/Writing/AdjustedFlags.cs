using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Writing;

/// <summary>The flags of a mode A profile's adjusted values, which its users read. In real time they follow the raw flags.</summary>
internal static class AdjustedFlags
{
    // What may be left of an offset that counts as removed: this, or two errors of its estimate, but no more than half of it.
    private const double LeastResidual = 0.01;

    /// <summary>Whether the centre's adjustment is the one that the model asks for.</summary>
    public static bool RemovesOffset(double adjustment, double correction, double error) =>
        correction != 0 && Math.Abs(adjustment - correction) <= Math.Min(Math.Abs(correction) / 2, Math.Max(LeastResidual, 2 * error));

    /// <summary>
    /// An offset gives one flag to every salinity. What is left are the levels with a worse flag, or a doubted temperature or pressure.
    /// </summary>
    public static LevelFlags WithoutOffset(LevelFlags proposed)
    {
        var ofOffset = proposed.Psal.Where(flag => flag != Flag.Missing).DefaultIfEmpty().Min();
        var psal = new Flag[proposed.Psal.Length];
        for (var level = 0; level < psal.Length; level++)
        {
            var hasOwnFault = proposed.Psal[level] > ofOffset || IsDoubt(proposed.Temp[level]) || IsDoubt(proposed.Pres[level]);
            psal[level] = hasOwnFault ? proposed.Psal[level] : Flag.Good;
        }

        return proposed with { Psal = psal };
    }

    /// <summary>Only doubts are passed on.</summary>
    public static LevelFlags Raise(LevelFlags own, LevelFlags proposed) =>
        Map(own, (parameter, level, old) => IsDoubt(parameter(proposed)[level]) ? FlagChange.Raise(old, parameter(proposed)[level]) : old);

    /// <summary>Takes each flag in which a review differs from the model.</summary>
    public static LevelFlags Review(LevelFlags own, LevelFlags ofModel, LevelFlags reviewed) =>
        Map(own, (parameter, level, old) => parameter(reviewed)[level] == parameter(ofModel)[level] ? old : parameter(reviewed)[level]);

    private static bool IsDoubt(Flag flag) => flag is Flag.ProbablyBad or Flag.Bad;

    /// <summary>A level without an adjusted value keeps its blank or its 9.</summary>
    private static LevelFlags Map(LevelFlags own, Func<Func<LevelFlags, Flag[]>, int, Flag, Flag> change)
    {
        Flag[] Of(Func<LevelFlags, Flag[]> parameter) =>
            [.. parameter(own).Select((old, level) => old is Flag.Blank or Flag.Missing ? old : change(parameter, level, old))];

        return new LevelFlags(Of(flags => flags.Pres), Of(flags => flags.Temp), Of(flags => flags.Psal));
    }
}

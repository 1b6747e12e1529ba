using System.Runtime.InteropServices;

namespace ArgoQc.Argo.Profiles;

/// <summary>What a core profile measures. Salinity is computed from the other two, so a fault spoils the parameters after it.</summary>
public enum Parameter
{
    Pres,
    Temp,
    Psal,
}

/// <summary>A flag for each level and parameter of a profile, in the profile's order of levels.</summary>
public sealed record LevelFlags(Flag[] Pres, Flag[] Temp, Flag[] Psal)
{
    public static LevelFlags From(Func<Parameter, Flag[]> flags) =>
        new(flags(Parameter.Pres), flags(Parameter.Temp), flags(Parameter.Psal));

    public static LevelFlags Blank(int levels) => From(_ => [.. Enumerable.Repeat(Flag.Blank, levels)]);

    public Flag[] Of(Parameter parameter) => parameter switch
    {
        Parameter.Pres => Pres,
        Parameter.Temp => Temp,
        _ => Psal,
    };

    /// <summary>New flags, each from its parameter, its level and the present one.</summary>
    public LevelFlags Select(Func<Parameter, int, Flag, Flag> change) => From(parameter =>
    {
        Flag[] flags = [.. Of(parameter)];
        for (var level = 0; level < flags.Length; level++)
        {
            flags[level] = change(parameter, level, flags[level]);
        }

        return flags;
    });

    /// <summary>As Argo has it, flag 3 or 4 passes from pressure to the whole level, and from temperature to salinity.</summary>
    public LevelFlags PassDoubts()
    {
        static Flag[] Pass(Flag[] from, Flag[] to)
        {
            if (!MemoryMarshal.AsBytes(from.AsSpan()).ContainsAny((byte)Flag.ProbablyBad, (byte)Flag.Bad))
            {
                return to;
            }

            return [.. from.Zip(to, (cause, flag) => cause.IsDoubt() && flag != Flag.Blank ? FlagChange.Raise(flag, cause) : flag)];
        }

        return new LevelFlags(Pres, Temp: Pass(Pres, Temp), Psal: Pass(Pres, Pass(Temp, Psal)));
    }

    public bool HasSameFlags(LevelFlags other) =>
        Pres.AsSpan().SequenceEqual(other.Pres) && Temp.AsSpan().SequenceEqual(other.Temp) && Psal.AsSpan().SequenceEqual(other.Psal);
}

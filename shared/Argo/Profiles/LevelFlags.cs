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
}

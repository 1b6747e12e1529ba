namespace ArgoQc.Argo.Profiles;

/// <summary>What the paper divides each parameter by, to make a profile a path whose steps in (P, S, T) are of like size.</summary>
public static class PathScales
{
    public const int Channels = 3;

    /// <summary>In dbar.</summary>
    public const double Pres = 2000;

    public const double Psal = 2;

    /// <summary>In °C.</summary>
    public const double Temp = 20;
}

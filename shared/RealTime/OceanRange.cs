using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>What any sea can hold, by the limits of test 6.</summary>
public static class OceanRange
{
    /// <summary>In dbar. A sound sensor reads little below 0 at the surface.</summary>
    internal const float UnlikelyPressure = -2.4f;

    /// <summary>In dbar.</summary>
    internal const float DeepestTrench = 11400;

    // A cell in the air reads less.
    private const float RiverPsal = 0.02f;

    public static bool IsAboveSurface(float pres) => pres <= UnlikelyPressure;

    public static bool Excludes(Profile profile, Parameter parameter, int level)
    {
        var value = profile.Values(parameter)[level];
        return parameter switch
        {
            Parameter.Pres => IsAboveSurface(value) || value > DeepestTrench,
            Parameter.Temp => Sensor.Temp.Range.Excludes(value),
            _ => OfPsal(profile, Sensor.Psal.Range).Excludes(value),
        };
    }

    /// <summary>Ships and gliders also sample estuaries and fjords.</summary>
    internal static Bounds OfPsal(Profile profile, Bounds ofFloats) => profile.IsFloat ? ofFloats : ofFloats with { Least = RiverPsal };
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.RealTime;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>A profile after the plain checks, whose failed values then cast no doubt on the rest.</summary>
/// <param name="Column">The values that the features read.</param>
internal sealed record Screening(WaterColumn Column, SurfaceFault? Surface)
{
    // A position may be wrong, so what rests on it stays.
    private static readonly long OfValuesAlone = ~RealTimeTests.RestingOnPosition;

    public static Screening Of(WaterColumn whole, RealTimeResult tests, ScoringRules rules)
    {
        if (!rules.HasFlag(ScoringRules.SkipFailedValues))
        {
            return new Screening(whole, Surface: null);
        }

        var column = Without(whole, tests, surface: null);
        var surface = SurfaceFault.Find(column);
        return new Screening(surface is null ? column : Without(whole, tests, surface), surface);
    }

    public static WaterColumn Without(WaterColumn whole, RealTimeResult tests, SurfaceFault? surface)
    {
        if ((tests.Binding.Failed & OfValuesAlone) == 0 && surface is null)
        {
            return whole;
        }

        var flags = tests.Binding.FlagsOf(OfValuesAlone);
        foreach (var level in surface?.Levels ?? [])
        {
            flags.Temp[level] = Flag.Bad;
        }

        return whole.WithoutBad(flags);
    }

    public static Screening Of(Profile profile)
    {
        var whole = new WaterColumn(profile);
        return Of(whole, RealTimeQc.Describe(whole).Result, ScoringRules.All);
    }
}

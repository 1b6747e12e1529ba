using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>One way in which a profile may be faulty, and the values that it would spoil. Any fault spoils salinity.</summary>
/// <param name="First">A place in the water column.</param>
/// <param name="Measure">Gives the finding without its pressures. It is called only for an alarm.</param>
internal sealed record PossibleFault(double Probability, int First, int Last, Func<Finding> Measure)
{
    /// <summary>Physical evidence with a lower probability is left out.</summary>
    public const double Negligible = 0.02;

    /// <summary>The probability that temperature is spoilt if the fault is real.</summary>
    public double TempShare { get; init; }

    public bool SpoilsPres { get; init; }

    /// <summary>Whether the values get flag 3 at worst, since a correction may save them or the whole profile is only in doubt.</summary>
    public bool MayBeCorrected { get; init; }

    /// <summary>Whether a wrong position could have caused it.</summary>
    public bool RestsOnPosition { get; init; }

    /// <param name="flags">Those that the decision gives.</param>
    public Finding Explain(WaterColumn column, LevelFlags flags)
    {
        var finding = Measure().At(column.Profile, flags, column.Levels[First..(Last + 1)]);
        return finding with { RestsOnPosition = RestsOnPosition };
    }
}

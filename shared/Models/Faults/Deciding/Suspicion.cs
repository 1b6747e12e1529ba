using ArgoQc.Argo.Decisions;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>A kind of fault, and a measurement that shows it in words.</summary>
internal readonly record struct Finding(FaultKind Fault, string Reason);

/// <summary>One way in which a profile may be faulty, and the values that it would spoil. Any fault spoils salinity.</summary>
/// <param name="First">A place in the water column.</param>
/// <param name="Explain">Called only for an alarm.</param>
internal sealed record Suspicion(double Probability, int First, int Last, Func<Finding> Explain)
{
    /// <summary>Physical evidence with a lower probability is left out.</summary>
    public const double Negligible = 0.02;

    /// <summary>The probability that temperature is spoilt if the fault is real.</summary>
    public double TempShare { get; init; }

    public bool SpoilsPres { get; init; }

    /// <summary>Whether the values get flag 3 at worst, since a correction may save them or the whole profile is only in doubt.</summary>
    public bool MayBeCorrected { get; init; }
}

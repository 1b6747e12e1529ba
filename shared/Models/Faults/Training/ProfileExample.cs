using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Training;

/// <summary>Where a profile for training comes from.</summary>
public enum Origin
{
    /// <summary>As it was reviewed.</summary>
    Real,

    /// <summary>A reviewed one without its history, position, neighbours or salinity.</summary>
    Reduced,

    /// <summary>A sound one with a planted fault.</summary>
    Planted,
}

/// <summary>What was measured on a profile, and what the trees should make of it.</summary>
public sealed record ProfileExample(int Source, Origin Origin, ReviewKind Kind, Measurements Measurements)
{
    public bool HasRejectedLevels { get; init; }

    /// <summary>The share of its temperatures that are rejected.</summary>
    public float TempShare { get; init; }

    /// <summary>Null if the salinity was not accepted.</summary>
    public float? Correction { get; init; }

    public bool HasFailedSensor => Kind is ReviewKind.Gross or ReviewKind.Offset;

    public float[] Features => Measurements.Features;
}

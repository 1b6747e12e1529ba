using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>
/// What a float's latest full profile says of its sensors. Its flags and its correction both come from here, and so do those of the
/// partial profiles after it.
/// </summary>
public sealed record SensorState
{
    public static SensorState Unknown { get; } = new();

    public SensorTrend Trend { get; init; }

    /// <summary>That of the profile.</summary>
    public int Cycle { get; init; } = int.MinValue;

    /// <summary>That the sensor spoils all its values.</summary>
    public double Probability { get; init; }

    /// <summary>Which one that would be.</summary>
    public FaultKind Sensor { get; init; } = FaultKind.SalinitySensor;

    /// <summary>The probability that temperature is spoilt too.</summary>
    public double TempShare { get; init; }

    public bool MayBeCorrected { get; init; } = true;

    public bool RestsOnPosition { get; init; }

    /// <summary>Null without salinity.</summary>
    public Correction? Correction { get; init; }

    public FaultKind Fault => Sensor == FaultKind.SalinitySensor && MayBeCorrected ? FaultKind.SalinityOffset : Sensor;

    public Parameter Parameter => Sensor switch
    {
        FaultKind.PressureSensor => Parameter.Pres,
        FaultKind.TemperatureSensor => Parameter.Temp,
        _ => Parameter.Psal,
    };

    /// <summary>What holds for a partial profile: all that its own cycle showed, but from an earlier one only a lasting failure.</summary>
    public SensorState For(ProfileKey key) => key.Cycle == Cycle || Trend.HasFailed ? this : Unknown;

    internal PossibleFault Suspect(Shape shape, Func<Finding> explain) => new(Probability, First: 0, shape.Column.Count - 1, explain)
    {
        TempShare = TempShare,
        SpoilsPres = Sensor == FaultKind.PressureSensor,
        MayBeCorrected = MayBeCorrected,
        RestsOnPosition = RestsOnPosition,
    };
}

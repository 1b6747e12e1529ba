using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>How a sensor has failed. Outputs and the store hold its word, never its number.</summary>
public enum SensorFault
{
    Drift,
    Jump,
    Frozen,
    Noisy,
    Pressure,
}

/// <summary>A failed sensor of one float. All but its end and its size follow from the cycle that raised it and earlier ones.</summary>
public sealed record Alert
{
    public required string Platform { get; init; }

    /// <summary>The data centre's GDAC folder.</summary>
    public required string Centre { get; init; }

    public required Parameter Parameter { get; init; }

    public required SensorFault Fault { get; init; }

    /// <summary>The estimate of when the fault began.</summary>
    public required int FirstCycle { get; init; }

    public required int RaisedCycle { get; init; }

    /// <summary>The last cycle that it covers: the float's latest while it is open.</summary>
    public required int LastCycle { get; init; }

    public required bool IsOpen { get; init; }

    /// <summary>By how much salinity read too high in its latest doubted cycle; null where no offset was estimated.</summary>
    public double? Size { get; init; }

    public required string Reason { get; init; }

    public DateTime? FirstTime { get; init; }

    public DateTime? RaisedTime { get; init; }

    public DateTime? LastTime { get; init; }

    /// <summary>The flag that the model gave most of the sensor's values when the alert was raised: 3 or 4.</summary>
    public required Flag Flag { get; init; }

    public string FaultWord => Fault.ToString().ToLowerInvariant();

    /// <summary>Such as "PSAL drift from cycle 112".</summary>
    public string Title => $"{Parameter.ToCode()} {(Fault == SensorFault.Pressure ? "fault" : FaultWord)} from cycle {FirstCycle}";

    /// <summary>Whether a profile of its float lies under it, while it is open.</summary>
    public bool Covers(ProfileKey key) => key.Cycle >= FirstCycle && key.IsCycleFromTime == ProfileKey.IsFromTime(FirstCycle);
}

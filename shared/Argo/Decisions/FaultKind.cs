namespace ArgoQc.Argo.Decisions;

/// <summary>What is wrong with a profile. Outputs and the store hold its word (<see cref="FaultWords"/>), never its number.</summary>
public enum FaultKind
{
    /// <summary>Salinity is off by an amount that a correction can remove.</summary>
    SalinityOffset,

    /// <summary>The conductivity sensor has failed beyond correction.</summary>
    SalinitySensor,

    /// <summary>Temperature is wrong throughout.</summary>
    TemperatureSensor,

    /// <summary>Pressure is wrong throughout, or deeper than the float can be.</summary>
    PressureSensor,

    /// <summary>A single level stands out from its neighbours.</summary>
    Spike,

    /// <summary>A run of levels is wrong.</summary>
    Layer,

    /// <summary>Values scatter from level to level.</summary>
    Noise,

    /// <summary>Denser water lies above lighter water.</summary>
    Inversion,

    /// <summary>The deepest levels bend away from those above.</summary>
    Hook,

    /// <summary>Pressures repeat or run backwards.</summary>
    PressureOrder,

    /// <summary>A value lies outside what the ocean, or this sea, can hold.</summary>
    Range,

    /// <summary>A value jumps as when a counter overflows.</summary>
    Rollover,

    /// <summary>Every level has the same value.</summary>
    Stuck,

    /// <summary>The profile repeats an earlier cycle.</summary>
    Frozen,

    /// <summary>The position is impossible, on land or out of the float's reach.</summary>
    Position,

    /// <summary>The date is impossible.</summary>
    Date,

    /// <summary>The profile has too few levels to be of use.</summary>
    TooFewLevels,

    /// <summary>An ordinary level that some centres reject by convention.</summary>
    Convention,

    /// <summary>The profile is unlike sound ones, and no kind can be named.</summary>
    Unusual,

    /// <summary>The sensor was unpumped or partly in the air.</summary>
    NearSurface,
}

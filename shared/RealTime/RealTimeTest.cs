namespace ArgoQc.RealTime;

/// <summary>
/// Argo's real-time tests by their official numbers. Test n is bit 2^n of HISTORY_QCTEST. Each test's comment names the source of its rule:
/// Coriolis' RTQC 6.5, which is a data centre's code of 2024, or Argo's QC manual of 2009. None is checked against the current manual,
/// version 3.9.
/// </summary>
public enum RealTimeTest
{
    Date = 2,
    Location = 3,
    Land = 4,
    Speed = 5,
    GlobalRange = 6,
    RegionalRange = 7,
    PressureOrder = 8,
    Spike = 9,
    Rollover = 12,
    StuckValue = 13,
    DensityInversion = 14,
    Drift = 16,
    FrozenProfile = 18,
    DeepestPressure = 19,
    UnpumpedSalinity = 21,
    SurfaceTemperature = 22,
    Medd = 25,
}

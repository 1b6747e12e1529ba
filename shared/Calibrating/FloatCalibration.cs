using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;

namespace ArgoQc.Calibrating;

/// <summary>What an operator has decided. What is left out, the fit chooses.</summary>
/// <param name="Breaks">The cycles at which a new stretch starts; null lets the fit find them.</param>
public sealed record CalibrationChoice(IReadOnlyList<int>? Breaks = null)
{
    /// <summary>By the first cycle of the stretch.</summary>
    public IReadOnlyDictionary<int, CalibrationVerdict> Verdicts { get; init; } = new Dictionary<int, CalibrationVerdict>();
}

/// <summary>Some cycles, both ends included, over which the correction is one straight line.</summary>
/// <param name="Segment">Its number, from 1.</param>
public sealed record Stretch(int Segment, int FirstCycle, int LastCycle, CalibrationVerdict Verdict)
{
    public bool Holds(int cycle) => cycle >= FirstCycle && cycle <= LastCycle;
}

/// <summary>One primary profile's part in its float's calibration. All but the measurement is null if that cannot be told.</summary>
public sealed record CalibratedCycle(CycleOffset Measured)
{
    public ProfileKey Key => Measured.Key;

    public Stretch? Stretch { get; init; }

    public SalinityCalibration? Calibration { get; init; }

    /// <summary>The fit's value for the measured offset, also where it is too small to correct. Null where it is rejected.</summary>
    public double? FittedOffset { get; init; }

    /// <summary>What the calibration adds to the profile's median salinity. Null where it is rejected.</summary>
    public double? PsalCorrection
    {
        get
        {
            if (Calibration is not { Verdict: not CalibrationVerdict.Reject } calibration)
            {
                return null;
            }

            var profile = Measured.Report.Profile;
            var psal = calibration.Verdict == CalibrationVerdict.None ? float.NaN : Robust.Median(profile.Psal);
            var correction = calibration.Apply(psal, Robust.Median(profile.Temp)) - psal;
            return float.IsFinite(correction) ? correction : OffsetSeries.PsalPerFactor * (calibration.Factor - 1);
        }
    }
}

/// <summary>A float's whole life, calibrated with hindsight.</summary>
/// <param name="Cycles">One for each primary profile, in key order.</param>
/// <param name="Stretches">Empty if the calibration cannot be told.</param>
public sealed record FloatCalibration(FloatOffsets Offsets, IReadOnlyList<CalibratedCycle> Cycles, IReadOnlyList<Stretch> Stretches)
{
    /// <summary>Why the offsets say nothing of the sensor, such as "it has only 2 deep cycles"; null if they do.</summary>
    public string? CannotTell { get; init; }

    /// <summary>The first cycle of each stretch but the first.</summary>
    public IEnumerable<int> Breaks => Stretches.Skip(1).Select(stretch => stretch.FirstCycle);

    public static FloatCalibration Fit(FloatOffsets offsets, CalibrationChoice? choice = null) =>
        new CalibrationFit(offsets, choice ?? new CalibrationChoice()).Run();

    /// <summary>That of a profile's cycle, which its secondary profiles share; null if it cannot be told.</summary>
    public SalinityCalibration? Of(ProfileKey key) =>
        (Cycles.FirstOrDefault(cycle => cycle.Key == (key with { Number = 0 }))
            ?? Cycles.FirstOrDefault(cycle => cycle.Key.Cycle == key.Cycle))?.Calibration;
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Calibrating;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>Of the calibration.</summary>
internal enum Stage
{
    Before,
    After,
}

/// <summary>One profile at <see cref="StandardLevels.Pres"/>, as the plots need it. What is flagged or unknown is NaN.</summary>
internal sealed class CycleWater(CalibratedCycle cycle)
{
    public int Cycle => cycle.Key.Cycle;

    /// <summary>Whether its values may set a plot's scale. Those of a failed sensor would flatten the rest.</summary>
    public bool IsSound => !cycle.Measured.IsFailing && cycle.Calibration?.Verdict != CalibrationVerdict.Reject;

    public bool IsCorrected => cycle.Calibration?.Verdict == CalibrationVerdict.Correct;

    /// <summary>Conservative temperature.</summary>
    public float[] Temp => Compared.Water.Temp;

    public float[] Raw => Compared.Water.Psal;

    /// <summary>NaN throughout if the profile is rejected, or the calibration cannot be told.</summary>
    public float[] Calibrated => field ??= [.. Raw.Zip(Temp, Calibrate)];

    /// <summary>The references' salinity at the same temperature.</summary>
    public float[] Reference => field ??= [.. Raw.Zip(Compared.Anomalies.Psal.Values, (psal, anomaly) => psal - anomaly)];

    public float[] ReferenceSpread => Compared.Anomalies.Psal.Spreads;

    private ComparedWater Compared => cycle.Measured.Compared;

    public float[] Psal(Stage stage) => stage == Stage.Before ? Raw : Calibrated;

    /// <summary>Interpolates where the profile crosses an isotherm, at the crossing nearest to a level; NaN if there is none.</summary>
    public float OnIsotherm(float[] values, float temp, int nearLevel)
    {
        foreach (var upper in Enumerable.Range(0, Temp.Length - 1).OrderBy(upper => Math.Abs(upper + 0.5 - nearLevel)))
        {
            var share = (temp - Temp[upper]) / (Temp[upper + 1] - Temp[upper]);
            if (share is >= 0 and <= 1)
            {
                return float.Lerp(values[upper], values[upper + 1], share);
            }
        }

        return float.NaN;
    }

    private float Calibrate(float psal, float temp) =>
        cycle.Calibration is { Verdict: not CalibrationVerdict.Reject } calibration ? calibration.Apply(psal, temp) : float.NaN;
}

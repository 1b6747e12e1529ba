using System.Runtime.InteropServices;
using ArgoQc.Learning.Measures;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>What held-out floats taught about the trees' outputs. Model files hold this layout.</summary>
/// <param name="RejectFrom">The probability of a fault beyond correction from which all of a sensor's values get flag 4.</param>
/// <param name="CorrectFrom">The probability of a sensor's fault from which a correction is given.</param>
/// <param name="CorrectedError">Scales the error of a correction.</param>
/// <param name="UncorrectedError">Scales the error where none is given.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Calibration(
    PlattScaling Sensor, PlattScaling Local, double RejectFrom, double CorrectFrom, double CorrectedError, double UncorrectedError)
{
    /// <summary>For want of held-out floats.</summary>
    public static Calibration Unmeasured { get; } = new(
        PlattScaling.Identity, PlattScaling.Identity, RejectFrom: 0.8, CorrectFrom: 0.5, CorrectedError: 1, UncorrectedError: 1);
}

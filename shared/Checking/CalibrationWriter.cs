using ArgoQc.Argo.Decisions;
using ArgoQc.Calibrating;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Checking;

/// <summary>What <c>calibrate</c> prints: a row for each primary profile.</summary>
public static class CalibrationWriter
{
    // Salinity is reported to three decimals, and digits far beyond those differ between processors.
    private const int Digits = 4;

    public static ColumnSet<CalibratedCycle> Columns { get; } = new ColumnSet<CalibratedCycle>()
        .Text("platform", cycle => cycle.Key.Platform, width: 8)
        .Integer("cycle", cycle => cycle.Key.Cycle, width: 5)
        .Text("direction", cycle => cycle.Key.DirectionCode, width: 1)
        .Time("time", cycle => cycle.Measured.Report.Profile.Time, width: 20)
        .Double("psal_correction", cycle => Rounded(cycle.PsalCorrection), width: 7, "F4")
        .Double("psal_correction_error", cycle => Rounded(cycle.Calibration?.Error), width: 7, "F4")
        .Double("measured_offset", cycle => Rounded(cycle.Measured.Offset), width: 7, "F4")
        .Integer("segment", cycle => cycle.Stretch?.Segment, width: 1)
        .Text("verdict", cycle => cycle.Stretch is { } stretch ? Name(stretch.Verdict) : null, width: 7);

    /// <summary>The word for a verdict in every output.</summary>
    public static string Name(CalibrationVerdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>Such as "leave cycles 1 to 40; correct cycles 41 to 90 by 0 to -0.052".</summary>
    public static string Describe(FloatCalibration calibration) => calibration.CannotTell is { } reason
        ? $"cannot tell: {reason}"
        : string.Join("; ", calibration.Stretches.Select(stretch => Describe(stretch, calibration)));

    private static string Describe(Stretch stretch, FloatCalibration calibration)
    {
        static string Size(CalibratedCycle cycle) => $"{cycle.PsalCorrection:+0.000;-0.000;0}";

        var (_, first, last, _) = stretch;
        var cycles = first == last ? $"cycle {first}" : $"cycles {first} to {last}";
        var within = calibration.Cycles.Where(cycle => cycle.Stretch == stretch).ToList();
        return stretch.Verdict switch
        {
            CalibrationVerdict.None => $"leave {cycles}",
            CalibrationVerdict.Correct => $"correct {cycles} by {Size(within[0])} to {Size(within[^1])}",
            _ => $"reject {cycles}",
        };
    }

    // Adding zero turns -0 into 0.
    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, Digits) + 0.0 : null;
}

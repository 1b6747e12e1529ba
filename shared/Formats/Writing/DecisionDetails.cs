using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.RealTime;

namespace ArgoQc.Formats.Writing;

/// <summary>The columns that end a profile's row, in the form that every output, message and route gives them.</summary>
public sealed class DecisionDetails(Decision decision)
{
    // Salinity is reported to three decimals, and digits far beyond those differ between processors.
    private const int CorrectionDigits = 4;

    /// <summary>A table leaves them out, since it ends with the reason, which has no fixed width.</summary>
    public static IReadOnlyList<Column> Columns { get; } =
    [
        new("tests_failed", ColumnType.Text, Width: 0),
        new("position_qc", ColumnType.Integer, Width: 0),
        new("time_qc", ColumnType.Integer, Width: 0),
        new("fault", ColumnType.Text, Width: 0),
        new("psal_correction", ColumnType.Double, Width: 0),
        new("psal_correction_error", ColumnType.Double, Width: 0),
    ];

    /// <summary>The tests' numbers, rising, with blanks between them; null if no test ran.</summary>
    public string? TestsFailed =>
        decision.TestsRun == 0 ? null : string.Join(' ', RealTimeTests.In(decision.TestsFailed).Select(test => (int)test));

    public int? PositionQc => decision.PositionFlag?.ToDigit();

    public int? TimeQc => decision.TimeFlag?.ToDigit();

    public string? Fault => decision.Fault?.ToWord();

    public double? PsalCorrection => Rounded(decision.PsalCorrection);

    public double? PsalCorrectionError => Rounded(decision.PsalCorrectionError);

    public void AddTo(RowWriter rows)
    {
        rows.Add(TestsFailed);
        rows.Add(PositionQc);
        rows.Add(TimeQc);
        rows.Add(Fault);
        rows.Add(PsalCorrection);
        rows.Add(PsalCorrectionError);
    }

    // Adding zero turns -0 into 0.
    private static double? Rounded(double? value) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, CorrectionDigits) + 0.0 : null;
}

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
    private const int PresDigits = 2;

    /// <summary>A table leaves them out, since it ends with the reason, which has no fixed width.</summary>
    public static ColumnSet<DecisionDetails> Columns { get; } = new ColumnSet<DecisionDetails>()
        .Text("tests_failed", details => details.TestsFailed)
        .Integer("position_qc", details => details.PositionQc)
        .Integer("time_qc", details => details.TimeQc)
        .Text("fault", details => details.Fault)
        .Double("psal_correction", details => details.PsalCorrection)
        .Double("psal_correction_error", details => details.PsalCorrectionError);

    /// <summary>They came after the reviews' last columns, and so follow those in an export.</summary>
    public static ColumnSet<DecisionDetails> FindingColumns { get; } = new ColumnSet<DecisionDetails>()
        .Text("fault_parameter", details => details.FaultParameter)
        .Double("fault_top_pres", details => details.FaultTopPres)
        .Double("fault_bottom_pres", details => details.FaultBottomPres)
        .Double("fault_size", details => details.FaultSize);

    /// <summary>The tests' numbers, rising, with blanks between them; null if no test ran.</summary>
    public string? TestsFailed =>
        decision.TestsRun == 0 ? null : string.Join(' ', RealTimeTests.In(decision.TestsFailed).Select(test => (int)test));

    public int? PositionQc => decision.PositionFlag?.ToDigit();

    public int? TimeQc => decision.TimeFlag?.ToDigit();

    public string? Fault => decision.Fault?.ToWord();

    public double? PsalCorrection => Rounded(decision.PsalCorrection);

    public double? PsalCorrectionError => Rounded(decision.PsalCorrectionError);

    /// <summary>This and the next three are of the finding that <see cref="Fault"/> names.</summary>
    public string? FaultParameter => First?.Parameter?.ToCode();

    public double? FaultTopPres => Rounded(First?.TopPres, PresDigits);

    public double? FaultBottomPres => Rounded(First?.BottomPres, PresDigits);

    public double? FaultSize => Rounded(First?.Size);

    private Finding? First => decision.Findings is [var first, ..] ? first : null;

    // Adding zero turns -0 into 0.
    private static double? Rounded(double? value, int digits = CorrectionDigits) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, digits) + 0.0 : null;
}

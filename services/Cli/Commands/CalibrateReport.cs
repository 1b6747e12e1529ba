using System.CommandLine;
using ArgoQc.Calibrating;
using ArgoQc.Checking.Report.Calibration;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;

namespace ArgoQc.Cli.Commands;

/// <summary>The <c>--report</c> of <c>calibrate</c>.</summary>
internal sealed class CalibrateReport(ReportFile file)
{
    private static readonly Option<int?> Plots = ReportFile.PlotsOption("floats", CalibrationReport.DefaultDrawn);

    private readonly CalibrationReport _report = new(file.Plots);

    public static void AddTo(Command command)
    {
        command.Add(ReportFile.Option);
        command.Add(Plots);
    }

    /// <summary>Null if no report is asked for.</summary>
    /// <exception cref="UsageException">An option is wrong.</exception>
    public static CalibrateReport? Plan(ParseResult parsed) =>
        ReportFile.Get(parsed, Plots, CalibrationReport.DefaultDrawn) is { } file ? new CalibrateReport(file) : null;

    public void Add(FloatCalibration calibration) => _report.Add(calibration);

    public void Write(InputReport input) => file.Write(_report.ToHtml(input.Errors, input.Warnings));
}

using System.CommandLine;
using System.Text;
using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Checking;
using ArgoQc.Checking.Report;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Models;

namespace ArgoQc.Cli.Commands;

/// <summary>What <c>check</c> makes of the decisions: its rows, the summary by float and the report.</summary>
internal sealed class CheckOutput
{
    private const int MostPlots = 1000;

    private static readonly Option<string> Report = new("--report")
    {
        Description = "Write one page, with plots, that needs no network.",
        HelpName = "FILE.html",
    };

    private static readonly Option<int?> ReportPlots = new("--report-plots")
    {
        Description = $"The most profiles that the report plots. [default: {CheckReport.DefaultPlots}]",
        HelpName = "N",
    };

    private readonly OutputFormat _format;
    private readonly bool _levels;
    private readonly Verdict[] _verdicts;
    private readonly int? _screenWidth;
    private readonly string? _reportPath;
    private readonly int _plots;
    private readonly Stream _output;
    private readonly List<FloatSummary> _floats = [];
    private CheckReport? _report;

    /// <exception cref="UsageException">An option is wrong.</exception>
    public CheckOutput(ParseResult parsed)
    {
        _format = parsed.GetValue(OutputOptions.Format);
        _levels = parsed.GetValue(OutputOptions.Levels);
        _verdicts = DecisionOption.Get(parsed);
        _screenWidth = OutputOptions.ScreenWidth(_format);
        _reportPath = parsed.GetValue(Report);
        _plots = parsed.GetValue(ReportPlots) ?? CheckReport.DefaultPlots;
        if (_plots is < 0 or > MostPlots)
        {
            throw new UsageException($"{ReportPlots.Name} must be from 0 to {MostPlots:N0}.");
        }

        if (_reportPath is not null)
        {
            CheckReportPath(_reportPath);
        }

        Exclusions = ExclusionOption.Get(parsed);
        _output = OutputOptions.Open(_format);
    }

    public ExclusionList? Exclusions { get; }

    public static void AddTo(Command command) => Array.ForEach<Option>(
        [OutputOptions.Format, OutOption.File, OutputOptions.Levels, DecisionOption.Decisions, ExclusionOption.File, Report, ReportPlots],
        command.Options.Add);

    /// <param name="floats">Each float's decisions in turn.</param>
    public void WriteRows(QcModel model, IEnumerable<List<DecidedProfile>> floats, int floatCount)
    {
        _report = _reportPath is null ? null : new CheckReport(model, _plots);
        var writer = _screenWidth is { } width
            ? DecisionWriter.CreateForScreen(width, _levels, _output)
            : DecisionWriter.Create(_format, _levels, _output);

        // Rows that scroll by on a terminal are their own progress.
        using var progress = ResultFile.IsTerminal ? null : new ProgressLine();
        try
        {
            foreach (var ofFloat in floats)
            {
                Add(ofFloat, writer);
                progress?.Report($"deciding: {_floats.Count:N0} of {floatCount:N0} floats");
            }
        }
        finally
        {
            // After Ctrl+C the rows so far are still a whole document.
            writer.Complete();
        }
    }

    public void WriteSummary(string modelId, InputReport input)
    {
        if (_screenWidth is { } width)
        {
            WriteFloats(width);
        }

        if (_format == OutputFormat.Table && _floats.Count > 0)
        {
            var counts = Enum.GetValues<Verdict>()
                .Select(verdict => $"{_floats.Sum(one => one.Count(verdict)):N0} {DecisionWriter.Name(verdict)}");
            Messages.Write($"{string.Join(", ", counts)}; model {modelId}");
        }

        if (_reportPath is not null && _report is not null)
        {
            var html = _report.ToHtml(input.Errors, input.Warnings, alert => Exclusions?.Covers(alert) == true);
            AtomicFile.Write(_reportPath, Encoding.UTF8.GetBytes(html));
            Messages.Write($"saved the report as {_reportPath}");
        }
    }

    /// <summary>In <c>check --report *.nc</c> the first input would be taken for the report, and overwritten.</summary>
    private static void CheckReportPath(string path)
    {
        OutputFile.CheckWritable(Report.Name, path);
        if (File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new UsageException($"{Report.Name} replaces only an .html file, not '{path}'.");
        }
    }

    private void Add(List<DecidedProfile> ofFloat, DecisionWriter writer)
    {
        var shown = Exclusions is null ? ofFloat : ofFloat.ConvertAll(Exclusions.Apply);
        foreach (var decided in shown.Where(decided => _verdicts.Contains(decided.Decision.Verdict)))
        {
            writer.Write(decided);
        }

        var showsAlerts = _screenWidth is not null || _report is not null;
        var summary = FloatSummary.Of(shown, showsAlerts ? FloatAlerts.Of(ofFloat) : []);
        _floats.Add(summary);
        _report?.Add(summary, shown);
    }

    /// <summary>The worst come last, where they stay on the screen.</summary>
    private void WriteFloats(int width)
    {
        Console.WriteLine();
        var writer = new ColumnSet<FloatSummary>()
            .Text("float", one => one.Platform, width: 8)
            .Integer("profiles", one => one.Profiles, width: 1)
            .Integer("good", one => one.Count(Verdict.Good), width: 5)
            .Integer("suspect", one => one.Count(Verdict.Suspect), width: 1)
            .Integer("bad", one => one.Count(Verdict.Bad), width: 5)
            .Text("finding", one => one.Remark, width: 1)
            .CreateScreenWriter(width, _output);
        foreach (var summary in _floats.OrderBy(one => one.Alerts.Any(alert => alert.IsOpen)).ThenBy(one => one.Flagged))
        {
            writer.Write(summary);
        }

        writer.Complete();
    }
}

using System.CommandLine;
using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Checking;
using ArgoQc.Checking.Plots;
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
    private static readonly Option<int?> ReportPlots = ReportFile.PlotsOption("profiles", CheckReport.DefaultPlots);

    private static readonly Option<string> PlotFolder = new("--plot-data")
    {
        Description = "Save levels.csv and references.csv in this new folder, for plots of your own.",
        HelpName = "DIR",
    };

    private readonly OutputFormat _format;
    private readonly bool _levels;
    private readonly Verdict[] _verdicts;
    private readonly int? _screenWidth;
    private readonly ReportFile? _reportFile;
    private readonly string? _plotFolder;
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
        _reportFile = ReportFile.Get(parsed, ReportPlots, CheckReport.DefaultPlots);
        _plotFolder = parsed.GetValue(PlotFolder) is { } folder ? NewPlotFolder(folder) : null;
        Exclusions = ExclusionOption.Get(parsed);
        _output = OutputOptions.Open(_format);
    }

    public ExclusionList? Exclusions { get; }

    public static void AddTo(Command command) => Array.ForEach<Option>(
        [
            OutputOptions.Format, OutOption.File, OutputOptions.Levels, DecisionOption.Decisions, ExclusionOption.File,
            ReportFile.Option, ReportPlots, PlotFolder,
        ],
        command.Options.Add);

    /// <param name="floats">Each float's decisions in turn.</param>
    public void WriteRows(QcModel model, IEnumerable<List<DecidedProfile>> floats, int floatCount)
    {
        _report = _reportFile is null ? null : new CheckReport(model, _reportFile.Plots);
        using var plotData = _plotFolder is null ? null : new PlotData(model, _plotFolder);
        var writer = _screenWidth is { } width
            ? DecisionWriter.CreateForScreen(width, _levels, _output)
            : DecisionWriter.Create(_format, _levels, _output);

        // Rows that scroll by on a terminal are their own progress.
        using var progress = ResultFile.IsTerminal ? null : new ProgressLine();
        try
        {
            foreach (var ofFloat in floats)
            {
                Add(ofFloat, writer, plotData);
                progress?.Report($"deciding: {_floats.Count:N0} of {floatCount:N0} floats");
            }
        }
        finally
        {
            // After Ctrl+C the rows so far are still a whole document.
            writer.Complete();
        }

        plotData?.Complete();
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

        if (_reportFile is not null && _report is not null)
        {
            _reportFile.Write(_report.ToHtml(input.Errors, input.Warnings, alert => Exclusions?.Covers(alert) == true));
        }
    }

    /// <summary>A folder that holds anything might hold an input of the same name as a result.</summary>
    private static string NewPlotFolder(string folder)
    {
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new UsageException($"{PlotFolder.Name} takes a new or empty folder, not '{folder}'.");
        }

        return OutputFile.CreateFolder(PlotFolder.Name, folder);
    }

    private void Add(List<DecidedProfile> ofFloat, DecisionWriter writer, PlotData? plotData)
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
        plotData?.Add(shown);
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

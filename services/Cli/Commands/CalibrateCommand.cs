using System.CommandLine;
using ArgoQc.Calibrating;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Exporting;
using ArgoQc.Formats;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Cli.Commands;

internal static class CalibrateCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns; - is standard input. Without one, the store's floats.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<OutputFormat> Format =
        OutputOptions.FormatOption("The form of the output.", "table", "csv", "json", "parquet");

    private static readonly Option<string[]> Breaks = new("--breaks")
    {
        Description = "The cycles at which a new stretch starts, or none. By default the fit finds them.",
        HelpName = "CYCLE,...",
    };

    public static Command Create()
    {
        var command = new Command("calibrate", "Calibrate each float's salinity over its whole life, with hindsight.")
        {
            Paths, Format, OutOption.File, Breaks,
        };
        CalibrateDrafts.AddTo(command);
        CalibrateReport.AddTo(command);
        ModelOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        FilterOptions.AddTo(command);
        PipelineOptions.AddStoreTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc calibrate dac/incois/2902148",
            "argoqc calibrate dac/incois/2902148/profiles --write drafts --operator 'NAME, INSTITUTION'",
            "argoqc calibrate --float 2902148 --breaks 90,140 --out fit.csv");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var filter = FilterOptions.Get(parsed);
        var choice = Choice(parsed);
        var format = parsed.GetValue(Format);
        var input = new InputReport();
        var drafts = CalibrateDrafts.Plan(parsed, isOfStore: parsed.GetValue(Paths) is null or [], input);
        var report = CalibrateReport.Plan(parsed);
        var rows = CalibrationWriter.Columns.CreateWriter(format, OutputOptions.Open(format));
        List<string> summaries = [];
        void Take(CalibratedFloat calibrated)
        {
            var calibration = calibrated.Calibration;
            foreach (var cycle in calibration.Cycles.Where(cycle => filter.Picks(cycle.Measured.Report)))
            {
                rows.Write(cycle);
            }

            drafts?.Add(calibrated);
            report?.Add(calibration);
            summaries.Add($"{PlainText.OneLine(calibration.Offsets.Platform)}: {CalibrationWriter.Describe(calibration)}");
        }

        if (parsed.GetValue(Paths) is [_, ..] paths)
        {
            var model = ModelOptions.ResolveInBackground(parsed, cancellation);
            var files = InputFiles.Find(paths);
            using var floats = input.Open(drafts?.Keep(files) ?? files, ReadingOptions.Get(parsed), cancellation);
            foreach (var calibrated in CalibratedFloat.OfFiles(floats, model.Value, filter, choice, cancellation))
            {
                Take(calibrated);
            }

            drafts?.Write(floats, model.Value, cancellation);
        }
        else
        {
            await using var store = PipelineOptions.OpenExistingStore(parsed);
            await foreach (var calibrated in new StoreCalibration(store).ReadAsync(filter, choice, cancellation))
            {
                Take(calibrated);
            }

            if (drafts is not null)
            {
                await drafts.WriteAsync(store, cancellation);
            }
        }

        rows.Complete();
        summaries.ForEach(Messages.Write);
        report?.Write(input);
        return drafts?.Report() ?? input.Status;
    }

    /// <summary>Null if the options leave all to the fit.</summary>
    private static CalibrationChoice? Choice(ParseResult parsed)
    {
        static int Cycle(string text) => int.TryParse(text, out var cycle)
            ? cycle
            : throw new UsageException($"{Breaks.Name} takes cycles such as 90,140, or none, not '{text}'.");

        return Values.List(parsed, Breaks) switch
        {
            [] => null,
            ["none"] => new CalibrationChoice(Breaks: []),
            var cycles => new CalibrationChoice([.. cycles.Select(Cycle)]),
        };
    }
}

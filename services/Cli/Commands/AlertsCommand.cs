using System.CommandLine;
using ArgoQc.Alerts;
using ArgoQc.Checking;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Exporting;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;

namespace ArgoQc.Cli.Commands;

internal static class AlertsCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns. Without one, the store's alerts.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<OutputFormat> Format = OutputOptions.FormatOption(
        "The form of the output; greylist is that of Argo's exclusion list.", "table", "csv", "json", "parquet", "greylist");

    private static readonly Option<bool> Open = new("--open") { Description = "Only the sensors that have not recovered." };

    public static Command Create()
    {
        var command = new Command("alerts", "List the sensors that have failed, and since when.")
        {
            Paths, Format, OutOption.File, Open, ExclusionOption.File,
        };
        ModelOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        PipelineOptions.AddStoreTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc alerts dac/incois",
            "argoqc alerts --open --exclusion-list ar_greylist.txt --format greylist > not-yet-listed.txt");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var format = parsed.GetValue(Format);
        var exclusions = ExclusionOption.Get(parsed);
        var output = OutputOptions.Open(format);
        var input = new InputReport();
        var alerts = parsed.GetValue(Paths) is [_, ..] paths
            ? OfFiles(parsed, paths, input, cancellation)
            : await OfStoreAsync(parsed, cancellation);
        if (parsed.GetValue(Open))
        {
            alerts.RemoveAll(alert => !alert.IsOpen);
        }

        if (OutputOptions.ScreenWidth(format) is { } width)
        {
            AlertWriter.WriteForScreen(alerts, width, exclusions, output);
        }
        else
        {
            AlertWriter.Write(alerts, format, exclusions, output, warning => Messages.Write($"warning: {warning}"));
        }

        if (format == OutputFormat.Table)
        {
            Messages.Write($"alerts: {alerts.Count(alert => alert.IsOpen):N0} open, {alerts.Count(alert => !alert.IsOpen):N0} closed");
        }

        return input.Status;
    }

    private static List<Alert> OfFiles(ParseResult parsed, string[] paths, InputReport input, CancellationToken cancellation)
    {
        var model = ModelOptions.ResolveLater(parsed);
        using var floats = input.Open(InputFiles.Find(paths), ReadingOptions.Get(parsed), cancellation);
        using var progress = new ProgressLine();
        List<Alert> alerts = [];
        foreach (var (done, ofFloat) in new Checker(model.Value).Check(floats, copies: null, cancellation).Index())
        {
            alerts.AddRange(FloatAlerts.Of(ofFloat));
            progress.Report($"deciding: {done + 1:N0} of {floats.FloatCount:N0} floats");
        }

        return alerts;
    }

    private static async Task<List<Alert>> OfStoreAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var store = PipelineOptions.OpenExistingStore(parsed);
        using var progress = new ProgressLine();
        var export = new StoreExport(store, progress, cancellation);
        if (await store.Pending.CountAllAsync(cancellation) is > 0 and var waiting)
        {
            Messages.Write($"warning: {waiting:N0} profiles still wait for decisions, so the alerts may change; see 'argoqc status'");
        }

        return await export.AlertsAsync();
    }
}

using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using RabbitMQ.Client.Exceptions;

namespace ArgoQc.Cli.Commands;

internal static class StatusCommand
{
    private static readonly Option<OutputFormat> Format = OutputOptions.FormatOption("The form of the output.", "table", "json");
    private static readonly Option<int?> Limit =
        new("--limit") { Description = "How many failed files, and parked profiles, to list. The default is 20.", HelpName = "N" };

    public static Command Create()
    {
        var command = new Command("status", "Show progress, lag, queues and parked work.") { Format, OutOption.File, Limit };
        PipelineOptions.AddStoreTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples("argoqc status", "argoqc status --format json --limit 1000");
    }

    private static async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var limit = Values.Count(parse, Limit, 0, 1_000_000) ?? 20;
        await using var store = PipelineOptions.OpenExistingStore(parse);
        var queues = await QueuesAsync(PipelineOptions.Get(parse).Broker, cancellation);
        var report = await StatusReport.ReadAsync(store, queues ?? [], limit, cancellation);
        if (parse.GetValue(Format) == OutputFormat.Json)
        {
            Results.WriteJson(report);
        }
        else
        {
            WriteText(report);
        }

        return queues is null ? ExitStatus.Failed : ExitStatus.Done;
    }

    /// <summary>Null if the broker is down, which is just when the rest is wanted.</summary>
    private static async Task<List<QueueStatus>?> QueuesAsync(Broker? broker, CancellationToken cancellation)
    {
        try
        {
            return broker is null ? [] : await broker.QueuesAsync(cancellation);
        }
        catch (BrokerUnreachableException error)
        {
            Messages.Write($"The broker at {broker} does not answer: {error.GetBaseException().Message}");
            return null;
        }
    }

    private static void WriteText(StatusReport report)
    {
        Results.WriteFact("model", report.Model ?? "none yet");
        if (report.NewerBundledModel is var (method, id))
        {
            Results.WriteFact("newer model", $"{id} is bundled; to switch: 'argoqc models promote {method}', 'argoqc replay --rescore'");
        }

        Results.WriteFact("done", $"{report.FilesRead:N0} files; {Summary.Of(report.Decisions)}");
        foreach (var lane in report.Lanes)
        {
            Results.WriteFact($"{Queues.Name(lane.Lane)} lane",
                $"{lane.Files:N0} files and {lane.Profiles:N0} profiles waiting; lag {lane.LagSeconds:F1} s");
        }

        foreach (var source in report.Sources)
        {
            Results.WriteFact("source", $"{source.Source}, {(source.PolledAt is { } time ? $"last polled {time:u}" : "never polled")}");
        }

        foreach (var (name, messages, consumers) in report.Queues)
        {
            Results.WriteFact("queue", $"{name}: {messages:N0} messages, {consumers} workers");
        }

        Results.WriteFact("training", report.Training ?? "no run yet");
        Results.WriteFact("failed",
            $"{report.ParkedFiles:N0} files and {report.ParkedProfiles:N0} profiles parked; {report.MissingFiles:N0} listed files missing");
        foreach (var (name, state, cause) in report.Failures)
        {
            Results.WriteFact($"  {state}", $"{name}: {cause}");
        }
    }
}

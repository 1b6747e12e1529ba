using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Fetcher;

namespace ArgoQc.Cli.Commands;

internal static class RetryCommand
{
    public static Command Create()
    {
        var command = new Command("retry", "Fetch parked and missing files again, send parked profiles again, and wait for the result.");
        PipelineOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples("argoqc retry");
    }

    private static async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var settings = PipelineOptions.GetExisting(parse);
        await using var host = await Stages.StartWithFetcherAsync(settings, "retry", null, cancellation);
        var tally = new IntakeTally();
        var profiles = 0L;
        var messages = 0;
        return await Feeding.RunAsync(host, FeedAsync, Describe, _ => true, cancellation);

        async Task FeedAsync()
        {
            messages = settings.Broker is null ? 0 : await settings.Broker.RequeueFailedAsync(cancellation);
            profiles = await host.Store.Pending.AddParkedAsync(cancellation);
            await host.Get<Refetcher>().RefetchAllAsync(tally, cancellation);
        }

        string Describe() => $"tried {tally.Queued + tally.Failed:N0} files, {profiles:N0} profiles and {messages:N0} messages again";
    }
}

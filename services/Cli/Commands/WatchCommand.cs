using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Fetcher;
using ArgoQc.Hosting;
using ArgoQc.Portal;
using ArgoQc.Scorer.Alerting;
using ArgoQc.Trainer;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Cli.Commands;

internal static class WatchCommand
{
    private static readonly Option<bool> Once = new("--once") { Description = "Catch up, wait for the decisions, and stop." };

    public static Command Create()
    {
        var command = new Command("watch", "Follow a GDAC, and decide on each new profile.") { Once, PortalOptions.Serve };
        WatchOptions.AddTo(command);
        ModelOptions.AddTo(command);
        PipelineOptions.AddTo(command);
        WebhookOptions.AddTo(command);
        TrainerOptions.AddTo(command);
        PortalOptions.AddTo(command);
        command.SetAction(
            (parse, cancellation) => parse.GetValue(Once) ? RunOnceAsync(parse, cancellation) : RunAsync(parse, cancellation));
        return command.WithExamples("argoqc watch --dac incois --serve", "argoqc watch --source /data/gdac --since 2026-01-01 --once");
    }

    private static Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var watch = WatchOptions.Get(parse);
        var webhook = WebhookOptions.Get(parse);
        var trainer = TrainerOptions.Get(parse);
        var portal = parse.GetValue(PortalOptions.Serve) ? PortalOptions.Get(parse) : null;
        return Unattended.RunAsync(PipelineOptions.Get(parse, LogLevel.Information), "watch", AddServices, cancellation);

        void AddServices(PipelineBuilder pipeline)
        {
            FetcherService.AddUnattended(pipeline, watch);
            Stages.AddUnlessBrokered(pipeline);
            WebhookSender.Add(pipeline, webhook);
            if (pipeline.Settings.Broker is null)
            {
                TrainerService.Add(pipeline, trainer);
            }

            if (portal is not null)
            {
                PortalService.Add(pipeline, portal);
            }
        }
    }

    private static async Task<int> RunOnceAsync(ParseResult parse, CancellationToken cancellation)
    {
        if (parse.GetValue(PortalOptions.Serve))
        {
            throw new UsageException($"{Once.Name} stops when it is done, so it cannot go with {PortalOptions.Serve.Name}.");
        }

        var watch = WatchOptions.Get(parse);
        await using var host = await Stages.StartWithFetcherAsync(
            PipelineOptions.Get(parse), "watch", watch, cancellation, WebhookOptions.Get(parse));
        var watcher = host.Get<Watcher>();
        return await Feeding.RunAsync(host, FeedAsync, Describe, file => file.Source == watcher.Source, cancellation);

        async Task FeedAsync()
        {
            await host.Get<Refetcher>().RefetchDueAsync(watcher.Source, dueBy: DateTime.MaxValue, watcher.Live, cancellation);
            await watcher.PollAsync(cancellation);
            await watcher.ReconcileAsync(cancellation);
            await watcher.FetchHistoryAsync(cancellation);
        }

        string Describe() => $"fetched {watcher.Live.Queued + watcher.CatchUp.Queued:N0} files";
    }
}

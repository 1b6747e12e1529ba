using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Fetcher;
using ArgoQc.Hosting;
using ArgoQc.Normalizer;
using ArgoQc.Scorer;
using ArgoQc.Scorer.Alerting;
using ArgoQc.SignatureCalculator;
using ArgoQc.Trainer;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Cli.Commands;

internal static class WorkerCommand
{
    private static readonly Dictionary<string, Action<PipelineBuilder, ParseResult>> Services = new()
    {
        ["fetcher"] = (pipeline, parse) => FetcherService.AddUnattended(
            pipeline, parse.GetValue(WatchOptions.Source) is null ? null : WatchOptions.Get(parse)),
        ["normalizer"] = (pipeline, _) => NormalizerService.Add(pipeline),
        ["signature"] = (pipeline, _) => SignatureService.Add(pipeline),
        ["scorer"] = (pipeline, _) => ScorerService.Add(pipeline),
        ["trainer"] = (pipeline, parse) => TrainerService.Add(pipeline, TrainerOptions.Get(parse)),
    };

    private static readonly Argument<string[]> Roles = new("ROLE")
    {
        Description = $"The services to host: {string.Join(", ", Services.Keys)}. The fetcher follows --source, if that is given.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var command = new Command("worker", "Run some of the services until stopped.") { Roles };
        PipelineOptions.AddTo(command);
        WebhookOptions.AddTo(command);
        ModelOptions.AddTo(command);
        WatchOptions.AddTo(command);
        TrainerOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc worker normalizer signature scorer --broker amqp://localhost --database 'Host=localhost;Database=argoqc'",
            "argoqc worker signature --threads 1 --listen http://127.0.0.1:9464");
    }

    private static async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var roles = parse.GetRequiredValue(Roles).Distinct().ToList();
        var settings = PipelineOptions.Get(parse, LogLevel.Information);
        if (roles.Find(role => !Services.ContainsKey(role)) is { } unknown)
        {
            throw new UsageException($"'{unknown}' is not a role; choose from {string.Join(", ", Services.Keys)}.");
        }

        // The in-memory bus ends at the process, and a stage without its neighbours would wait for ever.
        if (settings.Broker is null && roles is not ["trainer"] && ((string[])["normalizer", "signature", "scorer"]).Except(roles).Any())
        {
            throw new UsageException(
                $"Without {PipelineOptions.BrokerUrl.Name}, one worker must host the normalizer, signature and scorer roles.");
        }

        var webhook = WebhookOptions.Get(parse);
        return await Unattended.RunAsync(settings, string.Join('-', roles), AddServices, cancellation);

        void AddServices(PipelineBuilder pipeline)
        {
            roles.ForEach(role => Services[role](pipeline, parse));
            WebhookSender.Add(pipeline, webhook);
        }
    }
}

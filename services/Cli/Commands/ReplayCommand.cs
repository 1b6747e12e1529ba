using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Fetcher;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Hosting;

namespace ArgoQc.Cli.Commands;

internal static class ReplayCommand
{
    private static readonly Argument<string[]> Sources = new("SOURCE")
    {
        Description = "A folder or file, or the URL of a GDAC.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<bool> ByIndex =
        new("--index") { Description = "Take from a mirror's folder only what its index lists, as from a URL." };

    private static readonly Option<bool> Rescore = new("--rescore")
    {
        Description = "Decide again on the stored profiles that another model or release decided on. --model implies it.",
    };

    public static Command Create()
    {
        var command = new Command("replay",
            "Send an archive through the pipeline, and return when every profile in it is decided.") { Sources, ByIndex, Rescore };
        ModelOptions.AddTo(command);
        FilterOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        PipelineOptions.AddTo(command);
        WebhookOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc replay my-floats/",
            "argoqc replay https://data-argo.ifremer.fr --dac incois --from 2020-01-01",
            "argoqc replay --rescore");
    }

    private static async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var sources = parse.GetValue(Sources) ?? [];
        var byIndex = parse.GetValue(ByIndex);
        var rescore = parse.GetValue(Rescore) || ModelOptions.IsGiven(parse);
        var reading = new FileReading(ReadingOptions.Get(parse), FilterOptions.Get(parse));
        if (sources.Length == 0 && !rescore)
        {
            throw new UsageException($"Name a SOURCE to replay, or give {Rescore.Name}. See 'argoqc replay --help'.");
        }

        foreach (var gdac in sources.Where(source => byIndex || GdacClient.IsUrl(source)))
        {
            UsageException.ThrowIfAny(GdacClient.ValidationError(gdac));
        }

        var settings = sources.Length == 0 ? PipelineOptions.GetExisting(parse) : PipelineOptions.Get(parse);
        await using var host = await Stages.StartWithFetcherAsync(settings, "replay", null, cancellation, WebhookOptions.Get(parse));
        var replayer = host.Get<Replayer>();
        var models = host.Get<ModelRegistry>();
        var tally = new IntakeTally();
        var rescored = 0L;
        var names = sources.Select(source => Replayer.NameOf(source, byIndex)).ToHashSet();
        return await Feeding.RunAsync(host, FeedAsync, Describe, file => names.Contains(file.Source), cancellation);

        async Task FeedAsync()
        {
            rescored = rescore ? await replayer.RescoreAsync(await models.InUseAsync(cancellation), cancellation) : 0;
            foreach (var source in sources)
            {
                await replayer.ReplayAsync(source, byIndex, reading, tally, Messages.Write, cancellation);
            }

            if (sources.Length > 0 && tally.Queued + tally.Known + tally.Failed == 0)
            {
                throw new IOException("found no files to replay");
            }
        }

        string Describe() => $"fetched {tally.Queued:N0} files"
            + (tally.Known > 0 ? $", had {tally.Known:N0} already" : "")
            + (rescored > 0 ? $", scored {rescored:N0} profiles again" : "");
    }
}

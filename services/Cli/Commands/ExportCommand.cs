using System.CommandLine;
using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Writing;

namespace ArgoQc.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Option<bool?> Reviews = new("--reviews")
    {
        Description = "Add the columns of the portal's reviews. By default they come once the store has a review.",
    };

    public static Command Create()
    {
        var command = new Command("export", "Print the stored decisions as check does, or write them into flagged files.")
        {
            OutputOptions.Format, OutputOptions.Levels, DecisionOption.Decisions, Reviews, ExclusionOption.File,
        };
        ExportCopies.AddTo(command);
        FilterOptions.AddTo(command);
        PipelineOptions.AddStoreTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc export --format csv > decisions.csv",
            "argoqc export --float 2902696 --decision bad,suspect --from 2019-01-01 --levels",
            "argoqc export --float 2902696 --write flagged --source dac/incois --format coriolis > changes.csv");
    }

    private static async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var format = parse.GetValue(OutputOptions.Format);
        var filter = FilterOptions.Get(parse);
        var verdicts = DecisionOption.Get(parse);
        var exclusions = ExclusionOption.Get(parse);
        await using var store = PipelineOptions.OpenExistingStore(parse);
        var copies = ExportCopies.Plan(parse);
        HashSet<ProfileKey> exported = [];

        // A range review may have new cycles to reach.
        await store.Findings.RefreshAsync(cancellation);
        var platforms = (await store.Profiles.PlatformsAsync(cancellation))
            .FindAll(platform => filter.Floats.Count == 0 || filter.Floats.Contains(platform));

        await using var output = OutputOptions.Open(format);
        var levels = parse.GetValue(OutputOptions.Levels);
        var withReviews = parse.GetValue(Reviews) ?? await store.Reviews.AnyAsync(cancellation);
        var writer = withReviews
            ? DecisionWriter.Create(format, levels, output, ReviewColumns.Names(levels), ReviewColumns.LastNames(levels))
            : DecisionWriter.Create(format, levels, output);
        try
        {
            using var progress = Console.IsOutputRedirected ? new ProgressLine() : null;
            foreach (var (done, platform) in platforms.Index())
            {
                var reviews = withReviews ? await store.Reviews.StandingAsync(platform, cancellation) : null;
                foreach (var stored in await store.Decisions.LoadAsync(platform, filter.From, filter.To, cancellation))
                {
                    var decided = exclusions?.Apply(stored) ?? stored;
                    if (filter.Picks(decided.Report) && verdicts.Contains(decided.Decision.Verdict))
                    {
                        ReviewColumns.Write(writer, decided, reviews, levels);
                        if (copies is not null)
                        {
                            exported.Add(decided.Report.Key);
                        }
                    }
                }

                progress?.Report($"exporting: {done:N0} of {platforms.Count:N0} floats");
            }
        }
        finally
        {
            writer.Complete();
        }

        var waiting = await store.Pending.CountAllAsync(cancellation);
        if (waiting > 0)
        {
            Messages.Write($"warning: {waiting:N0} profiles still wait for a decision, or for a new one; see 'argoqc status'");
        }

        return copies is null ? ExitStatus.Done : await copies.WriteAsync(store, exported, exclusions, cancellation);
    }
}

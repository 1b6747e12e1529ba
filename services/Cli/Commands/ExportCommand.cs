using System.CommandLine;
using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Exporting;

namespace ArgoQc.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Option<bool?> Reviews = new("--reviews")
    {
        Description = "Add the columns of the portal's reviews. By default they come once the store has a review.",
    };

    private static readonly Option<bool> Final = new("--final")
    {
        Description = "Add the final decision, or with --levels the final flags: those of the file, the reviews and the model together.",
    };

    public static Command Create()
    {
        var command = new Command("export", "Print the stored decisions as check does, or write them into flagged files.")
        {
            OutputOptions.Format, OutOption.File, OutputOptions.Levels, DecisionOption.Decisions, Reviews, Final, ExclusionOption.File,
        };
        ExportCopies.AddTo(command);
        ChangeOptions.AddTo(command);
        FilterOptions.AddTo(command);
        PipelineOptions.AddStoreTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc export --format csv > decisions.csv",
            "argoqc export --float 2902696 --decision bad,suspect --from 2019-01-01 --levels",
            "argoqc export --final --levels --after 0 --format csv > levels.csv",
            "argoqc export --float 2902696 --write flagged --source dac/incois --format coriolis > changes.csv");
    }

    private static async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        var selection = new Selection(FilterOptions.Get(parse)) { Exclusions = ExclusionOption.Get(parse) };
        var verdicts = DecisionOption.Get(parse);
        await using var store = PipelineOptions.OpenExistingStore(parse);
        selection = selection with { Changes = await ChangeOptions.GetAsync(parse, store, cancellation) };
        var plan = new ExportPlan(selection, verdicts, parse.GetValue(OutputOptions.Format))
        {
            HasLevels = parse.GetValue(OutputOptions.Levels),
            HasReviews = parse.GetValue(Reviews),
            HasFinal = parse.GetValue(Final),
        };
        var copies = ExportCopies.Plan(parse);
        HashSet<ProfileKey> exported = [];

        var output = OutputOptions.Open(plan.Format);
        using var progress = ResultFile.IsTerminal ? null : new ProgressLine();
        var export = new StoreExport(store, progress, cancellation);
        await export.WriteAsync(plan, output, copies is null ? null : exported);
        if (await store.Pending.CountAllAsync(cancellation) is > 0 and var waiting)
        {
            Messages.Write($"warning: {waiting:N0} profiles still wait for a decision, or for a new one; see 'argoqc status'");
        }

        return copies is null ? ExitStatus.Done : await copies.WriteAsync(store, exported, selection.Exclusions, cancellation);
    }
}

using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Storage;

namespace ArgoQc.Cli.Commands;

internal static class ModelsCommand
{
    private static readonly Option<OutputFormat> Format = OutputOptions.FormatOption("The form of the output.", "table", "csv", "json");
    private static readonly Option<string> Out = new("--out") { Description = "Also save the model file here.", HelpName = "FILE" };
    private static readonly Argument<string> Model =
        new("MODEL") { Description = "A stored model's id or the start of it, a bundled model, or a file." };

    public static Command Create()
    {
        var promote = Define("promote", "Put a model in use.", PromoteAsync, Model);
        var show = Define("show", "Show what a model was trained on, and its skill.", ShowAsync, Model, Format, Out);
        var command = Define("models", "List, show, promote and roll back the store's models.", ListAsync, Format, OutOption.File);
        command.Add(Define("list", "List the store's models.", ListAsync, Format, OutOption.File));
        command.Add(show.WithExamples("argoqc models show combined"));
        command.Add(promote.WithExamples("argoqc models promote incois.argoqc"));
        command.Add(Define("rollback", "Go back to the model that was in use before.", RollBackAsync));
        return command.WithExamples("argoqc models", "argoqc models promote paper", "argoqc models rollback");
    }

    private static Command Define(
        string name, string description, Func<ParseResult, CancellationToken, Task<int>> run, params Symbol[] inputs)
    {
        var command = new Command(name, description);
        inputs.OfType<Argument>().ToList().ForEach(command.Add);
        inputs.OfType<Option>().ToList().ForEach(command.Add);
        PipelineOptions.AddStoreTo(command);
        command.SetAction(run);
        return command;
    }

    private static async Task<int> ListAsync(ParseResult parse, CancellationToken cancellation)
    {
        await using var store = PipelineOptions.OpenExistingStore(parse);
        var models = new List<(StoredModel, ModelCard)>();
        foreach (var stored in await store.Models.ListAsync(cancellation))
        {
            models.Add((stored, await store.Models.CardAsync(stored.Id, cancellation)));
        }

        ModelsReport.WriteList(models, await store.Training.LatestAsync(1000, cancellation), parse.GetValue(Format));
        return ExitStatus.Done;
    }

    private static async Task<int> ShowAsync(ParseResult parse, CancellationToken cancellation)
    {
        var model = await FindAsync(parse, cancellation);
        ModelsReport.WriteCard(model, parse.GetValue(Format));
        if (parse.GetValue(Out) is { } file)
        {
            AtomicFile.Write(file, ModelFile.Write(model));
        }

        return ExitStatus.Done;
    }

    private static async Task<int> PromoteAsync(ParseResult parse, CancellationToken cancellation)
    {
        var model = await FindAsync(parse, cancellation);
        await using var host = await PipelineHost.StartAsync(
            PipelineOptions.Get(parse) with { Model = model }, "models", _ => { }, cancellation);
        return Announce(model.Id);
    }

    private static async Task<int> RollBackAsync(ParseResult parse, CancellationToken cancellation)
    {
        await using var host = await PipelineHost.StartAsync(PipelineOptions.GetExisting(parse), "models", _ => { }, cancellation);
        return Announce(await host.Get<ModelRegistry>().RollBackAsync(cancellation)
            ?? throw new UsageException("There is no earlier model to go back to."));
    }

    private static int Announce(string id)
    {
        Messages.Write($"{id} is in use. 'argoqc replay --rescore' applies it to the stored profiles.");
        return ExitStatus.Done;
    }

    private static async Task<QcModel> FindAsync(ParseResult parse, CancellationToken cancellation)
    {
        var name = parse.GetRequiredValue(Model);
        if (ModelCatalog.Names.Contains(name) || File.Exists(name))
        {
            return ModelCatalog.Resolve(name);
        }

        await using var store = PipelineOptions.OpenExistingStore(parse);
        return (await store.Models.ListAsync(cancellation)).FindAll(model => model.Id.StartsWith(name, StringComparison.Ordinal)) switch
        {
            [var only] => await store.Models.LoadAsync(only.Id, cancellation),
            [] => throw new UsageException($"{name}: no such stored model, bundled model or file. 'argoqc models' lists the stored ones."),
            var several => throw new UsageException($"{name} is the start of {several.Count} ids; give more of it."),
        };
    }
}

using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Contracts;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Models.Files;
using ArgoQc.Models.Training;
using ArgoQc.Trainer;

namespace ArgoQc.Cli.Commands;

/// <summary>Learns a model from the reviewers' flags of delayed-mode profiles, or from the user's labels.</summary>
internal static class TrainCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns with labelled profiles. Without any, the trainer learns from the store.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<bool> Force = new("--force")
    {
        Description = "From the store: train on every float, and publish the model without comparing it with the one in use.",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = $"Where to write the model. [default: its id, with {ModelFile.Extension}]",
        HelpName = "FILE",
    };

    private static readonly Option<OutputFormat> Format = OutputOptions.FormatOption("The form of the summary.", "table", "csv", "json");

    public static Command Create()
    {
        var command = new Command("train", "Learn a model from delayed-mode profiles, or from your own labels.")
        {
            Paths, Out, Format, Force, LabelOption.Source,
        };
        RecipeOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        PipelineOptions.AddStoreTo(command);
        command.SetAction(RunAsync);
        return command.WithExamples(
            "argoqc train dac/incois --out incois.argoqc",
            "argoqc train labelled.csv --method signature",
            "argoqc train dac/incois --method paper --order 4 --alpha 1e-4 --format json");
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var recipe = RecipeOptions.Get(parsed);
        var target = parsed.GetValue(Out);
        var paths = parsed.GetValue(Paths) ?? [];
        if (paths.Length > 0 || target is not null)
        {
            OutputFile.CheckWritable(Out.Name, target);
        }

        var input = new InputReport();
        try
        {
            var result = paths.Length > 0
                ? FromFiles(recipe, input.Open(InputFiles.Find(paths), LabelOption.Get(parsed), cancellation), cancellation)
                : await FromStoreAsync(parsed, recipe, cancellation);
            target ??= paths.Length > 0 ? result.Model.Id + ModelFile.Extension : null;
            if (target is not null)
            {
                AtomicFile.Write(target, ModelFile.Write(result.Model));
            }

            TrainSummary.Write(result, target, parsed.GetValue(Format));
            return input.Status;
        }
        catch (TrainingException error)
        {
            Messages.Write(error.Message);
            return ExitStatus.Failed;
        }
    }

    private static TrainingResult FromFiles(TrainingRecipe recipe, FloatStream floats, CancellationToken cancellation)
    {
        using (floats)
        {
            LabelOption.RequireAny(floats, $"training needs {TrainingSet.MinimumProfiles} or more labelled profiles");
            using var progress = new ProgressLine();
            return ModelTrainer.Train(recipe, [.. floats.Floats().SelectMany(profiles => profiles.Reports)], progress, cancellation);
        }
    }

    private static async Task<TrainingResult> FromStoreAsync(ParseResult parsed, TrainingRecipe recipe, CancellationToken cancellation)
    {
        using var progress = new ProgressLine();
        var settings = PipelineOptions.GetExisting(parsed);
        var (result, explanation) = await StoreTraining.RunAsync(settings, Request(parsed, recipe), progress, cancellation);
        Messages.Write(explanation);
        return result;
    }

    private static TrainModel Request(ParseResult parsed, TrainingRecipe recipe) => new()
    {
        RunId = Guid.NewGuid(),
        Method = RecipeOptions.IsGiven(parsed) ? recipe.Method : null,
        Alpha = parsed.GetValue(RecipeOptions.Alpha),
        Order = parsed.GetValue(RecipeOptions.Order),
        Seed = parsed.GetValue(RecipeOptions.Seed),
        Force = parsed.GetValue(Force),
    };
}

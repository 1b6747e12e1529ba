using System.CommandLine;
using System.Text;
using ArgoQc.Cli.Options;
using ArgoQc.Cli.Terminal;
using ArgoQc.Evaluation;
using ArgoQc.Evaluation.Reporting;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.Models;
using ArgoQc.Models.Training;
using ArgoQc.Plotting;
using ArgoQc.Study.Figures;

namespace ArgoQc.Cli.Commands;

/// <summary>Measures a model, or a way of training, against the reviewers' flags.</summary>
internal static class EvaluateCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Files, folders, archives or patterns with delayed-mode profiles, or with your own labels.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var command = new Command("evaluate", "Measure a model against delayed-mode flags or your labels, beside Argo's real-time tests.")
        {
            Paths, LabelOption.Source,
        };
        EvaluateOptions.AddTo(command);
        command.Options.Add(OutOption.File);
        command.Options.Add(ExclusionOption.File);
        ModelOptions.AddTo(command);
        RecipeOptions.AddTo(command);
        ReadingOptions.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
        return command.WithExamples(
            "argoqc evaluate dac/csiro",
            "argoqc evaluate dac/csiro --cross-validate --planted --format json",
            "argoqc evaluate dac --leave-out ocean",
            "argoqc evaluate dac/csiro --method paper --random-split 0.4");
    }

    private static int Run(ParseResult parsed, CancellationToken cancellation)
    {
        EvaluateOptions.Check(parsed);
        var model = EvaluateOptions.Trains(parsed) ? null : ModelOptions.Resolve(parsed);
        var borrowsRecipe = model is null && parsed.GetValue(ModelOptions.Model) is not null;
        var recipe = borrowsRecipe ? ModelOptions.Resolve(parsed).Card.Recipe : RecipeOptions.Get(parsed);
        EvaluateOptions.Check(parsed, recipe);
        var plan = new EvaluationPlan(
            parsed.GetValue(EvaluateOptions.MeasuredLabel) ?? Methods.LabelOf(model?.Method ?? recipe.Method), recipe.Seed)
        {
            PlantsFaults = parsed.GetValue(EvaluateOptions.Planted),
            MeasuresBothLabels = parsed.GetValue(EvaluateOptions.BothLabels),
            Exclusions = ExclusionOption.Get(parsed),
        };

        var input = new InputReport();
        try
        {
            using var floats = input.Open(InputFiles.Find(parsed.GetRequiredValue(Paths)), LabelOption.Get(parsed), cancellation);
            LabelOption.RequireAny(floats, "evaluation needs labelled profiles");
            using var progress = new ProgressLine();
            var output = ResultFile.Output;
            var experiment = new Experiment(floats, progress, cancellation);
            var leftOut = parsed.GetValue(EvaluateOptions.LeftOut);
            if (parsed.GetValue(EvaluateOptions.Ablate))
            {
                var ablated = experiment.Ablate(recipe, leftOut);
                Messages.ClearProgress();
                AblationTable.Write(ablated, parsed.GetValue(EvaluateOptions.Format), output);
                return input.Status;
            }

            var target = Target.Faults with { FlagsConventions = parsed.GetValue(ModelOptions.Conventions) };
            var training = new ValidationPlan(recipe, target, parsed.GetValue(EvaluateOptions.RandomSplit), leftOut);
            var report = model is null ? experiment.Validate(training, plan) : experiment.Apply(model, plan);
            Messages.ClearProgress();
            TrainSummary.WarnIfShort(report.Fits.FirstOrDefault(fit => !fit.Converged));
            if (report.Result.Floats.Count == 0)
            {
                Messages.Write("found no labelled profiles to measure");
                return ExitStatus.Failed;
            }

            Write(parsed, report, output);
            return input.Status;
        }
        catch (TrainingException error)
        {
            Messages.Write(error.Message);
            return ExitStatus.Failed;
        }
    }

    private static void Write(ParseResult parsed, EvaluationReport report, Stream output)
    {
        if (report.FloatsTrainedOn > 0)
        {
            Messages.Write(
                $"warning: {report.Model} was trained on {report.FloatsTrainedOn:N0} of these {report.Result.Floats.Count:N0} floats, "
                + $"so the figures flatter it; use other floats, or {EvaluateOptions.CrossValidate.Name}");
        }

        if (report.Result.Planted is [])
        {
            Messages.Write("warning: no fault was planted, since no float has sound 24th and 25th ascending cycles that reach 1,400 dbar");
        }

        report.Write(parsed.GetValue(EvaluateOptions.Format), output);
        if (parsed.GetValue(EvaluateOptions.Diagram) is { } diagram)
        {
            AtomicFile.Write(diagram, Encoding.UTF8.GetBytes(Svg.Of(ReliabilityFigure.Of(report.Result.Reliability))));
        }
    }
}

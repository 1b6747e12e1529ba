using System.CommandLine;
using ArgoQc.Cli.Options;
using ArgoQc.Evaluation;
using ArgoQc.Formats.Rows;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Rtqc;
using ArgoQc.Models.Training;

namespace ArgoQc.Cli.Commands;

/// <summary>The options of <c>evaluate</c>, and which of them go together.</summary>
internal static class EvaluateOptions
{
    public static Option<bool> CrossValidate { get; } = new("--cross-validate")
    {
        Description = "Train on four folds of floats (WMO mod 5) and score the fifth, five times.",
    };

    public static Option<double?> RandomSplit { get; } = new("--random-split")
    {
        Description = "Train on this random share of the profiles and score the rest; the paper takes 0.4.",
        HelpName = "SHARE",
    };

    public static Option<LeaveOut?> LeftOut { get; } = Choice<LeaveOut>(
        "--leave-out",
        $"Train without each ocean or centre that has {LeftOutGroup.LeastFloats} floats or more, and score it. "
        + "With far, train between 20°E and 130°E and score the floats that never go there.");

    public static Option<bool> Ablate { get; } = new("--ablate")
    {
        Description = "Cross-validate the combined model with each kind of evidence taken away in turn; --leave-out sets other splits.",
    };

    public static Option<Label?> MeasuredLabel { get; } = Choice<Label>(
        "--label", "What counts as bad in the figures; it does not change training. [default: paper for the paper's model, else fault]");

    public static Option<bool> BothLabels { get; } = new("--both-labels")
    {
        Description = "With --cross-validate, add a group on the paper's label, decided with the conventions.",
    };

    public static Option<bool> Planted { get; } = new("--planted")
    {
        Description = "Also plant faults in sound profiles, and print how many are flagged.",
    };

    public static Option<string> Diagram { get; } = new("--reliability")
    {
        Description = "Draw the reliability diagram of the scores in this SVG file.",
        HelpName = "FILE",
    };

    public static Option<OutputFormat> Format { get; } = OutputOptions.FormatOption("The form of the output.", "table", "csv", "json");

    public static void AddTo(Command command) => Array.ForEach<Option>(
        [CrossValidate, RandomSplit, LeftOut, Ablate, MeasuredLabel, BothLabels, Planted, Diagram, Format], command.Options.Add);

    public static bool Trains(ParseResult parsed) => FirstGiven(parsed, CrossValidate, RandomSplit, LeftOut, Ablate) is not null;

    /// <exception cref="UsageException">The options do not go together.</exception>
    public static void Check(ParseResult parsed)
    {
        Refuse(parsed.GetValue(RandomSplit) is not (null or (> 0 and < 1)), $"{RandomSplit.Name} must lie between 0 and 1.");
        Exclude(parsed, CrossValidate, RandomSplit, LeftOut);
        Exclude(parsed, RandomSplit, LeftOut, Planted);
        Exclude(parsed, Ablate, RandomSplit, MeasuredLabel, BothLabels, Planted, Diagram, ModelOptions.Conventions);
        Exclude(parsed, BothLabels, ModelOptions.Conventions);

        var trains = Trains(parsed);
        var hasRecipe = RecipeOptions.IsGiven(parsed);
        Refuse(
            hasRecipe && !trains,
            $"Options for training need {CrossValidate.Name}, {RandomSplit.Name} or {LeftOut.Name}; --model picks a trained model.");
        Refuse(hasRecipe && parsed.GetValue(ModelOptions.Model) is not null, "Give --model or options for training, not both.");
        Refuse(
            trains && parsed.GetValue(ModelOptions.FalseAlarmRate) is not null,
            $"{ModelOptions.FalseAlarmRate.Name} applies only to a trained model.");
        Refuse(
            parsed.GetValue(BothLabels) && (!parsed.GetValue(CrossValidate) || parsed.GetValue(MeasuredLabel) == Label.Paper),
            $"{BothLabels.Name} needs {CrossValidate.Name} and the fault label.");
        if (parsed.GetValue(Diagram) is { } diagram)
        {
            OutputFile.CheckWritable(Diagram.Name, diagram);
        }
    }

    /// <exception cref="UsageException">An option needs another method to be trained.</exception>
    public static void Check(ParseResult parsed, TrainingRecipe recipe)
    {
        Refuse(recipe.Method == RealTimeModel.Name, $"{RealTimeModel.Name} only runs Argo's tests, and cannot be trained.");
        if (recipe.Method != Methods.Combined && FirstGiven(parsed, Ablate, BothLabels, Planted) is { } option)
        {
            throw new UsageException($"In training, {option.Name} applies only to the combined model.");
        }
    }

    private static Option? FirstGiven(ParseResult parsed, params Option[] options) =>
        Array.Find(options, option => option switch
        {
            Option<bool> flag => parsed.GetValue(flag),
            _ => parsed.GetResult(option)?.GetValueOrDefault<object?>() is not null,
        });

    private static void Exclude(ParseResult parsed, Option option, params Option[] others)
    {
        if (FirstGiven(parsed, option) is not null && FirstGiven(parsed, others) is { } other)
        {
            throw new UsageException($"Choose {option.Name} or {other.Name}, not both.");
        }
    }

    private static void Refuse(bool isWrong, string message)
    {
        if (isWrong)
        {
            throw new UsageException(message);
        }
    }

    private static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), choice => choice.ToLowerInvariant());
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (names.Contains(text, StringComparer.OrdinalIgnoreCase))
                {
                    return Enum.Parse<T>(text, ignoreCase: true);
                }

                result.AddError($"{name} takes {string.Join(" or ", names)}, not '{text}'.");
                return null;
            },
        };
    }
}

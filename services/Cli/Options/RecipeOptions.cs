using System.CommandLine;
using ArgoQc.Cli.Terminal;
using ArgoQc.Models;
using ArgoQc.Models.Training;

namespace ArgoQc.Cli.Options;

/// <summary>The options that say how to train.</summary>
internal static class RecipeOptions
{
    private static readonly TrainingRecipe Defaults = new();
    private static readonly TrainingRecipe OfSignature = TrainingRecipe.Of(Methods.Signature);

    public static Option<string> Method { get; } = new("--method")
    {
        Description = $"The kind of model. [default: {Defaults.Method}; paper with --alpha or --order]",
        HelpName = string.Join('|', Methods.Names),
    };

    public static Option<double?> Alpha { get; } = new("--alpha")
    {
        Description = "The LASSO's penalty; a larger one keeps fewer words. "
            + $"[default: {Defaults.Alpha:0e0} for paper, {OfSignature.Alpha} for signature]",
        HelpName = "A",
    };

    public static Option<int?> Order { get; } = new("--order")
    {
        Description = $"The most letters in a word, up to {TrainingRecipe.MaximumOrder}. "
            + $"[default: {Defaults.Order} for paper, {OfSignature.Order} for signature]",
        HelpName = "N",
    };

    public static Option<int?> Seed { get; } = new("--seed")
    {
        Description = $"Sets every random choice. [default: {Defaults.Seed}]",
        HelpName = "N",
    };

    public static void AddTo(Command command) => Array.ForEach<Option>([Method, Alpha, Order, Seed], command.Options.Add);

    /// <summary>The seed does not count, since it also sets choices outside training.</summary>
    public static bool IsGiven(ParseResult parsed) =>
        parsed.GetValue(Method) is not null || parsed.GetValue(Alpha) is not null || parsed.GetValue(Order) is not null;

    /// <exception cref="UsageException">No model can be trained that way.</exception>
    public static TrainingRecipe Get(ParseResult parsed)
    {
        var setsLasso = parsed.GetValue(Alpha) is not null || parsed.GetValue(Order) is not null;
        if (setsLasso && parsed.GetValue(Method) == Methods.Combined)
        {
            Messages.Write($"warning: {Alpha.Name} and {Order.Name} set a LASSO; the combined model does not use them");
        }

        var basis = TrainingRecipe.Of(parsed.GetValue(Method) ?? (setsLasso ? Methods.Paper : Defaults.Method));
        var recipe = basis with
        {
            Alpha = parsed.GetValue(Alpha) ?? basis.Alpha,
            Order = parsed.GetValue(Order) ?? basis.Order,
            Seed = parsed.GetValue(Seed) ?? basis.Seed,
        };
        UsageException.ThrowIfAny(recipe.ValidationError());
        return recipe;
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Combined;
using ArgoQc.Models.Combined.Training;
using ArgoQc.Models.Files;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;

namespace ArgoQc.Models;

/// <summary>The kinds of model, by the name that <c>--method</c> and the model file give them.</summary>
internal static class Methods
{
    public const string Paper = "paper";
    public const string Combined = "combined";
    public const string Default = Combined;

    public static IReadOnlyList<string> Names { get; } = [Paper, Combined];

    public static QcModel Load(ModelContent content) => content.Method switch
    {
        Paper => new PaperModel(content),
        Combined => new CombinedModel(content),
        RealTimeModel.Name => new RealTimeModel(content),
        _ => throw ModelContent.Newer($"the method '{content.Method}'"),
    };

    /// <param name="reports">Whole floats in key order. Profiles without labels serve only as history.</param>
    /// <exception cref="TrainingException">There are too few labelled profiles, they are of one class, or the recipe is wrong.</exception>
    public static Learner Prepare(
        TrainingRecipe recipe, IReadOnlyList<ProfileReport> reports, IProgress<string>? progress, CancellationToken cancellation) =>
        recipe.Obstacle() is { } obstacle ? throw new TrainingException(obstacle)
        : recipe.Method == Combined ? new CombinedLearner(recipe, reports, progress, cancellation)
        : new PaperLearner(recipe, reports, progress, cancellation);
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Departures;
using ArgoQc.Models.Faults;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Files;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Rtqc;
using ArgoQc.Models.Training;

namespace ArgoQc.Models;

/// <summary>The kinds of model, by the name that <c>--method</c> and the model file give them.</summary>
public static class Methods
{
    public const string Paper = "paper";
    public const string Combined = "combined";
    public const string Signature = "signature";
    public const string Default = Combined;

    public static IReadOnlyList<string> Names { get; } = [Paper, Combined, Signature];

    public static QcModel Load(ModelContent content) => content.Method switch
    {
        Paper => new PaperModel(content),
        Combined when content.FormatVersion == ModelContent.FirstFormat =>
            throw new ArgumentException("A combined model of format 1 is loaded by ModelFile.Read.", nameof(content)),
        Combined => new FaultModel(content),
        Signature => new SignatureModel(content),
        RealTimeModel.Name => new RealTimeModel(content),
        _ => throw ModelContent.Newer($"the method '{content.Method}'"),
    };

    /// <param name="reports">Whole floats in key order. Profiles without labels serve only as history.</param>
    /// <exception cref="TrainingException">There are too few labelled profiles, they are of one class, or the recipe is wrong.</exception>
    public static Learner Prepare(
        TrainingRecipe recipe, IReadOnlyList<ProfileReport> reports, IProgress<string>? progress, CancellationToken cancellation) =>
        Prepare(recipe, Target.Faults, reports, progress, cancellation);

    /// <inheritdoc cref="Prepare(TrainingRecipe, IReadOnlyList{ProfileReport}, IProgress{string}, CancellationToken)"/>
    public static Learner Prepare(
        TrainingRecipe recipe,
        Target target,
        IReadOnlyList<ProfileReport> reports,
        IProgress<string>? progress,
        CancellationToken cancellation)
    {
        if (recipe.ValidationError() is { } error)
        {
            throw new TrainingException(error);
        }

        return recipe.Method switch
        {
            Combined => new FaultLearner(recipe, target, reports, progress, cancellation),
            Signature => new SignatureLearner(recipe, target.Label, reports, progress, cancellation),
            _ => new PaperLearner(recipe, reports, progress, cancellation),
        };
    }

    /// <summary>The label that a method learns, and is judged on unless another is asked for.</summary>
    public static Label LabelOf(string method) => method == Paper ? Label.Paper : Label.Fault;
}

using System.Diagnostics;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Training;

/// <summary>The data or the recipe cannot give a model; the message says why.</summary>
public sealed class TrainingException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A new model. The last three figures are the LASSO's, and null for other methods.</summary>
public sealed record TrainingResult(QcModel Model, int Profiles, double Seconds, double? Objective, double? DualityGap, int? Nonzero);

public static class ModelTrainer
{
    /// <param name="reports">Whole floats in key order. Profiles without labels serve only as history.</param>
    /// <exception cref="TrainingException">There are too few labelled profiles, they are of one class, or the recipe is wrong.</exception>
    public static TrainingResult Train(
        TrainingRecipe recipe, IReadOnlyList<ProfileReport> reports, IProgress<string>? progress, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        using var learner = Methods.Prepare(recipe, reports, progress, cancellation);
        var model = learner.Train();
        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        var fit = model.Card.Fit;
        return new TrainingResult(model, model.Card.TrainedOn.Profiles, seconds, fit?.Objective, fit?.DualityGap, fit?.Nonzero);
    }
}

using ArgoQc.Evaluation.Reporting;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Training;

namespace ArgoQc.Evaluation;

/// <summary>What to train, and which profiles to hold out: five folds by float, unless a share or a group is given.</summary>
public sealed record ValidationPlan(TrainingRecipe Recipe, Target Target, double? RandomShare, LeaveOut? LeftOut);

/// <summary>Measures a model, or a way of training, against the reviewers' flags on some floats.</summary>
public sealed class Experiment(FloatStream floats, IProgress<string> progress, CancellationToken cancellation)
{
    public EvaluationReport Apply(QcModel model, EvaluationPlan plan)
    {
        var result = new Evaluator(floats, plan, progress, cancellation).Measure(model);
        return new EvaluationReport(model.Id, "as trained", plan.Label, model.Card.TrainedOn.Floats.Count(result.Floats.Contains), result);
    }

    /// <exception cref="TrainingException">The floats are too few for the split.</exception>
    public EvaluationReport Validate(ValidationPlan training, EvaluationPlan plan)
    {
        var (split, validation) = Train(training);
        var result = new Evaluator(floats, plan, progress, cancellation).Measure(validation);
        return new EvaluationReport(training.Recipe.Method, split, plan.Label, FloatsTrainedOn: 0, result) { Fits = validation.Fits };
    }

    /// <summary>Trains the combined model with each kind of evidence taken away in turn.</summary>
    /// <exception cref="TrainingException">The floats are too few for the split.</exception>
    public List<Ablated> Ablate(TrainingRecipe recipe, LeaveOut? leftOut)
    {
        var reports = floats.Floats().Select(profiles => profiles.Reports).ToList();
        using var learner = new FaultLearner(recipe, Target.Faults, [.. reports.SelectMany(ofFloat => ofFloat)], progress, cancellation);
        var splits = leftOut is { } kind
            ? Validation.GroupsToLeaveOut(learner, kind).ConvertAll(group => group.Divide(learner.Rows))
            : Folds.ByFloat(learner.Rows);
        return Ablation.Run(learner, splits, reports, Variant.All);
    }

    private (string Split, Validation Validation) Train(ValidationPlan plan)
    {
        var reports = floats.Floats().SelectMany(profiles => profiles.Reports).ToList();
        using var learner = Methods.Prepare(plan.Recipe, plan.Target, reports, progress, cancellation);
        if (plan.RandomShare is { } share)
        {
            return ($"random {share * 100:0.#}% for training", Validation.AtRandom(learner, share, plan.Recipe.Seed));
        }

        if (plan.LeftOut is { } kind)
        {
            var what = kind == LeaveOut.Far ? "the far floats" : $"each {kind.ToString().ToLowerInvariant()}";
            return ($"{what} left out", Validation.LeavingOut(learner, kind));
        }

        return ("five folds by float", Validation.ByFloat(learner));
    }
}

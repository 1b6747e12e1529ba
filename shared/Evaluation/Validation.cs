using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Models.Training;

namespace ArgoQc.Evaluation;

/// <summary>Decisions on profiles whose labels the deciding fit never saw.</summary>
/// <param name="Fits">The LASSO's fits, if the method has them.</param>
public sealed record Validation(IReadOnlyDictionary<ProfileKey, Decision> Decisions, IReadOnlyList<FitSummary> Fits)
{
    /// <summary>The model that decided on each float, if the split is by float and the method makes a model for each.</summary>
    public IReadOnlyDictionary<string, QcModel> Models { get; private init; } = new Dictionary<string, QcModel>();

    public bool IsByFold { get; private init; }

    /// <summary>Empty unless oceans or centres were left out.</summary>
    public IReadOnlyList<LeftOutGroup> LeftOut { get; private init; } = [];

    /// <summary>Five-fold cross-validation with fold = WMO mod 5.</summary>
    /// <exception cref="TrainingException">The floats outside some fold are too few to learn from.</exception>
    public static Validation ByFloat(Learner learner)
    {
        var folds = Folds.ByFloat(learner.Rows);
        if (folds.Count < 2)
        {
            throw new TrainingException("cross-validation needs floats in two or more folds (WMO mod 5), and these all lie in one");
        }

        return OfFloats(learner, [.. folds.Zip(learner.HoldOut(folds))]) with { IsByFold = true };
    }

    /// <summary>Each ocean or centre with enough floats is judged by a fit on all other floats.</summary>
    /// <exception cref="TrainingException">None has enough, or the floats outside one are too few to learn from.</exception>
    public static Validation LeavingOut(Learner learner, LeaveOut kind)
    {
        var groups = GroupsToLeaveOut(learner, kind);
        var splits = groups.ConvertAll(group => group.Divide(learner.Rows));
        return OfFloats(learner, [.. splits.Zip(learner.HoldOutEach(splits))]) with { LeftOut = groups };
    }

    /// <exception cref="TrainingException">None has enough floats.</exception>
    public static List<LeftOutGroup> GroupsToLeaveOut(Learner learner, LeaveOut kind)
    {
        var groups = LeftOutGroup.Of(learner.Rows, kind);
        if (groups.Count == 0)
        {
            var what = kind == LeaveOut.Far ? "region far from the Indian Ocean" : kind.ToString().ToLowerInvariant();
            throw new TrainingException($"no {what} has the {LeftOutGroup.LeastFloats} labelled floats that leaving it out needs");
        }

        return groups;
    }

    /// <summary>The paper's split, by profile. It flatters, since the cycles of one float resemble each other.</summary>
    public static Validation AtRandom(Learner learner, double trainingShare, int seed)
    {
        var split = Folds.RandomSplit(learner.Rows.Count, trainingShare, seed);
        return Of(learner, [(split, learner.HoldOut(split.Training, split.Validation))]);
    }

    private static Validation OfFloats(Learner learner, List<(Split Split, HeldOut HeldOut)> results)
    {
        Dictionary<string, QcModel> models = [];
        foreach (var (split, heldOut) in results)
        {
            if (heldOut.Model is { } model)
            {
                foreach (var row in split.Validation)
                {
                    models[learner.Rows[row].Key.Platform] = model;
                }
            }
        }

        return Of(learner, results) with { Models = models };
    }

    private static Validation Of(Learner learner, IEnumerable<(Split Split, HeldOut HeldOut)> results)
    {
        Dictionary<ProfileKey, Decision> decisions = [];
        List<FitSummary> fits = [];
        foreach (var (split, heldOut) in results)
        {
            foreach (var (row, decision) in split.Validation.Zip(heldOut.Decisions))
            {
                decisions.Add(learner.Rows[row].Key, decision);
            }

            if (heldOut.Fit is { } fit)
            {
                fits.Add(fit);
            }
        }

        return new Validation(decisions, fits);
    }
}

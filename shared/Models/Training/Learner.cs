using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Training;

/// <summary>One method's view of some data, prepared once for any number of fits.</summary>
public abstract class Learner : IDisposable
{
    /// <summary>The labelled profiles that the method covers.</summary>
    public abstract IReadOnlyList<ProfileReport> Rows { get; }

    /// <summary>A model of all the rows.</summary>
    public abstract QcModel Train();

    /// <summary>Learns from some rows alone, and decides on others.</summary>
    /// <exception cref="TrainingException">The training rows are too few, or of one class.</exception>
    public abstract HeldOut HoldOut(int[] training, int[] validation);

    /// <summary>The same for each fold of a cross-validation.</summary>
    public virtual IEnumerable<HeldOut> HoldOut(IReadOnlyList<Split> folds) => HoldOutEach(folds);

    /// <summary>The same for splits that have nothing to do with each other.</summary>
    public virtual IEnumerable<HeldOut> HoldOutEach(IReadOnlyList<Split> splits) =>
        splits.Select(split => HoldOut(split.Training, split.Validation));

    public abstract void Dispose();
}

/// <param name="Decisions">One for each validation row in turn.</param>
/// <param name="Fit">How near a LASSO came to its optimum.</param>
public sealed record HeldOut(IReadOnlyList<Decision> Decisions, FitSummary? Fit = null)
{
    /// <summary>The model that decided, if the method makes one for each split.</summary>
    public QcModel? Model { get; init; }
}

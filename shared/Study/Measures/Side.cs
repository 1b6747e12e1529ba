using ArgoQc.Learning.Measures;
using ArgoQc.Models.Training;

namespace ArgoQc.Study.Measures;

/// <summary>The rows on which scores are judged: one side of a split. It holds both classes.</summary>
public sealed record Side(Sample Sample, string Name, int[] Rows)
{
    public const double FalseAlarmRate = 0.05;

    public string Title => $"{char.ToUpperInvariant(Name[0])}{Name[1..]}, {Rows.Length:N0} profiles";

    /// <summary>Training, then validation.</summary>
    public static Side[] Of(Sample sample, Split split) =>
        [new(sample, "training", split.Training), new(sample, "validation", split.Validation)];

    public RocCurve Roc(double[] scores) => RocCurve.Of([.. Rows.Select(row => scores[row])], [.. Rows.Select(row => Sample.IsBad[row])])
        ?? throw new InvalidOperationException($"The {Name} profiles are of one class.");

    public ConfusionMatrix Confusion(Func<int, bool> isFlagged) =>
        ConfusionMatrix.Of(Rows.Select(row => (isFlagged(row), Sample.IsBad[row])));

    public MethodSkill Skill(double[] scores, int seed)
    {
        var cases = Rows.Select(row => (scores[row], Sample.IsBad[row], Sample.Rows[row].Key.Platform));
        var roc = Roc(scores);
        var auc = ClusterBootstrap.Measure(cases, seed, curve => curve.Auc)?[0];
        return new MethodSkill(roc.Auc, auc?.Low, auc?.High, roc.At(FalseAlarmRate).TruePositiveRate);
    }
}

/// <param name="AucLow">With <paramref name="AucHigh"/>, holds 95% of resamples of whole floats; null if the floats are too few.</param>
/// <param name="Tpr">The share of bad profiles caught at <see cref="Side.FalseAlarmRate"/>.</param>
public sealed record MethodSkill(double Auc, double? AucLow, double? AucHigh, double Tpr);

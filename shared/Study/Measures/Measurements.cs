using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;
using ArgoQc.Models;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;
using ArgoQc.Signatures;
using ArgoQc.Study.Experiments;

namespace ArgoQc.Study.Measures;

/// <summary>One fit on a curve.</summary>
/// <param name="At">Its training share, penalty or order.</param>
public sealed record CurvePoint(double At, double TrainingAuc, double ValidationAuc, int Nonzero, double DualityGap, bool Converged)
{
    public double Gap => TrainingAuc - ValidationAuc;
}

/// <summary>All methods on one set of held-out profiles.</summary>
public sealed record MethodResults(
    Side Side, IReadOnlyDictionary<Method, double[]> Scores, IReadOnlyDictionary<Method, MethodSkill> Skills, RealTimePoint[] RealTime);

/// <param name="Weight">For each standard deviation of the word's term.</param>
public sealed record WeightedWord(string Word, double Weight);

/// <summary>The numbers that the figures show and the claims are judged on.</summary>
public sealed class Measurements
{
    private const int WordsListed = 20;

    public Measurements(Sample sample, StudyPlan plan, Trials trials, CancellationToken cancellation)
    {
        Sample = sample;
        Plan = plan;
        Trials = trials;
        Sides = Side.Of(sample, sample.Random);
        ByShare = [.. trials.ByShare.Select(pair => Point(pair.Key, pair.Value, SplitAt(pair.Key)))];
        ByAlpha = [.. trials.ByAlpha.Select(pair => Point(pair.Key, pair.Value, sample.Random))];
        ByOrder = [.. trials.ByOrder.Select(pair => Point(pair.Key, pair.Value, sample.Random))];
        ByOrderWithoutLeadLag = [.. trials.ByOrderWithoutLeadLag.Select(pair => Point(pair.Key, pair.Value, sample.Random))];

        RealTime = new RealTimeFlags(sample, cancellation);
        Random = Compare(Validation, scores => scores.Random);
        int[] ascending = [.. Enumerable.Range(0, sample.Rows.Length).Where(row => sample.Rows[row].Key.Direction == Direction.Ascending)];
        if (sample.ByFloat.Count > 0 && ascending.DistinctBy(row => sample.IsBad[row]).Count() == 2)
        {
            ByFloat = Compare(new Side(sample, "unseen floats", ascending), scores => scores.ByFloat);
        }
    }

    public Sample Sample { get; }

    public StudyPlan Plan { get; }

    public Trials Trials { get; }

    /// <summary>Both sides of the paper's split.</summary>
    public Side[] Sides { get; }

    public Side Validation => Sides[1];

    public CurvePoint[] ByShare { get; }

    public CurvePoint[] ByAlpha { get; }

    public CurvePoint[] ByOrder { get; }

    public CurvePoint[] ByOrderWithoutLeadLag { get; }

    public RealTimeFlags RealTime { get; }

    public MethodResults Random { get; }

    /// <summary>On ascending profiles, as are all headline figures; null if the floats cannot be split.</summary>
    public MethodResults? ByFloat { get; }

    public static bool IsFlagged(double score) => score < PaperModel.CutOff.Bad;

    public static ConfusionMatrix AtCutOff(Side side, Trial trial) => side.Confusion(row => IsFlagged(trial.Scores[row]));

    public Split SplitAt(double share) => Sample.AtRandom(share) ?? throw new ArgumentOutOfRangeException(nameof(share));

    /// <summary>The heaviest words of the paper's model.</summary>
    public WeightedWord[] Words()
    {
        var shape = new SignatureShape(2 * ProfilePath.Channels, TrainingRecipe.PaperOrder);
        var places = DistinctWords.UpTo(shape.Order);
        var words = Trials.Paper.Fit?.Model.Columns.Select(column => shape.WordAt(places[column]).ToString("PSTpst")) ?? [];
        var weighted = words.Zip(Trials.Paper.Fit?.StandardisedWeights ?? [], (word, weight) => new WeightedWord(word, weight));
        return [.. weighted.OrderByDescending(word => Math.Abs(word.Weight)).Take(WordsListed)];
    }

    private CurvePoint Point(double at, Trial trial, Split split)
    {
        var aucs = Array.ConvertAll(Side.Of(Sample, split), side => side.Roc(trial.Scores).Auc);
        var fit = trial.Fit ?? throw new ArgumentException("Only a LASSO lies on a curve.", nameof(trial));
        return new CurvePoint(at, aucs[0], aucs[1], fit.Nonzero, fit.DualityGap, fit.Converged);
    }

    private MethodResults Compare(Side side, Func<MethodScores, double[]?> pick)
    {
        Dictionary<Method, double[]> scores = [];
        foreach (var method in Method.All)
        {
            if (Trials.ByMethod.TryGetValue(method, out var both) && pick(both) is { } picked)
            {
                scores[method] = picked;
            }
        }

        var skills = scores.ToDictionary(pair => pair.Key, pair => side.Skill(pair.Value, Plan.Seed));
        return new MethodResults(side, scores, skills, RealTime.Points(side, side.Roc(scores[Method.LeadLag])));
    }
}

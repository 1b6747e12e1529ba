using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Training;

/// <summary>One odd level picked for training.</summary>
/// <param name="Weight">By how many levels it stands for, and by how many cycles its float has.</param>
internal sealed record LevelExample(float[] Features, float Weight)
{
    public bool IsRejected { get; init; }

    public bool IsTempRejected { get; init; }

    /// <summary>Null unless the level is of a kind that centres reject by convention.</summary>
    public bool? IsConvention { get; init; }
}

/// <summary>Fits the level trees. docs/model-card.md says how their settings were chosen.</summary>
internal static class LevelFitting
{
    // Long runs of rejected levels would drown the spikes and hooks, and noisy profiles the quiet ones.
    private const double RejectedPerProfile = 6;
    private const double AcceptedPerProfile = 4;

    // A long-lived float is one reviewer's habits, so its cycles count as the root of their number.
    private const int LeastCycles = 10;

    private static readonly BoostingSettings Rejected =
        new(Trees: 160, Leaves: 31, LearningRate: 0.1, LeastRows: 40, FeatureShare: 0.4, Ridge: 2);

    private static readonly BoostingSettings Temp =
        new(Trees: 40, Leaves: 8, LearningRate: 0.2, LeastRows: 20, FeatureShare: 0.5, Ridge: 10);

    private static readonly BoostingSettings Convention =
        new(Trees: 120, Leaves: 24, LearningRate: 0.12, LeastRows: 40, FeatureShare: 0.4, Ridge: 10);

    // Where a profile was taken tells who reviewed it. Only conventions may depend on that.
    private static readonly Family[] OnlyForConventions = [Family.Position];

    /// <summary>None from a grossly bad or unclear profile, whose levels' flags do not follow their shape.</summary>
    /// <param name="cycles">How many profiles the float has.</param>
    public static List<LevelExample> Pick(TrainingRow row, Shape shape, int cycles, Constants constants, Random random)
    {
        if (!row.IsFull || row.Label.Kind is ReviewKind.Gross or ReviewKind.Unclear || row.Report.Labels is not { } flags)
        {
            return [];
        }

        var odd = OddLevels.Of(shape, constants);
        var ofFloat = 1 / Math.Sqrt(Math.Max(LeastCycles, cycles));
        List<LevelExample> examples = [];
        foreach (var index in odd)
        {
            var level = shape.Column.Levels[index];
            var isRejected = row.Label.IsRejected(level);
            var fitsConvention = Conventions.Fits(shape.Column, index);
            var share = Math.Min(1, isRejected ? RejectedPerProfile / row.Label.RejectedLevels : AcceptedPerProfile / odd.Count);
            if (fitsConvention || index == 0 || index == shape.Column.Count - 1)
            {
                share = 1;
            }

            if (random.NextDouble() < share)
            {
                var weight = isRejected ? ofFloat : ofFloat / share;
                examples.Add(new LevelExample(LevelFeatures.All.Row(new Level(shape, index)), (float)weight)
                {
                    IsRejected = isRejected,
                    IsTempRejected = isRejected && flags.Temp[level] == Flag.Bad,
                    IsConvention = fitsConvention ? row.Label.IsConvention(level) : null,
                });
            }
        }

        return examples;
    }

    public static LevelTrees Fit(IReadOnlyList<LevelExample> examples, TreeFitter fitter)
    {
        var temp = examples.Where(level => level.IsRejected).Select(level => new Case(level.Features, level.IsTempRejected));
        var convention = examples
            .Where(level => level.IsConvention is not null)
            .Select(level => new Case(level.Features, level.IsConvention == true));
        return new LevelTrees(
            FitRejected(examples, fitter),
            fitter.Fit(LevelFeatures.All, OnlyForConventions, temp, Temp),
            fitter.Fit(LevelFeatures.All, hidden: [], convention, Convention));
    }

    public static TreeEnsemble FitRejected(IEnumerable<LevelExample> examples, TreeFitter fitter) =>
        fitter.Fit(
            LevelFeatures.All,
            OnlyForConventions,
            examples.Select(level => new Case(level.Features, level.IsRejected, level.Weight)),
            Rejected);
}

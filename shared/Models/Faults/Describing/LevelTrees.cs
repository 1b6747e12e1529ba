using ArgoQc.Learning.Trees;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>What the level trees make of one odd level.</summary>
/// <param name="Index">Its place in the water column.</param>
/// <param name="LogOdds">That it is rejected, where the sensors otherwise work.</param>
/// <param name="TempShare">The probability that its temperature is rejected if it is. Its salinity all but always is.</param>
/// <param name="Convention">The probability that it is rejected by convention.</param>
public readonly record struct LevelScore(int Index, float LogOdds, float TempShare, float Convention)
{
    /// <summary>Whether it lies at an end of the profile and shows nothing wrong.</summary>
    public bool IsOrdinary { get; init; }
}

/// <summary>The trees that judge single levels by <see cref="LevelFeatures"/>.</summary>
public sealed record LevelTrees(TreeEnsemble Rejected, TreeEnsemble Temp, TreeEnsemble Convention)
{
    // Below this, a fault is too unlikely for its parameter to matter.
    private const float WorthTellingApart = -4;

    private const int LevelsAtOnce = 16;

    /// <summary>Saves the time of trees that nobody asks.</summary>
    public LevelTrees WithoutConventions() => this with { Convention = TreeEnsemble.Constant(float.MinValue, LevelFeatures.All.Count) };

    public LevelScore[] Score(Shape shape, Constants constants, ScoringRules rules)
    {
        var levels = OddLevels.Of(shape, constants);
        var scores = new LevelScore[levels.Count];
        var features = LevelFeatures.All.Count;
        Span<float> rows = stackalloc float[LevelsAtOnce * features];
        Span<double> sums = stackalloc double[LevelsAtOnce];
        Span<double> ofTemp = stackalloc double[LevelsAtOnce];
        for (var first = 0; first < scores.Length; first += LevelsAtOnce)
        {
            var count = Math.Min(LevelsAtOnce, scores.Length - first);
            for (var i = 0; i < count; i++)
            {
                LevelFeatures.All.Fill(new Level(shape, levels[first + i]), rows.Slice(i * features, features));
            }

            Rejected.LogOdds(rows[..(count * features)], sums[..count]);
            var isTempKnown = false;
            for (var i = 0; i < count; i++)
            {
                var logOdds = (float)sums[i];
                var tellsApart = logOdds > WorthTellingApart && shape.HasPsal;
                if (tellsApart && !isTempKnown)
                {
                    // These trees are small, so the rest of the levels cost little more than this one.
                    Temp.LogOdds(rows[(i * features)..(count * features)], ofTemp[i..count]);
                    isTempKnown = true;
                }

                var level = levels[first + i];
                var tempShare = tellsApart ? (float)TreeEnsemble.Probability(ofTemp[i]) : 1;
                var convention = Conventions.Fits(shape.Column, level) ? Convention.Probability(rows.Slice(i * features, features)) : 0;
                scores[first + i] = new LevelScore(level, logOdds, tempShare, convention)
                {
                    IsOrdinary = rules.HasFlag(ScoringRules.SpareOrdinaryLevels) && OrdinaryEnds.Holds(shape, level),
                };
            }
        }

        return scores;
    }
}

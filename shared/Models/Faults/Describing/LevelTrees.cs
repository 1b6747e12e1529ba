using ArgoQc.Learning.Trees;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>What the level trees make of one odd level.</summary>
/// <param name="Index">Its place in the water column.</param>
/// <param name="LogOdds">That it is rejected, where the sensors otherwise work.</param>
/// <param name="TempShare">The probability that its temperature is rejected if it is. Its salinity all but always is.</param>
/// <param name="Convention">The probability that it is rejected by convention.</param>
public readonly record struct LevelScore(int Index, float LogOdds, float TempShare, float Convention);

/// <summary>The trees that judge single levels by <see cref="LevelFeatures"/>.</summary>
public sealed record LevelTrees(TreeEnsemble Rejected, TreeEnsemble Temp, TreeEnsemble Convention)
{
    // Below this, a fault is too unlikely for its parameter to matter.
    private const float WorthTellingApart = -4;

    public LevelScore[] Score(Shape shape, Constants constants)
    {
        var levels = OddLevels.Of(shape, constants);
        var scores = new LevelScore[levels.Count];
        Span<float> row = stackalloc float[LevelFeatures.All.Count];
        for (var i = 0; i < scores.Length; i++)
        {
            LevelFeatures.All.Fill(new Level(shape, levels[i]), row);
            var logOdds = (float)Rejected.LogOdds(row);
            var tempShare = logOdds > WorthTellingApart && shape.HasPsal ? Temp.Probability(row) : 1;
            var convention = Conventions.Fits(shape.Column, levels[i]) ? Convention.Probability(row) : 0;
            scores[i] = new LevelScore(levels[i], logOdds, tempShare, convention);
        }

        return scores;
    }
}

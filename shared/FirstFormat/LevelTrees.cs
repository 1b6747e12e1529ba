using ArgoQc.FirstFormat.Features;
using ArgoQc.Learning.Trees;

namespace ArgoQc.FirstFormat;

/// <summary>The trees that judge single levels by <see cref="LevelFeatures"/>, where the sensors otherwise work.</summary>
/// <param name="Any">Whether the level is bad.</param>
/// <param name="Gate">The sum of the first few trees above which the rest are asked.</param>
/// <param name="Temp">Whether a bad level's temperature is bad. Its salinity all but always is.</param>
/// <param name="Pres">Whether a bad level's pressure is bad.</param>
internal sealed record LevelTrees(TreeEnsemble Any, double Gate, TreeEnsemble Temp, TreeEnsemble Pres)
{
    /// <summary>The log-odds of a level that does not pass the gate.</summary>
    public const float Unremarkable = -10;

    private const int GateTrees = 12;

    /// <summary>The log-odds that each level is bad. Nine in ten stop at the gate, at a tenth of the cost.</summary>
    public float[] LogOdds(LevelFeatures levels)
    {
        var gateTrees = Math.Min(GateTrees, Any.Roots.Length);
        var logOdds = new float[levels.Count];
        for (var i = 0; i < logOdds.Length; i++)
        {
            var first = Any.LogOdds(levels[i], ..gateTrees);
            logOdds[i] = first > Gate ? (float)Math.Max(Unremarkable, first + Any.LogOdds(levels[i], gateTrees..)) : Unremarkable;
        }

        return logOdds;
    }
}

using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Paper;

namespace ArgoQc.Models.Departures;

/// <summary>
/// The distinct terms of the order-3 lead-lag signature of a profile's deep departure path, which the combined model reads. The seasons
/// and the eddies above that window only blur them.
/// </summary>
internal static class DepartureTerms
{
    private const int Order = 3;
    private const int OrderOfMean = 2;
    private const float WindowTopDbar = 600;
    private const float MeanRate = 0.15f;

    private static readonly int[] Words = DistinctWords.UpTo(Order);
    private static readonly WordSelection Selection = new(Words);

    /// <summary>Each term's word, in the paper's letters.</summary>
    public static string[] Names { get; } = Array.ConvertAll(Words, DistinctWords.Name);

    /// <summary>So many of the first terms have a running mean.</summary>
    public static int InMean { get; } = DistinctWords.UpTo(OrderOfMean).Length;

    /// <summary>Empty if the profile or the atlas does not reach the window.</summary>
    public static float[] Of(WaterColumn column, AtlasColumn atlas)
    {
        var first = Array.FindIndex(column.Pres, pres => pres >= WindowTopDbar);
        if (first < 0 || atlas.Water.Deepest < 0 || StandardLevels.Pres[atlas.Water.Deepest] < WindowTopDbar)
        {
            return [];
        }

        var terms = Selection.Terms(new DeparturePath(column, atlas, first).Points);
        return Array.ConvertAll(terms, term => (float)term);
    }

    /// <summary>Moves a running mean of asinh of the terms towards the next signature. Either may be empty.</summary>
    public static float[] Mean(float[] mean, float[] next)
    {
        if (next.Length == 0)
        {
            return mean;
        }

        var moved = new float[InMean];
        for (var term = 0; term < moved.Length; term++)
        {
            var value = MathF.Asinh(next[term]);
            moved[term] = mean.Length == 0 ? value : float.Lerp(mean[term], value, MeanRate);
        }

        return moved;
    }
}

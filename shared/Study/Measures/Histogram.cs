using ArgoQc.Learning.Measures;

namespace ArgoQc.Study.Measures;

/// <summary>Counts of scores up to a cut-off from the one before, and the rates that come of flagging every score below it.</summary>
internal sealed record Bin(double CutOff, int Normal, int Bad, double Fpr, double Tpr);

/// <summary>The paper's scores, which never pass 1. The first bin takes all that lie lower.</summary>
internal static class Histogram
{
    public const double Lowest = -0.5;
    public const double Width = 0.05;
    private const int Count = 30;

    // A valley must be a quarter lower than both peaks, and by three standard errors of the counts.
    private const double ValleyShare = 0.75;
    private const double StandardErrors = 3;

    public static Bin[] Of(Side side, double[] scores)
    {
        var bins = new Bin[Count];
        ConfusionMatrix lower = default;
        for (var i = 0; i < Count; i++)
        {
            var cutOff = Math.Round(Lowest + ((i + 1) * Width), 2);
            var isLast = i == Count - 1;
            var below = side.Confusion(row => scores[row] < cutOff || isLast);
            var normal = below.FalsePositives - lower.FalsePositives;
            var bad = below.TruePositives - lower.TruePositives;
            bins[i] = new Bin(cutOff, normal, bad, below.FalsePositiveRate, below.TruePositiveRate);
            lower = below;
        }

        return bins;
    }

    /// <summary>The places of the deepest valley and the peaks on either side; null if no valley stands clear of chance.</summary>
    public static (int Left, int Valley, int Right)? TwoPeaks(int[] counts)
    {
        (int Left, int Valley, int Right)? best = null;
        var bestDepth = 0;
        for (var valley = 1; valley < counts.Length - 1; valley++)
        {
            var left = Enumerable.Range(0, valley).MaxBy(i => counts[i]);
            var right = Enumerable.Range(valley + 1, counts.Length - valley - 1).MaxBy(i => counts[i]);
            var peak = Math.Min(counts[left], counts[right]);
            var floor = counts[valley];
            var depth = peak - floor;
            var isClear = floor <= ValleyShare * peak && depth > StandardErrors * Math.Sqrt(peak + floor);
            if (isClear && depth > bestDepth)
            {
                best = (left, valley, right);
                bestDepth = depth;
            }
        }

        return best;
    }
}

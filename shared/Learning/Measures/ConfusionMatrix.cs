namespace ArgoQc.Learning.Measures;

/// <summary>Counts of decisions against labels. A rate with nothing to count is NaN.</summary>
public readonly record struct ConfusionMatrix(int TruePositives, int FalsePositives, int FalseNegatives, int TrueNegatives)
{
    public double TruePositiveRate => (double)TruePositives / (TruePositives + FalseNegatives);

    public double FalsePositiveRate => (double)FalsePositives / (FalsePositives + TrueNegatives);

    public static ConfusionMatrix Of(IEnumerable<(bool IsFlagged, bool IsPositive)> cases)
    {
        var counts = new int[4];
        foreach (var (isFlagged, isPositive) in cases)
        {
            counts[(isFlagged ? 0 : 2) + (isPositive ? 0 : 1)]++;
        }

        return new ConfusionMatrix(counts[0], counts[1], counts[2], counts[3]);
    }

    /// <summary>Flags the cases whose score is below the threshold.</summary>
    public static ConfusionMatrix Below(double threshold, IEnumerable<double> scores, IEnumerable<bool> isPositive) =>
        Of(scores.Select(score => score < threshold).Zip(isPositive));
}

namespace ArgoQc.Learning.Measures;

/// <summary>Counts of decisions against labels. A rate with nothing to count is NaN.</summary>
public readonly record struct ConfusionMatrix(int TruePositives, int FalsePositives, int FalseNegatives, int TrueNegatives)
{
    public double TruePositiveRate => (double)TruePositives / (TruePositives + FalseNegatives);

    public double FalsePositiveRate => (double)FalsePositives / (FalsePositives + TrueNegatives);

    public static ConfusionMatrix Of(IEnumerable<(bool IsFlagged, bool IsPositive)> cases)
    {
        var truePositives = 0;
        var falsePositives = 0;
        var falseNegatives = 0;
        var trueNegatives = 0;
        foreach (var (isFlagged, isPositive) in cases)
        {
            truePositives += isFlagged && isPositive ? 1 : 0;
            falsePositives += isFlagged && !isPositive ? 1 : 0;
            falseNegatives += !isFlagged && isPositive ? 1 : 0;
            trueNegatives += !isFlagged && !isPositive ? 1 : 0;
        }

        return new ConfusionMatrix(truePositives, falsePositives, falseNegatives, trueNegatives);
    }

    /// <summary>Flags the cases whose score is below the threshold.</summary>
    public static ConfusionMatrix Below(double threshold, IEnumerable<double> scores, IEnumerable<bool> isPositive) =>
        Of(scores.Select(score => score < threshold).Zip(isPositive));
}

namespace ArgoQc.Learning.Measures;

/// <summary>A measure, with the range that holds 95% of its resamples if there were enough of them.</summary>
public sealed record Estimate(double Value, double? Low = null, double? High = null);

/// <summary>Resamples whole clusters, since the cases within one are not independent.</summary>
public static class ClusterBootstrap
{
    private const int Resamples = 200;
    private const int LeastClusters = 5;
    private const double Tail = 0.025;

    /// <summary>Each measure of the ROC curve in turn; null unless both classes are present.</summary>
    public static Estimate[]? Measure<TCluster>(
        IEnumerable<(double Score, bool IsPositive, TCluster Cluster)> cases, int seed, params Func<RocCurve, double>[] measures)
        where TCluster : notnull
    {
        var numbers = new Dictionary<TCluster, int>();
        int Number(TCluster cluster)
        {
            numbers.TryAdd(cluster, numbers.Count);
            return numbers[cluster];
        }

        var sorted =
            cases.Select(item => (item.Score, item.IsPositive, Cluster: Number(item.Cluster))).OrderBy(item => item.Score).ToArray();
        var scores = Array.ConvertAll(sorted, item => item.Score);
        var labels = Array.ConvertAll(sorted, item => item.IsPositive);
        if (RocCurve.OfSorted(scores, labels, []) is not { } whole)
        {
            return null;
        }

        var random = new Random(seed);
        List<double[]> samples = [];
        for (var resample = 0; resample < Resamples && numbers.Count >= LeastClusters; resample++)
        {
            var draws = new int[numbers.Count];
            for (var draw = 0; draw < draws.Length; draw++)
            {
                draws[random.Next(draws.Length)]++;
            }

            if (RocCurve.OfSorted(scores, labels, Array.ConvertAll(sorted, item => draws[item.Cluster])) is { } curve)
            {
                samples.Add(Array.ConvertAll(measures, measure => measure(curve)));
            }
        }

        return [.. measures.Select((measure, i) => Summarise(measure(whole), [.. samples.Select(sample => sample[i]).Order()]))];
    }

    private static Estimate Summarise(double value, double[] sorted)
    {
        var outside = (int)(Tail * sorted.Length);
        return sorted.Length < Resamples / 2 ? new Estimate(value) : new Estimate(value, sorted[outside], sorted[^(outside + 1)]);
    }
}

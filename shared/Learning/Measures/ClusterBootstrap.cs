namespace ArgoQc.Learning.Measures;

/// <summary>A measure, with the range that holds 95% of its resamples if there were enough of them.</summary>
public sealed record Estimate(double Value, double? Low = null, double? High = null);

/// <summary>The AUCs of two scores on the same cases, and the first less the second.</summary>
public sealed record PairedAucs(Estimate First, Estimate Second, Estimate Gain);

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
        var ranking = Ranking.Of(cases);
        if (ranking.Curve(draws: null) is not { } whole)
        {
            return null;
        }

        List<double[]> samples = [];
        foreach (var draws in Draw(ranking.ClusterCount, seed))
        {
            if (ranking.Curve(draws) is { } curve)
            {
                samples.Add(Array.ConvertAll(measures, measure => measure(curve)));
            }
        }

        return [.. measures.Select((measure, i) => Summarise(measure(whole), samples.Select(sample => sample[i])))];
    }

    /// <summary>Both scores meet the same resamples, so what the clusters share cancels. Null unless both classes are present.</summary>
    public static PairedAucs? Compare<TCluster>(
        IEnumerable<(double First, double Second, bool IsPositive, TCluster Cluster)> cases, int seed)
        where TCluster : notnull
    {
        var all = cases.ToList();
        var first = Ranking.Of(all.Select(item => (item.First, item.IsPositive, item.Cluster)));
        var second = Ranking.Of(all.Select(item => (item.Second, item.IsPositive, item.Cluster)));
        if (first.Curve(draws: null)?.Auc is not { } firstAuc || second.Curve(draws: null)?.Auc is not { } secondAuc)
        {
            return null;
        }

        List<(double First, double Second)> samples = [];
        foreach (var draws in Draw(first.ClusterCount, seed))
        {
            if (first.Curve(draws) is { } ofFirst && second.Curve(draws) is { } ofSecond)
            {
                samples.Add((ofFirst.Auc, ofSecond.Auc));
            }
        }

        return new PairedAucs(
            Summarise(firstAuc, samples.Select(sample => sample.First)),
            Summarise(secondAuc, samples.Select(sample => sample.Second)),
            Summarise(firstAuc - secondAuc, samples.Select(sample => sample.First - sample.Second)));
    }

    /// <summary>For each resample, how often each cluster is drawn.</summary>
    private static IEnumerable<int[]> Draw(int clusters, int seed)
    {
        var random = new Random(seed);
        for (var resample = 0; resample < Resamples && clusters >= LeastClusters; resample++)
        {
            var draws = new int[clusters];
            for (var draw = 0; draw < draws.Length; draw++)
            {
                draws[random.Next(draws.Length)]++;
            }

            yield return draws;
        }
    }

    private static Estimate Summarise(double value, IEnumerable<double> samples)
    {
        double[] sorted = [.. samples.Order()];
        var outside = (int)(Tail * sorted.Length);
        return sorted.Length < Resamples / 2 ? new Estimate(value) : new Estimate(value, sorted[outside], sorted[^(outside + 1)]);
    }

    /// <summary>Cases by rising score. Clusters are numbered in the order in which the cases were given.</summary>
    private sealed record Ranking(double[] Scores, bool[] Labels, int[] Clusters, int ClusterCount)
    {
        public static Ranking Of<TCluster>(IEnumerable<(double Score, bool IsPositive, TCluster Cluster)> cases)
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
            return new Ranking(
                Array.ConvertAll(sorted, item => item.Score),
                Array.ConvertAll(sorted, item => item.IsPositive),
                Array.ConvertAll(sorted, item => item.Cluster),
                numbers.Count);
        }

        /// <param name="draws">Null if each cluster counts once.</param>
        public RocCurve? Curve(int[]? draws) =>
            RocCurve.OfSorted(Scores, Labels, draws is null ? [] : Array.ConvertAll(Clusters, cluster => draws[cluster]));
    }
}

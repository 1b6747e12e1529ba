namespace ArgoQc.Learning.Measures;

/// <summary>The rates that come of flagging every score below the threshold.</summary>
public readonly record struct RocPoint(double Threshold, double FalsePositiveRate, double TruePositiveRate);

/// <summary>The receiver operating characteristic of a score that is lower for positive cases.</summary>
public sealed class RocCurve
{
    private readonly List<RocPoint> _points;

    private RocCurve(List<RocPoint> points, double auc)
    {
        _points = points;
        Auc = auc;
    }

    /// <summary>The probability that a positive case scores below a negative one; a tie counts half.</summary>
    public double Auc { get; }

    /// <summary>From (0, 0) to (1, 1), by rising threshold.</summary>
    public IReadOnlyList<RocPoint> Points => _points;

    /// <summary>Null unless both classes are present.</summary>
    public static RocCurve? Of(ReadOnlySpan<double> scores, ReadOnlySpan<bool> isPositive)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(isPositive.Length, scores.Length);
        var sorted = scores.ToArray();
        var labels = isPositive.ToArray();
        Array.Sort(sorted, labels);
        return OfSorted(sorted, labels, []);
    }

    /// <summary>For resampling, which sorts once and then only changes how often each case counts.</summary>
    /// <param name="counts">Empty if each case counts once.</param>
    public static RocCurve? OfSorted(ReadOnlySpan<double> scores, ReadOnlySpan<bool> isPositive, ReadOnlySpan<int> counts)
    {
        long positives = 0;
        long negatives = 0;
        for (var i = 0; i < scores.Length; i++)
        {
            var count = counts.IsEmpty ? 1 : counts[i];
            if (isPositive[i])
            {
                positives += count;
            }
            else
            {
                negatives += count;
            }
        }

        if (positives == 0 || negatives == 0)
        {
            return null;
        }

        if (!double.IsFinite(scores[0]) || !double.IsFinite(scores[^1]))
        {
            throw new ArgumentException("Every score must be finite.", nameof(scores));
        }

        var points = new List<RocPoint>(scores.Length + 1) { new(Threshold: scores[0], FalsePositiveRate: 0, TruePositiveRate: 0) };
        long caught = 0;
        long falseAlarms = 0;
        var auc = 0.0;
        for (var i = 0; i < scores.Length; i++)
        {
            var count = counts.IsEmpty ? 1 : counts[i];
            if (isPositive[i])
            {
                caught += count;
            }
            else
            {
                falseAlarms += count;
            }

            var isLast = i == scores.Length - 1;
            if (isLast || scores[i + 1] > scores[i])
            {
                var threshold = isLast ? Math.BitIncrement(scores[i]) : scores[i + 1];
                var last = points[^1];
                var next = new RocPoint(threshold, (double)falseAlarms / negatives, (double)caught / positives);
                auc += (next.FalsePositiveRate - last.FalsePositiveRate) * (next.TruePositiveRate + last.TruePositiveRate) / 2;
                points.Add(next);
            }
        }

        return new RocCurve(points, auc);
    }

    /// <summary>The point that catches most without passing the given rate.</summary>
    public RocPoint At(double falsePositiveRate) =>
        _points[Math.Max(0, _points.FindLastIndex(point => point.FalsePositiveRate <= falsePositiveRate))];

    /// <summary>About so many of the points, closest together at the low rates where thresholds are set.</summary>
    public IReadOnlyList<RocPoint> Thinned(int count)
    {
        var kept = new List<RocPoint> { _points[0] };
        var next = 0;
        for (var step = 0; step <= count; step++)
        {
            var rate = (double)(step * step) / (count * count);
            while (next + 1 < _points.Count && _points[next + 1].FalsePositiveRate <= rate)
            {
                next++;
            }

            if (_points[next] != kept[^1])
            {
                kept.Add(_points[next]);
            }
        }

        return kept;
    }
}

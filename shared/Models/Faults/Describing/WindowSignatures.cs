using ArgoQc.Signatures;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>The order-3 signatures of a path's upper part, its deep part and the whole, and how new they are beside other paths'.</summary>
internal static class WindowSignatures
{
    public const int Upper = 0;
    public const int Deep = 1;
    public const int Whole = 2;

    private const int Channels = ProfilePath.Channels;
    private const int LeastOthers = 3;

    // A term that the others share almost exactly must not make every path new.
    private const double LeastRelativeSpread = 0.03;

    // In dbar. A path must all but reach a window's bottom, or the two would not be alike.
    private static readonly (double Top, double Bottom)[] Windows = [(0, 900), (900, 1800), (0, 1800)];
    private const double Slack = 100;

    private static readonly SignatureShape SignatureShape = new(Channels, order: 3);

    [ThreadStatic]
    private static GeneralKernel? _kernel;

    public static int TermsEach => SignatureShape.Length;

    /// <summary>The terms of each window in turn; NaN for one that the path does not cover.</summary>
    public static double[] Of(ReadOnlySpan<double> points)
    {
        _kernel ??= new GeneralKernel(SignatureShape);
        var terms = new double[Windows.Length * SignatureShape.Length];
        var count = points.Length / Channels;
        for (var window = 0; window < Windows.Length; window++)
        {
            var (top, bottom) = Windows[window];
            var first = CountAbove(points, top - (Slack / 4));
            var end = CountAbove(points, bottom + (Slack / 4));
            var target = terms.AsSpan(window * SignatureShape.Length, SignatureShape.Length);
            if (end - first < Shape.LeastLevels || PresOf(points, count - 1) < bottom - Slack)
            {
                target.Fill(double.NaN);
                continue;
            }

            _kernel.Compute(points[(first * Channels)..(end * Channels)], target);
        }

        return terms;
    }

    /// <summary>The distance to the nearest of the others, with each term in units of their spread. NaN if they are too few.</summary>
    public static float Novelty(double[] terms, IEnumerable<double[]> others, int window)
    {
        var start = window * SignatureShape.Length;
        if (terms.Length == 0 || double.IsNaN(terms[start]))
        {
            return float.NaN;
        }

        var known = others.Where(other => other.Length > 0 && !double.IsNaN(other[start])).ToArray();
        if (known.Length < LeastOthers)
        {
            return float.NaN;
        }

        var distances = new double[known.Length];
        for (var term = start + 1; term < start + SignatureShape.Length; term++)
        {
            var sum = 0.0;
            var squares = 0.0;
            foreach (var other in known)
            {
                sum += other[term];
                squares += other[term] * other[term];
            }

            var mean = sum / known.Length;
            var variance = (squares / known.Length) - (mean * mean) + (LeastRelativeSpread * LeastRelativeSpread * mean * mean);
            for (var i = 0; i < known.Length && variance > 0; i++)
            {
                var difference = terms[term] - known[i][term];
                distances[i] += difference * difference / variance;
            }
        }

        return (float)Math.Sqrt(distances.Min() / SignatureShape.Length);
    }

    private static double PresOf(ReadOnlySpan<double> points, int point) => points[point * Channels] * ProfilePath.PresScale;

    private static int CountAbove(ReadOnlySpan<double> points, double pres)
    {
        var count = 0;
        while (count * Channels < points.Length && PresOf(points, count) < pres)
        {
            count++;
        }

        return count;
    }
}

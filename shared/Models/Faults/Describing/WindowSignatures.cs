using System.Numerics.Tensors;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;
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

    // In dbar. A level this near a window's edge counts as on it, since floats sample only near round pressures.
    private const double EdgeMargin = 25;

    public static int TermsEach { get; } = new SignatureShape(Channels, order: 3).Length;

    /// <summary>The terms of each window in turn; NaN for one that the path does not cover.</summary>
    public static double[] Of(ReadOnlySpan<double> points)
    {
        var terms = new double[Windows.Length * TermsEach];
        var count = points.Length / Channels;
        for (var window = 0; window < Windows.Length; window++)
        {
            var (top, bottom) = Windows[window];
            var first = CountAbove(points, top - EdgeMargin);
            var end = CountAbove(points, bottom + EdgeMargin);
            var target = terms.AsSpan(window * TermsEach, TermsEach);
            if (end - first < Shape.LeastLevels || PresOf(points, count - 1) < bottom - Slack)
            {
                target.Fill(double.NaN);
                continue;
            }

            ShortSignature.Compute(points[(first * Channels)..(end * Channels)], target);
        }

        return terms;
    }

    /// <summary>The distance to the nearest of the others, with each term in units of their spread. NaN if they are too few.</summary>
    public static float Novelty(double[] terms, ReadOnlySpan<EarlierCycle> others, int window)
    {
        var start = window * TermsEach;
        if (!Covers(terms, start))
        {
            return float.NaN;
        }

        // The first term is always 1.
        var count = TermsEach - 1;
        Span<double> means = stackalloc double[count];
        Span<double> variances = stackalloc double[count];
        var known = 0;
        foreach (var other in others)
        {
            if (Covers(other.Terms, start))
            {
                var theirs = other.Terms.AsSpan(start + 1, count);
                TensorPrimitives.Add(means, theirs, means);
                TensorPrimitives.MultiplyAdd(theirs, theirs, variances, variances);
                known++;
            }
        }

        if (known < LeastOthers)
        {
            return float.NaN;
        }

        Span<double> weights = stackalloc double[count];
        for (var term = 0; term < count; term++)
        {
            var mean = means[term] / known;
            var variance = (variances[term] / known) - (mean * mean) + (LeastRelativeSpread * LeastRelativeSpread * mean * mean);
            weights[term] = variance > 0 ? 1 / variance : 0;
        }

        var nearest = double.PositiveInfinity;
        Span<double> squares = stackalloc double[count];
        foreach (var other in others)
        {
            if (Covers(other.Terms, start))
            {
                TensorPrimitives.Subtract(terms.AsSpan(start + 1, count), other.Terms.AsSpan(start + 1, count), squares);
                TensorPrimitives.Multiply(squares, squares, squares);
                nearest = Math.Min(nearest, TensorPrimitives.Dot<double>(squares, weights));
            }
        }

        return (float)Math.Sqrt(nearest / TermsEach);
    }

    private static bool Covers(double[] terms, int start) => terms.Length > 0 && !double.IsNaN(terms[start]);

    private static double PresOf(ReadOnlySpan<double> points, int point) => points[point * Channels] * PathScales.Pres;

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

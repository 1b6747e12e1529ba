using System.Numerics.Tensors;

namespace ArgoQc.Signatures;

/// <summary>
/// The cost for data assimilation that Sugiura and Hosoda (2020) propose: the sum over all words of the squared difference between
/// a modelled path's term and an observed one's. The two need not have the same points. It is immutable.
/// </summary>
/// <remarks>A signature does not see where its path starts. To count an offset too, begin both paths with one common point.</remarks>
public sealed class SignatureCost
{
    private readonly double[] _scales;
    private readonly bool _leadLag;
    private readonly Signature _observed;

    /// <param name="observed">One point after another, each with a value for every scale.</param>
    /// <param name="scales">What each channel is divided by; the paper takes 2000 dbar, 2 and 20 °C.</param>
    /// <param name="leadLag">Whether to compare the signatures of the <see cref="LeadLag"/> paths.</param>
    /// <exception cref="ArgumentException">There is no scale, one is not a finite number above 0, or the points are not whole.</exception>
    public SignatureCost(ReadOnlySpan<double> observed, ReadOnlySpan<double> scales, int order, bool leadLag = false)
    {
        _scales = scales.ToArray();
        _leadLag = leadLag;
        if (scales.IsEmpty || !Array.TrueForAll(_scales, scale => scale > 0 && double.IsFinite(scale)))
        {
            throw new ArgumentException("Each channel needs a finite scale above 0.", nameof(scales));
        }

        _observed = SignatureOf(Scaled(observed), order);
    }

    /// <summary>The squared distance between the two signatures.</summary>
    public double Of(ReadOnlySpan<double> modelled) =>
        TensorPrimitives.SumOfSquares<double>(Misfit(SignatureOf(Scaled(modelled), _observed.Shape.Order)));

    /// <summary>The same, with its exact gradient. Memory does not grow with the number of points times that of terms.</summary>
    /// <param name="gradient">Receives the cost's derivative by each value of <paramref name="modelled"/>, in its own unit.</param>
    public double Of(ReadOnlySpan<double> modelled, Span<double> gradient)
    {
        if (gradient.Length != modelled.Length)
        {
            throw new ArgumentException($"The gradient needs {modelled.Length} values, not {gradient.Length}.", nameof(gradient));
        }

        var points = Scaled(modelled);
        var signature = SignatureOf(points, _observed.Shape.Order);
        var misfit = Misfit(signature);

        // A lead-lag path only copies values. That of their places says where each copy came from.
        double[] places = [.. Enumerable.Range(0, points.Length)];
        var byValue = SignatureAdjoint.ByPoints(signature, Walked(points), misfit);
        var sources = Walked(places);
        gradient.Clear();
        for (var i = 0; i < sources.Length; i++)
        {
            var source = (int)sources[i];
            gradient[source] += 2 * byValue[i] / _scales[source % _scales.Length];
        }

        return TensorPrimitives.SumOfSquares<double>(misfit);
    }

    private double[] Scaled(ReadOnlySpan<double> points)
    {
        var scaled = new double[Points.Count(points, _scales.Length) * _scales.Length];
        for (var i = 0; i < scaled.Length; i++)
        {
            scaled[i] = points[i] / _scales[i % _scales.Length];
        }

        return scaled;
    }

    private double[] Walked(double[] points) => _leadLag ? LeadLag.Path(points, _scales.Length) : points;

    private Signature SignatureOf(double[] points, int order) =>
        _leadLag ? Signature.OfLeadLag(points, _scales.Length, order) : Signature.Of(points, _scales.Length, order);

    private double[] Misfit(Signature modelled)
    {
        var misfit = new double[modelled.Shape.Length];
        TensorPrimitives.Subtract(modelled.Terms, _observed.Terms, misfit);
        return misfit;
    }
}

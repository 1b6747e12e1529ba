using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ArgoQc.Learning.Algebra;

/// <summary>The few loops that <see cref="TensorPrimitives"/> lacks.</summary>
internal static class VectorMath
{
    /// <summary>y += factor · x.</summary>
    public static void AddScaled(Span<double> y, ReadOnlySpan<double> x, double factor) =>
        TensorPrimitives.MultiplyAddEstimate(x, factor, y, y);

    /// <summary>(x, y) becomes (c x + s y, c y - s x).</summary>
    public static void Rotate(Span<double> x, Span<double> y, double cosine, double sine)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        for (var i = 0; i < xs.Length; i++)
        {
            var oldX = xs[i];
            var oldY = ys[i];
            xs[i] = (cosine * oldX) + (sine * oldY);
            ys[i] = (cosine * oldY) - (sine * oldX);
        }

        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            var oldX = x[i];
            var oldY = y[i];
            x[i] = (cosine * oldX) + (sine * oldY);
            y[i] = (cosine * oldY) - (sine * oldX);
        }
    }

    /// <summary>Σ x·y in double precision, without a widened copy of x. The length must be a multiple of 32.</summary>
    public static double Dot(ReadOnlySpan<float> x, ReadOnlySpan<double> y)
    {
        var xs = MemoryMarshal.Cast<float, Vector<float>>(x);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        Vector<double> a = default;
        Vector<double> b = default;
        Vector<double> c = default;
        Vector<double> d = default;
        for (var i = 0; i < xs.Length; i += 2)
        {
            a = Vector.MultiplyAddEstimate(Vector.WidenLower(xs[i]), ys[2 * i], a);
            b = Vector.MultiplyAddEstimate(Vector.WidenUpper(xs[i]), ys[(2 * i) + 1], b);
            c = Vector.MultiplyAddEstimate(Vector.WidenLower(xs[i + 1]), ys[(2 * i) + 2], c);
            d = Vector.MultiplyAddEstimate(Vector.WidenUpper(xs[i + 1]), ys[(2 * i) + 3], d);
        }

        return Vector.Sum(a + b + (c + d));
    }
}

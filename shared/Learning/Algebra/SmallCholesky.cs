using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace ArgoQc.Learning.Algebra;

/// <summary>
/// The factor U of a small positive definite matrix UᵀU, in the caller's memory. It rounds as <see cref="Cholesky"/> does, but works a
/// row at a time, so that whole vectors are busy.
/// </summary>
public readonly ref struct SmallCholesky
{
    private readonly Span<double> _entries;
    private readonly int _size;
    private readonly int _stride;

    /// <param name="entries">Zeros, as many as <see cref="Length"/> gives.</param>
    public SmallCholesky(Span<double> entries, int size)
    {
        _entries = entries;
        _size = size;
        _stride = Stride(size);
    }

    public static int Length(int size) => size * Stride(size);

    /// <summary>Set the matrix here, from the diagonal to the right, before <see cref="Factor"/>.</summary>
    public Span<double> Row(int index) => _entries.Slice(index * _stride, _stride);

    /// <param name="floor">The least that a squared pivot can be; rounding must not take it to zero.</param>
    public void Factor(double floor)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(_entries);
        var width = _stride / Vector<double>.Count;
        Span<double> column = stackalloc double[_size];
        for (var i = 0; i < _size; i++)
        {
            for (var above = 0; above < i; above++)
            {
                column[above] = _entries[(above * _stride) + i];
            }

            var row = Row(i);
            var pivot = Math.Sqrt(Math.Max(row[i] - TensorPrimitives.SumOfSquares<double>(column[..i]), floor));

            // The first vector may start left of the diagonal, where nothing is read later.
            for (var part = (i + 1) / Vector<double>.Count; part < width; part++)
            {
                var rest = vectors[(i * width) + part];
                for (var above = 0; above < i; above++)
                {
                    rest = Vector.MultiplyAddEstimate(vectors[(above * width) + part], new Vector<double>(-column[above]), rest);
                }

                vectors[(i * width) + part] = rest / pivot;
            }

            row[i] = pivot;
        }
    }

    /// <summary>Overwrites b with the x for which UᵀU x = b.</summary>
    public void Solve(Span<double> b)
    {
        for (var i = 0; i < b.Length; i++)
        {
            var row = Row(i)[..b.Length];
            b[i] /= row[i];
            var factor = -b[i];
            for (var j = i + 1; j < b.Length; j++)
            {
                b[j] = double.MultiplyAddEstimate(row[j], factor, b[j]);
            }
        }

        for (var i = b.Length - 1; i >= 0; i--)
        {
            var row = Row(i);
            b[i] = (b[i] - TensorPrimitives.Dot<double>(row[(i + 1).._size], b[(i + 1)..])) / row[i];
        }
    }

    private static int Stride(int size) => (size + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
}

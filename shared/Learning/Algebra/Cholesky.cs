using System.Numerics.Tensors;

namespace ArgoQc.Learning.Algebra;

/// <summary>The factor U of a positive definite matrix UᵀU that gains and loses rows and columns, each in O(n²).</summary>
/// <param name="capacity">The size that it may reach before it must grow.</param>
public sealed class Cholesky(int capacity = 64)
{
    private readonly List<double[]> _rows = [];
    private int _capacity = capacity;

    public int Size => _rows.Count;

    /// <summary>Appends a last row and column.</summary>
    /// <param name="column">Its entries above the diagonal; overwritten.</param>
    /// <param name="floor">The least that the squared pivot can be; rounding must not take it to zero.</param>
    public void Append(Span<double> column, double diagonal, double floor)
    {
        if (Size == _capacity)
        {
            Grow();
        }

        SolveTransposed(column);
        for (var i = 0; i < Size; i++)
        {
            _rows[i][Size] = column[i];
        }

        var last = new double[_capacity];
        last[Size] = Math.Sqrt(Math.Max(diagonal - TensorPrimitives.SumOfSquares<double>(column), floor));
        _rows.Add(last);
    }

    /// <summary>Drops a row and column, then restores the triangle by Givens rotations.</summary>
    public void RemoveAt(int index)
    {
        var size = Size - 1;
        for (var i = 0; i <= size; i++)
        {
            var from = Math.Max(i, index + 1);
            Array.Copy(_rows[i], from, _rows[i], from - 1, size + 1 - from);
        }

        for (var i = index; i < size; i++)
        {
            var upper = _rows[i].AsSpan(i..size);
            var lower = _rows[i + 1].AsSpan(i..size);
            var length = double.Hypot(upper[0], lower[0]);
            VectorMath.Rotate(upper, lower, upper[0] / length, lower[0] / length);
        }

        _rows.RemoveAt(size);
    }

    /// <summary>Overwrites b with the x for which UᵀU x = b.</summary>
    public void Solve(Span<double> b)
    {
        SolveTransposed(b);
        for (var i = Size - 1; i >= 0; i--)
        {
            b[i] = (b[i] - TensorPrimitives.Dot<double>(_rows[i].AsSpan((i + 1)..Size), b[(i + 1)..])) / _rows[i][i];
        }
    }

    private void SolveTransposed(Span<double> b)
    {
        for (var i = 0; i < Size; i++)
        {
            if (b[i] != 0)
            {
                b[i] /= _rows[i][i];
                VectorMath.AddScaled(b[(i + 1)..], _rows[i].AsSpan((i + 1)..Size), -b[i]);
            }
        }
    }

    private void Grow()
    {
        _capacity *= 2;
        for (var i = 0; i < Size; i++)
        {
            var row = _rows[i];
            Array.Resize(ref row, _capacity);
            _rows[i] = row;
        }
    }
}

using System.Numerics.Tensors;
using ArgoQc.Learning.Algebra;

namespace ArgoQc.Learning.Lasso;

/// <summary>Each column's mean, and the inverse of its standard deviation, which is 0 for a constant.</summary>
public sealed record ColumnScales(double[] Mean, double[] Inverse)
{
    private const int ColumnsAtOnce = 256;

    // Single precision cannot tell a smaller spread from rounding.
    private const double LeastRelativeSpread = 1e-7;

    public static ColumnScales Of(IEnumerable<(FeatureBlock Block, int[] Rows)> blocks, int columns, CancellationToken cancellation)
    {
        var mean = new double[columns];
        var squares = new double[columns];
        var seen = 0;
        foreach (var (block, rows) in blocks)
        {
            var share = (double)rows.Length / (seen + rows.Length);
            Cores.ForRanges(columns, ColumnsAtOnce, (start, end) =>
            {
                Span<double> values = stackalloc double[rows.Length];
                for (var column = start; column < end; column++)
                {
                    // Chan's update: a plain sum of squares would cancel.
                    Gather(block[column], rows, values);
                    var blockMean = TensorPrimitives.Sum<double>(values) / rows.Length;
                    TensorPrimitives.Subtract(values, blockMean, values);
                    var shift = blockMean - mean[column];
                    squares[column] += TensorPrimitives.SumOfSquares<double>(values) + (shift * shift * seen * share);
                    mean[column] += shift * share;
                }
            }, cancellation);
            seen += rows.Length;
        }

        var wild = Array.FindIndex(squares, sum => !double.IsFinite(sum));
        if (wild >= 0)
        {
            throw new ArgumentException($"Column {wild} holds a value that is not finite.");
        }

        var deviations = squares.Select(sum => Math.Sqrt(sum / seen));
        return new ColumnScales(
            mean, [.. deviations.Zip(mean, (spread, m) => spread > LeastRelativeSpread * Math.Abs(m) ? 1 / spread : 0)]);
    }

    /// <summary>Writes the standardised values of some rows of a block, then zeros.</summary>
    public void Standardise(FeatureBlock block, int column, int[] rows, Span<double> target)
    {
        var values = target[..rows.Length];
        Gather(block[column], rows, values);
        TensorPrimitives.Subtract(values, Mean[column], values);
        TensorPrimitives.Multiply(values, Inverse[column], values);
        target[rows.Length..].Clear();
    }

    private static void Gather(ReadOnlySpan<float> column, int[] rows, Span<double> values)
    {
        if (rows.Length == column.Length)
        {
            TensorPrimitives.ConvertTruncating(column, values);
            return;
        }

        for (var i = 0; i < rows.Length; i++)
        {
            values[i] = column[rows[i]];
        }
    }
}

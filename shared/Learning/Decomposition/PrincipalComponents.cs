using System.Numerics.Tensors;
using ArgoQc.Learning.Algebra;
using MathNet.Numerics.LinearAlgebra;

namespace ArgoQc.Learning.Decomposition;

/// <summary>The mean of some rows and the directions in which they vary, by falling variance.</summary>
public sealed class PrincipalComponents
{
    private const int RowsAtOnce = 256;

    // Below this share of the largest variance a direction is rounding noise, and would differ between machines.
    private const double LeastVariance = 1e-13;

    private readonly double[] _mean;
    private readonly double[][] _directions;

    private PrincipalComponents(double[] mean, double[][] directions)
    {
        _mean = mean;
        _directions = directions;
    }

    /// <summary>How many directions there are: fewer than the columns if the rows span fewer.</summary>
    public int Rank => _directions.Length;

    /// <param name="rows">One or more, of one length, all finite.</param>
    public static PrincipalComponents Of(IReadOnlyList<double[]> rows, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfZero(rows.Count);
        var mean = new double[rows[0].Length];
        foreach (var row in rows)
        {
            TensorPrimitives.Add(mean, row, mean);
        }

        TensorPrimitives.Divide(mean, rows.Count, mean);
        var eigen = Scatter(rows, mean, cancellation).Evd(Symmetricity.Symmetric);
        var variances = eigen.EigenValues.Select(value => value.Real).Index().OrderByDescending(pair => pair.Item).ToList();
        var kept = variances.TakeWhile(pair => pair.Item > LeastVariance * variances[0].Item);
        return new PrincipalComponents(mean, [.. kept.Select(pair => eigen.EigenVectors.Column(pair.Index).ToArray())]);
    }

    /// <summary>The squared length of what the mean and the first components leave of a row.</summary>
    public double SquaredResidual(ReadOnlySpan<double> row, int components)
    {
        var residual = new double[_mean.Length];
        TensorPrimitives.Subtract(row, _mean, residual);
        foreach (var direction in _directions.AsSpan(0, Math.Min(components, Rank)))
        {
            VectorMath.AddScaled(residual, direction, -TensorPrimitives.Dot<double>(residual, direction));
        }

        return TensorPrimitives.SumOfSquares<double>(residual);
    }

    /// <summary>XᵀX of the centred rows, summed over batches so that no copy of them all is made.</summary>
    private static Matrix<double> Scatter(IReadOnlyList<double[]> rows, double[] mean, CancellationToken cancellation)
    {
        var sums = new double[mean.Length, mean.Length];
        var columns = Array.ConvertAll(mean, _ => new double[RowsAtOnce]);
        foreach (var batch in rows.Chunk(RowsAtOnce))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < columns.Length; i++)
            {
                for (var row = 0; row < RowsAtOnce; row++)
                {
                    columns[i][row] = row < batch.Length ? batch[row][i] - mean[i] : 0;
                }

                for (var j = 0; j <= i; j++)
                {
                    sums[i, j] += TensorPrimitives.Dot<double>(columns[i], columns[j]);
                }
            }
        }

        return Matrix<double>.Build.Dense(mean.Length, mean.Length, (i, j) => sums[Math.Max(i, j), Math.Min(i, j)]);
    }
}

using System.Numerics.Tensors;
using ArgoQc.Learning.Algebra;

namespace ArgoQc.Learning.Lasso;

/// <summary>An intercept plus weights on a few columns, in the features' own units.</summary>
/// <param name="Columns">In rising order.</param>
public sealed record LinearModel(double Intercept, int[] Columns, double[] Weights)
{
    /// <param name="values">The value of each of <see cref="Columns"/> in turn.</param>
    public double Predict(ReadOnlySpan<double> values)
    {
        // A plain loop adds in one order on every machine.
        var sum = Intercept;
        for (var i = 0; i < Weights.Length; i++)
        {
            sum += Weights[i] * values[i];
        }

        return sum;
    }

    /// <summary>A prediction for every row.</summary>
    public double[] Predict(FeatureMatrix matrix)
    {
        var predictions = new double[matrix.Blocks * FeatureMatrix.BlockRows];
        for (var block = 0; block < matrix.Blocks; block++)
        {
            Predict(matrix.Read(block, Columns is [.., var last] ? last + 1 : 0), predictions.AsSpan(block * FeatureMatrix.BlockRows));
        }

        return predictions[..matrix.Rows];
    }

    public void Predict(FeatureBlock block, Span<double> predictions)
    {
        predictions = predictions[..FeatureMatrix.BlockRows];
        predictions.Fill(Intercept);
        Span<double> column = stackalloc double[FeatureMatrix.BlockRows];
        for (var i = 0; i < Columns.Length; i++)
        {
            TensorPrimitives.ConvertTruncating(block[Columns[i]], column);
            VectorMath.AddScaled(predictions, column, Weights[i]);
        }
    }
}

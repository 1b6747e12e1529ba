using ArgoQc.Learning.Lasso;

namespace ArgoQc.Learning.Tests;

internal static class Samples
{
    public static FeatureMatrix Matrix(float[][] rows, long? budget = null) =>
        FeatureMatrix.Compute(rows.Length, rows[0].Length, (row, values) => rows[row].CopyTo(values), budget);

    public static LassoProblem Problem(FeatureMatrix matrix, double[] targets) => new(matrix, targets);

    /// <summary>Columns mixed from four factors, on scales far apart. Every seventh is an exact multiple of the one before.</summary>
    public static (float[][] Rows, double[] Targets) Correlated(int seed, int count, int columns, double ownNoise)
    {
        var random = new Random(seed);
        double[] Draw(int length) => [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
        double[][] loadings = [.. Enumerable.Range(0, columns).Select(_ => Draw(4))];
        var rows = new float[count][];
        var targets = new double[count];
        for (var i = 0; i < count; i++)
        {
            var factors = Draw(4);
            var noise = Draw(columns + 1);
            rows[i] = new float[columns];
            for (var j = 0; j < columns; j++)
            {
                var mixed = factors.Zip(loadings[j], (factor, loading) => factor * loading).Sum() + (ownNoise * noise[j]);
                rows[i][j] = j % 7 == 6 ? -2 * rows[i][j - 1] : (float)((mixed + 1) * Math.Pow(10, (j % 5) - 2));
            }

            targets[i] = factors[0] + noise[0] + (0.3 * noise[^1]) > 0 ? 1 : 0;
        }

        return (rows, targets);
    }

    public static void AssertClose(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
}

using System.Numerics.Tensors;
using ArgoQc.Learning.Algebra;

namespace ArgoQc.Learning.Lasso;

/// <summary>
/// The paper's solver (Friedman et al. 2010), kept as the readable reference. It holds every standardised column in memory,
/// and crawls on nearly collinear ones.
/// </summary>
internal static class CoordinateDescent
{
    private const int SweepsPerCertificate = 10;

    /// <param name="seed">Sets the random order of the columns in each sweep.</param>
    public static LassoFit Solve(
        LassoProblem problem, double alpha, LassoOptions? options = null, int seed = 0, CancellationToken cancellation = default)
    {
        options ??= new LassoOptions();
        var columns = StandardisedColumns(problem);
        var residuals = problem.CentredTargets();
        var weights = new double[problem.Columns];
        var correlations = new double[problem.Columns];
        int[] order = [.. Enumerable.Range(0, problem.Columns)];
        var random = new Random(seed);
        for (var sweep = 1; ; sweep++)
        {
            random.Shuffle(order);
            foreach (var column in order)
            {
                // z·z / M is 1, so the best weight is the least-squares one, shrunk towards 0 by α.
                var unpenalised = weights[column] + (TensorPrimitives.Dot<double>(columns[column], residuals) / problem.Rows);
                var best = Math.Sign(unpenalised) * Math.Max(Math.Abs(unpenalised) - alpha, 0);
                if (best != weights[column])
                {
                    VectorMath.AddScaled(residuals, columns[column], weights[column] - best);
                    weights[column] = best;
                }
            }

            var isLast = sweep >= options.MaximumPasses;
            if (isLast || sweep % SweepsPerCertificate == 0)
            {
                var fit = problem.Certify(weights, alpha, options.Tolerance, correlations, cancellation) with { Passes = sweep };
                options.OnPass?.Invoke(fit);
                if (fit.Converged || isLast)
                {
                    return fit;
                }
            }
        }
    }

    private static double[][] StandardisedColumns(LassoProblem problem)
    {
        double[][] columns = [.. Enumerable.Range(0, problem.Columns).Select(_ => new double[problem.Rows])];
        var done = 0;
        foreach (var (block, rows) in problem.Blocks(problem.Columns))
        {
            for (var column = 0; column < columns.Length; column++)
            {
                problem.Scales.Standardise(block, column, rows, columns[column].AsSpan(done, rows.Length));
            }

            done += rows.Length;
        }

        return columns;
    }
}

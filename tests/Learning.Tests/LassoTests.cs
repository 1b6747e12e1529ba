using ArgoQc.Learning.Lasso;

namespace ArgoQc.Learning.Tests;

public sealed class LassoTests
{
    private static readonly LassoOptions Tight = new() { Tolerance = 1e-10, MaximumPasses = 200_000 };

    public static TheoryData<string> Solvers => ["coordinate descent", "working set"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Orthogonal_columns_get_their_least_squares_weights_shrunk_by_alpha(string solver)
    {
        // Standardised, the columns are a, b and ab, and y = 5 + 2a - 0.3b + 0.05ab.
        float[][] rows = [[12, 1, 1, 7], [12, -1, -1, 7], [8, 1, -1, 7], [8, -1, 1, 7]];
        using var matrix = Samples.Matrix(rows);

        var fit = Solve(solver, Samples.Problem(matrix, [6.75, 7.25, 2.65, 3.35]), alpha: 0.1);

        Assert.Equal([0, 1], fit.Model.Columns);
        Samples.AssertClose([1.9, -0.2], fit.StandardisedWeights, 1e-9);
        Assert.Equal(5 + 1.9 - 0.2, fit.Model.Predict([12, 1]), 1e-9);
        Assert.Equal(((0.01 + 0.01 + 0.0025) / 2) + (0.1 * 2.1), fit.Objective, 1e-9);
        Assert.Equal(0, fit.DualityGap, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_penalty_above_every_correlation_leaves_the_mean(string solver)
    {
        using var matrix = Samples.Matrix([[1], [2], [3]]);

        var fit = Solve(solver, Samples.Problem(matrix, [1, 0, 5]), alpha: 10);

        Assert.Equal((0, 2, true), (fit.Nonzero, fit.Model.Intercept, fit.Converged));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_fit_matches_scikit_learn(string solver)
    {
        float[][] rows = [.. Enumerable.Range(0, 40)
            .Select(i => Enumerable.Range(0, 5).Select(j => (float)(((i * (j + 2)) + (j * j)) % (7 + j))).ToArray())];
        using var matrix = Samples.Matrix(rows);
        var problem = Samples.Problem(matrix, [.. rows.Select((row, i) => (row[0] - (2 * row[3]) + (i % 3)) / 10.0)]);

        var fit = Solve(solver, problem, alpha: 0.01);

        // Lasso(alpha=0.01, tol=1e-14) after StandardScaler, in scikit-learn 1.2.
        Samples.AssertClose([0.18875553, 0, -0.00624858, -0.48764785, 0], problem.Standardise(fit.Model), 1e-6);
        Assert.Equal(0.010216418085, fit.Objective, 1e-10);
    }

    [Theory]
    [InlineData(1, 60, 20)]
    [InlineData(2, 30, 90)]
    [InlineData(3, 700, 40)]
    public void The_solvers_agree_on_correlated_columns_with_exact_copies(int seed, int count, int columns)
    {
        var (rows, targets) = Samples.Correlated(seed, count, columns, ownNoise: 0.3);
        using var matrix = Samples.Matrix(rows);
        var problem = Samples.Problem(matrix, targets);

        var reference = Solve("coordinate descent", problem, 0.01);
        var fit = Solve("working set", problem, 0.01);

        Assert.True(reference.Converged && fit.Converged);
        Assert.Equal(reference.Objective, fit.Objective, 1e-9);
        Samples.AssertClose(reference.Model.Predict(matrix), fit.Model.Predict(matrix), 1e-4);
    }

    [Fact]
    public void The_optimality_conditions_hold_where_coordinate_descent_crawls()
    {
        const double Alpha = 1e-5;
        var (rows, targets) = Samples.Correlated(4, 600, 700, ownNoise: 0.002);
        using var matrix = Samples.Matrix(rows);
        var problem = Samples.Problem(matrix, targets);

        var fit = new WorkingSetSolver(problem).Solve(Alpha, cancellation: Cancellation);
        var crawl = CoordinateDescent.Solve(problem, Alpha, new LassoOptions { MaximumPasses = 50 }, cancellation: Cancellation);

        var residuals =
            rows.Select((row, i) => targets[i] - fit.Model.Predict([.. fit.Model.Columns.Select(column => (double)row[column])])).ToArray();
        var weights = problem.Standardise(fit.Model);
        Assert.Equal(0, residuals.Average(), 1e-9);
        for (var column = 0; column < weights.Length; column++)
        {
            var mean = rows.Average(row => (double)row[column]);
            var deviation = Math.Sqrt(rows.Average(row => Math.Pow(row[column] - mean, 2)));
            var correlation = rows.Select((row, i) => (row[column] - mean) / deviation * residuals[i]).Average();
            Assert.Equal(weights[column] == 0 ? 0 : Math.Sign(weights[column]), correlation / Alpha, weights[column] == 0 ? 1.001 : 0.001);
        }

        Assert.True(fit.Converged);
        Assert.False(crawl.Converged);
        Assert.InRange(crawl.Objective - fit.Objective, 1e-4, crawl.DualityGap);
    }

    [Fact]
    public void A_fit_that_falls_short_says_so_and_bounds_its_error()
    {
        var (rows, targets) = Samples.Correlated(5, 300, 500, ownNoise: 0.01);
        using var matrix = Samples.Matrix(rows);
        var solver = new WorkingSetSolver(Samples.Problem(matrix, targets));

        var early = solver.Solve(1e-4, new LassoOptions { MaximumPasses = 2 }, Cancellation);
        var optimum = solver.Solve(1e-4, cancellation: Cancellation);

        Assert.Equal((false, true), (early.Converged, optimum.Converged));
        Assert.InRange(early.Objective - optimum.Objective, 1e-9, early.DualityGap);
    }

    [Fact]
    public void Chosen_rows_and_columns_give_the_fit_of_a_matrix_with_only_those()
    {
        var (rows, targets) = Samples.Correlated(6, 1700, 30, ownNoise: 0.1);
        int[] chosen = [.. Enumerable.Range(0, 1700).Where(row => row < 512 || (row > 1100 && row % 3 == 0))];
        using var whole = Samples.Matrix(rows);
        using var part = Samples.Matrix([.. chosen.Select(row => rows[row][..20])]);

        var fit = Solve("working set", new LassoProblem(whole, targets, chosen, 20, Cancellation), 1e-3);

        Assert.Equal(
            Solve("working set", Samples.Problem(part, [.. chosen.Select(row => targets[row])]), 1e-3).Objective, fit.Objective, 1e-10);
    }

    [Fact]
    public void Warm_starts_reach_the_same_optimum()
    {
        var (rows, targets) = Samples.Correlated(7, 400, 300, ownNoise: 0.02);
        using var matrix = Samples.Matrix(rows);
        var problem = Samples.Problem(matrix, targets);
        var onHalf = Solve("working set", new LassoProblem(matrix, targets, Enumerable.Range(0, 200), cancellation: Cancellation), 1e-4);
        var path = new WorkingSetSolver(problem);
        path.Solve(1e-2, Tight, Cancellation);

        var cold = Solve("working set", problem, 1e-4);

        Assert.Equal(cold.Objective, path.Solve(1e-4, Tight, Cancellation).Objective, 1e-9);
        Assert.Equal(cold.Objective, new WorkingSetSolver(problem, onHalf.Model).Solve(1e-4, Tight, Cancellation).Objective, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(512 * 30 * 4)]
    public void Spilling_to_a_scratch_file_changes_no_bit(long budget)
    {
        var (rows, targets) = Samples.Correlated(8, 1300, 30, ownNoise: 0.05);
        using var held = Samples.Matrix(rows);
        using var spilled = Samples.Matrix(rows, budget);

        var expected = Solve("working set", Samples.Problem(held, targets), 1e-4);
        var actual = Solve("working set", Samples.Problem(spilled, targets), 1e-4);

        Assert.Equal(expected.Model.Weights, actual.Model.Weights);
        Assert.Equal(expected.Model.Predict(held), actual.Model.Predict(spilled));
    }

    [Fact]
    public void Cancelling_leaves_no_scratch_file()
    {
        string[] ScratchFiles() => Directory.GetFiles(Path.GetTempPath(), "features-*.tmp");
        var before = ScratchFiles();
        using var source = new CancellationTokenSource();

        Assert.ThrowsAny<OperationCanceledException>(
            () => FeatureMatrix.Compute(2000, 4, (row, values) => values.Fill(row), budget: 0, _ => source.Cancel(), source.Token));

        Assert.Empty(ScratchFiles().Except(before));
    }

    [Fact]
    public void A_feature_that_is_not_finite_is_refused()
    {
        using var matrix = Samples.Matrix([[1, 2], [2, float.NaN]]);

        Assert.Contains("Column 1", Assert.Throws<ArgumentException>(() => Samples.Problem(matrix, [0, 1])).Message);
    }

    private static LassoFit Solve(string solver, LassoProblem problem, double alpha) => solver == "working set"
        ? new WorkingSetSolver(problem).Solve(alpha, Tight, Cancellation)
        : CoordinateDescent.Solve(problem, alpha, Tight, cancellation: Cancellation);
}

namespace ArgoQc.Learning.Lasso;

/// <summary>
/// Solves a LASSO with many nearly collinear columns to its optimum. Each pass over the data certifies the weights and finds the
/// columns that break the optimality condition; the worst join a working set, which is solved exactly on its Gram matrix.
/// Each call of <see cref="Solve"/> starts where the last one ended, so a path of falling α costs little more than its end.
/// </summary>
/// <param name="start">A fit on other rows or fewer columns of the same matrix.</param>
public sealed class WorkingSetSolver(LassoProblem problem, LinearModel? start = null)
{
    private const int NewPerPass = 192;
    private const int IdleKept = 192;
    private const int PassesWithoutProgress = 5;

    private readonly double[] _weights = problem.Standardise(start);
    private readonly double[] _correlations = new double[problem.Columns];
    private readonly WorkingSet _set = new(problem);
    private ActiveSet? _active;

    public LassoFit Solve(double alpha, LassoOptions? options = null, CancellationToken cancellation = default)
    {
        if (!(alpha > 0 && double.IsFinite(alpha)))
        {
            throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "The penalty must be above 0.");
        }

        options ??= new LassoOptions();
        _active ??= new ActiveSet(_set);
        var lowest = double.PositiveInfinity;
        var stalled = 0;
        for (var pass = 1; ; pass++)
        {
            var fit = problem.Certify(_weights, alpha, options.Tolerance, _correlations, cancellation) with { Passes = pass };
            options.OnPass?.Invoke(fit);
            if (fit.Objective < lowest)
            {
                lowest = fit.Objective;
                stalled = 0;
            }
            else
            {
                stalled++;
            }

            if (fit.Converged || pass >= options.MaximumPasses || stalled == PassesWithoutProgress)
            {
                return fit;
            }

            Renew(alpha, cancellation);
            _active.Minimise(_weights, _correlations, alpha, cancellation);
        }
    }

    private void Renew(double alpha, CancellationToken cancellation)
    {
        var idle = _set.Columns.Index().Where(slot => slot.Item != WorkingSet.Vacant && _weights[slot.Item] == 0);
        foreach (var (slot, _) in idle.OrderByDescending(slot => Math.Abs(_correlations[slot.Item])).Skip(IdleKept).ToList())
        {
            _set.Vacate(slot);
        }

        int[] outside = [.. Enumerable.Range(0, problem.Columns).Except(_set.Columns)];
        var violators = outside.Where(column => _weights[column] == 0 && Math.Abs(_correlations[column]) > alpha)
            .OrderByDescending(column => Math.Abs(_correlations[column]));
        _set.Add([.. outside.Where(column => _weights[column] != 0), .. violators.Take(NewPerPass)], cancellation);
    }
}

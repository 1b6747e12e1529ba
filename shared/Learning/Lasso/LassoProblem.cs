using System.Numerics.Tensors;
using ArgoQc.Learning.Algebra;

namespace ArgoQc.Learning.Lasso;

/// <summary>
/// Minimise J = Σ(y - b - w·z)² / 2M + α Σ|w| over M chosen rows, where z is a feature less its mean, over its standard
/// deviation, on those rows. This is scikit-learn's Lasso after its StandardScaler. A constant feature gets no weight.
/// </summary>
public sealed class LassoProblem
{
    private const int BlockRows = FeatureMatrix.BlockRows;
    private const int ColumnsAtOnce = 256;

    private readonly FeatureMatrix _matrix;
    private readonly double[] _centredTargets;
    private readonly double _meanTarget;
    private readonly (int Block, int[] Rows)[] _blocks;
    private readonly ColumnScales _scales;

    /// <param name="targets">One for each row of the matrix.</param>
    /// <param name="rows">The distinct rows to learn from, or null for all. Runs of neighbours cost least.</param>
    /// <param name="columns">How many of the first columns to use, or null for all.</param>
    /// <exception cref="ArgumentException">A feature is not finite.</exception>
    public LassoProblem(
        FeatureMatrix matrix, double[] targets, IEnumerable<int>? rows = null, int? columns = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(targets.Length, matrix.Rows);
        int[] chosen = [.. (rows ?? Enumerable.Range(0, matrix.Rows)).Order()];
        _matrix = matrix;
        Rows = chosen.Length;
        Columns = columns ?? matrix.Columns;
        ArgumentOutOfRangeException.ThrowIfZero(Rows);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Columns, matrix.Columns);

        _blocks = [.. chosen.GroupBy(row => row / BlockRows, (block, its) => (block, its.Select(row => row % BlockRows).ToArray()))];
        _meanTarget = chosen.Average(row => targets[row]);
        _centredTargets = new double[matrix.Blocks * BlockRows];
        foreach (var row in chosen)
        {
            _centredTargets[row] = targets[row] - _meanTarget;
        }

        NullObjective = TensorPrimitives.SumOfSquares<double>(_centredTargets) / (2 * Rows);
        _scales = ColumnScales.Of(Blocks(Columns), Columns, cancellation);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>J with no weights.</summary>
    public double NullObjective { get; }

    public ColumnScales Scales => _scales;

    /// <summary>Each block that holds chosen rows, with their places in it.</summary>
    public IEnumerable<(FeatureBlock Block, int[] Rows)> Blocks(int columns) =>
        _blocks.Select(part => (_matrix.Read(part.Block, columns), part.Rows));

    /// <summary>y less its mean, for the chosen rows in rising order.</summary>
    public double[] CentredTargets() =>
        [.. _blocks.SelectMany(part => part.Rows, (part, row) => _centredTargets[(part.Block * BlockRows) + row])];

    /// <summary>The standardised weights that give a model's slopes here, for a warm start from another problem's fit.</summary>
    public double[] Standardise(LinearModel? model)
    {
        var weights = new double[Columns];
        foreach (var (column, weight) in model?.Columns.Zip(model.Weights) ?? [])
        {
            if (column < Columns && _scales.Inverse[column] > 0)
            {
                weights[column] = weight / _scales.Inverse[column];
            }
        }

        return weights;
    }

    /// <summary>Works out the objective and the duality gap from the data, in one pass, trusting nothing of the solver's.</summary>
    /// <param name="weights">Standardised, one for each column.</param>
    /// <param name="correlations">Receives z·r / M for each column, with r the residual. At the optimum none passes ±α.</param>
    public LassoFit Certify(double[] weights, double alpha, double tolerance, double[] correlations, CancellationToken cancellation)
    {
        int[] active = [.. Enumerable.Range(0, Columns).Where(column => weights[column] != 0)];
        double[] slopes = [.. active.Select(column => weights[column] * _scales.Inverse[column])];
        var centred = new LinearModel(-active.Zip(slopes, (column, slope) => slope * _scales.Mean[column]).Sum(), active, slopes);
        var (squares, alongTargets) = Correlate(centred, correlations, cancellation);

        // The residual, shrunk until no correlation passes α, is a feasible point of the dual (Kim et al. 2007).
        var shrink = Math.Min(1, alpha / Math.Abs(TensorPrimitives.MaxMagnitude<double>(correlations)));
        var objective = (squares / (2 * Rows)) + (alpha * TensorPrimitives.SumOfMagnitudes<double>(weights));
        var dual = ((shrink * alongTargets) - (shrink * shrink * squares / 2)) / Rows;
        var gap = Math.Max(0, objective - dual);
        var model = centred with { Intercept = centred.Intercept + _meanTarget };
        return new LassoFit(
            model, [.. active.Select(column => weights[column])], objective, gap, gap <= tolerance * NullObjective, Passes: 0);
    }

    private (double Squares, double AlongTargets) Correlate(LinearModel centred, double[] correlations, CancellationToken cancellation)
    {
        Array.Clear(correlations);
        double sum = 0;
        double squares = 0;
        double alongTargets = 0;
        var predictions = new double[BlockRows];
        var residuals = new double[BlockRows];
        foreach (var (index, rows) in _blocks)
        {
            var block = _matrix.Read(index, Columns);
            centred.Predict(block, predictions);
            Array.Clear(residuals);
            foreach (var row in rows)
            {
                var target = _centredTargets[(index * BlockRows) + row];
                var residual = target - predictions[row];
                residuals[row] = residual;
                sum += residual;
                squares += residual * residual;
                alongTargets += residual * target;
            }

            Cores.ForRanges(Columns, ColumnsAtOnce, (start, end) =>
            {
                for (var column = start; column < end; column++)
                {
                    correlations[column] += VectorMath.Dot(block[column], residuals);
                }
            }, cancellation);
        }

        for (var column = 0; column < Columns; column++)
        {
            correlations[column] = (correlations[column] - (_scales.Mean[column] * sum)) * _scales.Inverse[column] / Rows;
        }

        return (squares, alongTargets);
    }
}

using System.Numerics.Tensors;
using ArgoQc.Learning.Algebra;

namespace ArgoQc.Calibrating;

/// <summary>A change of the line from one cycle on: a jump, or a new slope. One at the first cycle is the line's start.</summary>
/// <param name="Penalty">By how much it must lower the sum of squares to be taken.</param>
internal sealed record Term(int Cycle, double Day, bool IsJump, double Penalty)
{
    // So that both kinds of term are of like size.
    private const double DaysPerUnit = 365;

    public double At(int cycle, double day)
    {
        if (cycle < Cycle)
        {
            return 0;
        }

        return IsJump ? 1 : (day - Day) / DaysPerUnit;
    }
}

/// <summary>The sum of those few terms that best explain some measurements, for their penalties. With none it is zero.</summary>
internal sealed class PiecewiseLine
{
    private const int MostTerms = 12;
    private const int MostRounds = 30;

    // A term that the others explain to within this share adds nothing but rounding errors.
    private const double LeastIndependence = 1e-7;

    private readonly List<Column> _columns;
    private readonly Solution _solution;

    public PiecewiseLine(IReadOnlyList<Measurement> measurements, List<Term> candidates)
    {
        var errors = new OffsetErrors(measurements);
        double[] Whitened(Func<Measurement, double> value)
        {
            var series = new double[measurements.Count];
            for (var i = 0; i < series.Length; i++)
            {
                series[i] = value(measurements[i]);
            }

            errors.Whiten(series);
            return series;
        }

        var values = Whitened(measurement => measurement.Value);
        _columns = [.. candidates.Select((term, place) => new Column(place, term, Whitened(one => term.At(one.Cycle, one.Day)), values))];
        _solution = new Solution(Search());
    }

    public IEnumerable<Term> Terms => _solution.Columns.Select(column => column.Term);

    /// <returns>The line's value, and its standard deviation.</returns>
    public (double Value, double Error) At(int cycle, double day)
    {
        double[] terms = [.. Terms.Select(term => term.At(cycle, day))];
        return (Dot(terms, _solution.Weights), Math.Sqrt(_solution.Explained(terms)));
    }

    private static double Dot(double[] first, double[] second) => first.Length == 0 ? 0 : TensorPrimitives.Dot<double>(first, second);

    /// <summary>Adds the best term, and then lets each give way to a better one or to none, until nothing changes.</summary>
    private List<Column> Search()
    {
        List<Column> chosen = [];
        var isSettled = false;
        for (var round = 0; round < MostRounds && !isSettled; round++)
        {
            isSettled = true;
            if (chosen.Count < MostTerms && Best(chosen) is { } added)
            {
                chosen.Add(added);
                isSettled = false;
            }

            foreach (var column in chosen.ToArray())
            {
                chosen.Remove(column);
                var replacement = Best(chosen);
                chosen.AddRange(replacement is null ? [] : [replacement]);
                isSettled &= replacement == column;
            }
        }

        return chosen;
    }

    /// <summary>Null if no further term gains more than its penalty.</summary>
    private Column? Best(List<Column> chosen)
    {
        var solution = new Solution(chosen);
        var products = chosen.ConvertAll(column => column.ProductsWith(_columns));
        var overlap = new double[chosen.Count];
        Column? best = null;
        double bestGain = 0;
        foreach (var column in _columns)
        {
            for (var i = 0; i < overlap.Length; i++)
            {
                overlap[i] = products[i][column.Place];
            }

            var independent = column.Square - solution.Explained(overlap);
            var unexplained = column.WithValues - Dot(overlap, solution.Weights);
            var gain = (unexplained * unexplained / independent) - column.Term.Penalty;
            if (independent > LeastIndependence * column.Square && gain > bestGain)
            {
                best = column;
                bestGain = gain;
            }
        }

        return best;
    }

    /// <summary>A term at each measurement, with the errors made independent.</summary>
    private sealed class Column(int place, Term term, double[] series, double[] values)
    {
        private double[]? _products;

        public int Place => place;

        public Term Term => term;

        public double[] Series => series;

        public double Square { get; } = Dot(series, series);

        public double WithValues { get; } = Dot(series, values);

        public double[] ProductsWith(List<Column> all) => _products ??= [.. all.Select(other => Dot(series, other.Series))];
    }

    /// <summary>The least-squares fit of some terms.</summary>
    private sealed class Solution
    {
        private readonly Cholesky _gram = new(MostTerms);

        public Solution(List<Column> columns)
        {
            Columns = [.. columns];
            foreach (var (place, column) in columns.Index())
            {
                double[] products = [.. columns.Take(place).Select(earlier => Dot(earlier.Series, column.Series))];
                _gram.Append(products, column.Square, floor: LeastIndependence * column.Square);
            }

            Weights = [.. columns.Select(column => column.WithValues)];
            _gram.Solve(Weights);
        }

        public Column[] Columns { get; }

        public double[] Weights { get; }

        /// <summary>xᵀG⁻¹x, where G holds the products of the terms.</summary>
        public double Explained(double[] vector)
        {
            double[] solved = [.. vector];
            _gram.Solve(solved);
            return Dot(vector, solved);
        }
    }
}

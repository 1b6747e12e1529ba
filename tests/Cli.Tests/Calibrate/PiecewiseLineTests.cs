using ArgoQc.Calibrating;

namespace ArgoQc.Cli.Tests.Calibrate;

public sealed class PiecewiseLineTests
{
    private const int Cycles = 120;
    private const double Lasting = 0.004;
    private const double Noise = 0.002;
    private const double Persistence = 0.8;

    [Fact]
    public void Whitening_gives_the_sum_of_squares_of_generalised_least_squares()
    {
        const double Bias = 0.002;
        const int Count = 12;
        var random = new Random(1);
        var measurements = Series(random, _ => 0)[..Count];
        double[] values = [.. measurements.Select(measurement => measurement.Value)];
        double Covariance(int i, int j) =>
            (Bias * Bias) + (Lasting * Lasting * Math.Pow(Persistence, Math.Abs(i - j))) + (i == j ? Noise * Noise : 0);

        // Gauss-Seidel solves the covariance matrix, which the filter never forms.
        var solved = new double[Count];
        for (var sweep = 0; sweep < 5000; sweep++)
        {
            for (var i = 0; i < Count; i++)
            {
                solved[i] += (values[i] - solved.Select((x, j) => Covariance(i, j) * x).Sum()) / Covariance(i, i);
            }
        }

        var expected = values.Zip(solved, (value, x) => value * x).Sum();
        new OffsetErrors(measurements).Whiten(values);

        Assert.Equal(expected, values.Sum(value => value * value), tolerance: 1e-6);
    }

    [Fact]
    public void Water_that_cycles_share_is_seldom_taken_for_a_drift()
    {
        var lines = Enumerable.Range(0, 100).Select(seed => Fit(Series(new Random(seed), _ => 0)));

        Assert.InRange(lines.Count(line => line.Terms.Any()), 0, 5);
    }

    [Fact]
    public void A_bend_and_a_jump_are_found_and_the_errors_cover_the_truth()
    {
        static double Truth(int cycle) => (Math.Max(0, cycle - 30) * 0.001) + (cycle >= 90 ? 0.04 : 0);

        var lines = Enumerable.Range(0, 100).Select(seed => Fit(Series(new Random(seed), Truth))).ToList();

        Assert.All(lines, line => Assert.Contains(line.Terms, term => term is { IsJump: true, Cycle: 90 }));
        Assert.InRange(lines.Count(line => line.At(100, 1000) is var (value, error) && Math.Abs(value - Truth(100)) < 2 * error), 85, 100);
    }

    private static PiecewiseLine Fit(List<Measurement> series)
    {
        var jumps = series.Select(one => new Term(one.Cycle, one.Day, IsJump: true, Penalty: 16));
        var bends = series.Select(one => new Term(one.Cycle, one.Day, IsJump: false, Penalty: 12));
        return new PiecewiseLine(series, [.. jumps, .. bends]);
    }

    private static List<Measurement> Series(Random random, Func<int, double> truth)
    {
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

        List<Measurement> series = [];
        var water = Normal();
        for (var cycle = 0; cycle < Cycles; cycle++)
        {
            water = (Persistence * water) + (Math.Sqrt(1 - (Persistence * Persistence)) * Normal());
            var value = truth(cycle) + (Lasting * water) + (Noise * Normal());
            series.Add(new Measurement(cycle, Day: 10 * cycle, value, Lasting, Noise, Persistence));
        }

        return series;
    }
}

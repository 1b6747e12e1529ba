using System.Globalization;
using ArgoQc.Learning.Measures;
using ArgoQc.TestSupport;

namespace ArgoQc.Learning.Tests;

public sealed class PlattScalingTests
{
    [Theory]
    [InlineData(0.6, -1)]
    [InlineData(2, 0.5)]
    public async Task It_finds_the_curve_that_SciPy_finds(double slope, double intercept)
    {
        var random = new Random(1);
        var cases = Enumerable.Range(0, 400)
            .Select(_ => Math.Round((12 * random.NextDouble()) - 6, 3))
            .Select(logOdds => (LogOdds: logOdds, IsPositive: random.NextDouble() < 1 / (1 + Math.Exp(-intercept - (slope * logOdds)))))
            .ToList();
        var printed = await Peer.PythonAsync(
            "Learning.Tests/platt.py", [.. cases.Select(one => FormattableString.Invariant($"{one.LogOdds},{(one.IsPositive ? 1 : 0)}"))]);
        var expected = Array.ConvertAll(printed.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));

        var curve = PlattScaling.Fit(cases);

        Assert.Equal(expected[0], curve.Slope, 1e-4);
        Assert.Equal(expected[1], curve.Intercept, 1e-4);
    }

    [Fact]
    public void Without_cases_it_changes_nothing() => Assert.Equal(PlattScaling.Identity, PlattScaling.Fit([]));

    [Fact]
    public void It_never_turns_the_ranking_round()
    {
        var curve = PlattScaling.Fit([.. Enumerable.Range(-100, 200).Select(i => (i / 20.0, i < 0))]);

        Assert.True(curve.Probability(1) > curve.Probability(-1));
    }
}

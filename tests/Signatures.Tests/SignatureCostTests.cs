using CsCheck;

namespace ArgoQc.Signatures.Tests;

public sealed class SignatureCostTests
{
    private static readonly double[] Scales = [3, 0.8, 1.5];

    [Theory]
    [InlineData(1, false)]
    [InlineData(6, false)]
    [InlineData(4, true)]
    public void The_gradient_matches_central_differences(int order, bool leadLag) =>
        Gen.Select(Paths.Of(3, 2, 9), Paths.Of(3, 2, 7)).ForAll(
            paths =>
            {
                var cost = new SignatureCost(paths.Item1, Scales, order, leadLag);
                var modelled = paths.Item2;
                var gradient = new double[modelled.Length];

                Assert.Equal(cost.Of(modelled), cost.Of(modelled, gradient));
                Assert.All(
                    gradient.Index(), slope => Assert.Equal(Slope(cost, modelled, slope.Index), slope.Item, 1e-6 * gradient.Max(Math.Abs)));
            },
            count: 10);

    [Fact]
    public void The_gradient_stays_exact_along_a_thousand_points()
    {
        var cost = new SignatureCost(Paths.Walk(60, 3), Scales, order: 6);
        var modelled = Paths.Walk(1000, 3);
        var gradient = new double[modelled.Length];

        cost.Of(modelled, gradient);

        Assert.All([0, 1, 5, 1501, 2999], i => Assert.Equal(Slope(cost, modelled, i), gradient[i], 1e-7 * gradient.Max(Math.Abs)));
    }

    [Fact]
    public void Two_ways_round_a_rectangle_differ_by_its_area_in_two_words()
    {
        var cost = new SignatureCost([0, 0, 4, 0, 4, 3], scales: [2, 1], order: 2);

        Assert.Equal(2 * 6 * 6, cost.Of([0, 0, 0, 3, 4, 3]), 1e-12);
        Assert.Equal(0, cost.Of([1, 1, 2, 1, 5, 1, 5, 4]), 1e-12);
    }

    [Fact]
    public void Wrong_shapes_and_scales_are_refused()
    {
        var cost = new SignatureCost([0, 0, 1, 1], [1, 1], order: 2);

        Assert.Throws<ArgumentException>(() => cost.Of([0, 0, 1]));
        Assert.Throws<ArgumentException>(() => cost.Of([0, 0, 1, 1], new double[2]));
        Assert.Throws<ArgumentException>(() => new SignatureCost([0, 0], [1, 0], order: 2));
    }

    private static double Slope(SignatureCost cost, double[] modelled, int index)
    {
        const double Step = 1e-5;
        double At(double shift) => cost.Of([.. modelled.Select((value, i) => i == index ? value + shift : value)]);
        return (At(Step) - At(-Step)) / (2 * Step);
    }
}

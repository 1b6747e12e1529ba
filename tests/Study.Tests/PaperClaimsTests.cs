using ArgoQc.Learning.Measures;
using ArgoQc.Study.Measures;

namespace ArgoQc.Study.Tests;

public sealed class PaperClaimsTests
{
    [Theory]
    [InlineData(new[] { 5, 200, 40, 300, 10 }, true)]
    [InlineData(new[] { 5, 100, 300, 200, 10 }, false)]
    [InlineData(new[] { 0, 6, 2, 7, 0 }, false)]
    [InlineData(new[] { 0, 10_000, 9_000, 10_000, 0 }, false)]
    public void Two_peaks_need_a_valley_that_is_deep_and_no_accident(int[] bad, bool held) =>
        Assert.Equal(held, PaperClaims.TwoPeaks([new(0, 0, 5000, 0, 0), .. bad.Select(count => new Bin(0, 0, count, 0, 0))]).Held);

    [Theory]
    [InlineData(0.2, 0.1, 0.01, true, true)]
    [InlineData(0.2, 0.01, 0.01, true, false)]
    [InlineData(0.2, 0.1, 0.1, true, false)]
    [InlineData(0.01, 0.01, 0.01, false, false)]
    public void Overfitting_is_a_gap_between_training_and_validation(double small, double tenth, double large, bool atSmall, bool below)
    {
        CurvePoint[] curve = [Point(0.025, gap: small), Point(0.1, gap: tenth), Point(0.4, gap: large)];

        Assert.Equal((atSmall, below), (PaperClaims.SmallShareOverfits(curve).Held, PaperClaims.OverfitsBelowAFifth(curve).Held));
        Assert.Equal((null, null), (PaperClaims.SmallShareOverfits(curve[1..]).Held, PaperClaims.OverfitsBelowAFifth(curve[2..]).Held));
    }

    [Theory]
    [InlineData(6000, 0.901, true)]
    [InlineData(900, 0.901, false)]
    [InlineData(900, 0.95, null)]
    public void A_curve_that_still_rises_cannot_say_where_it_levels_off(int weights, double lastAuc, bool? held) => Assert.Equal(
        held, PaperClaims.LevelsOff([Point(1e-3, 0.7, 100), Point(1e-5, 0.9, weights), Point(1e-7, lastAuc, 2 * weights)]).Held);

    [Fact]
    public void Each_comparison_can_go_either_way()
    {
        ConfusionMatrix papers = new(40, 1, 60, 999), others = new(90, 50, 10, 950);
        static RealTimePoint[] Tests(double tpr) => [new("PRES", 0.01, tpr, 0.3), new("TEMP", 0.01, 0.1, 0.3), new("PSAL", 0.01, tpr, 0.3)];

        Assert.All(
            [
                (PaperClaims.FewFalseAlarms(papers), PaperClaims.FewFalseAlarms(others)),
                (PaperClaims.MostBadAccepted(papers), PaperClaims.MostBadAccepted(others)),
                (PaperClaims.Weights([Point(1e-5, weights: 6000)]), PaperClaims.Weights([Point(1e-5, weights: 600)])),
                (PaperClaims.LeadLagIsBetter(0.8, 0.7), PaperClaims.LeadLagIsBetter(0.7, 0.8)),
                (PaperClaims.BeatsPca(0.8, 0.6, 0.7), PaperClaims.BeatsPca(0.8, 0.6, 0.9)),
                (PaperClaims.BeatsRealTime(Tests(0.2)), PaperClaims.BeatsRealTime(Tests(0.4))),
                (PaperClaims.ButForPressure(Tests(0.4)), PaperClaims.ButForPressure(Tests(0.2))),
            ],
            pair => Assert.Equal(("held", "did not hold"), (pair.Item1.Verdict, pair.Item2.Verdict)));
    }

    private static CurvePoint Point(double at, double auc = 0.7, int weights = 1, double gap = 0) =>
        new(at, auc + gap, auc, weights, 0, true);
}

using ArgoQc.Learning.Measures;
using ArgoQc.Models.Training;

namespace ArgoQc.Study.Measures;

/// <summary>Something that the paper found, and what these data say of it.</summary>
/// <param name="Figure">The name of the figure that shows it.</param>
/// <param name="Rule">What the numbers must do for it to hold.</param>
/// <param name="Held">Null if these data cannot tell.</param>
public sealed record PaperClaim(string Id, string Figure, string Paper, string Rule, bool? Held = null, string Here = "")
{
    public string Verdict => Held switch { true => "held", false => "did not hold", null => "not tested" };

    public PaperClaim Given(bool? held, string here) => this with { Held = held, Here = here };
}

/// <summary>Turns each of the paper's claims into a rule on numbers. The paper gives no thresholds, so these are ours.</summary>
internal static class PaperClaims
{
    private const double OverfitGap = 0.05;
    private const double OverfitsBelow = 0.2;
    private const double LevelWithin = 0.005;
    private const int PaperWeights = 6_700;

    public static PaperClaim[] Of(Measurements measured)
    {
        var paper = measured.Trials.Paper;
        var aucs = measured.Random.Skills.ToDictionary(pair => pair.Key, pair => pair.Value.Auc);
        var counts = Measurements.AtCutOff(measured.Validation, paper);
        return
        [
            FewFalseAlarms(counts),
            MostBadAccepted(counts),
            TwoPeaks(Histogram.Of(measured.Validation, paper.Scores)),
            SmallShareOverfits(measured.ByShare),
            OverfitsBelowAFifth(measured.ByShare),
            Weights(measured.ByAlpha),
            LevelsOff(measured.ByAlpha),
            LeadLagIsBetter(aucs[Method.LeadLag], aucs[Method.NoLeadLag]),
            BeatsPca(aucs[Method.LeadLag], aucs[Method.Pca50], aucs[Method.Pca100]),
            BeatsRealTime(measured.Random.RealTime),
            ButForPressure(measured.Random.RealTime),
        ];
    }

    public static PaperClaim FewFalseAlarms(ConfusionMatrix counts) =>
        new PaperClaim(
            "few_false_alarms", "confusion", "Almost no false alarms at the cut-off 0.5",
            "at most 1% of normal profiles flagged")
            .Given(counts.FalsePositiveRate <= 0.01, $"{counts.FalsePositiveRate:0.0%} of normal profiles flagged");

    public static PaperClaim MostBadAccepted(ConfusionMatrix counts) =>
        new PaperClaim("most_bad_accepted", "confusion", "About 60% of bad profiles are accepted there", "50% to 70% accepted")
            .Given(counts.TruePositiveRate is >= 0.3 and <= 0.5, $"{1 - counts.TruePositiveRate:0.0%} accepted");

    public static PaperClaim TwoPeaks(Bin[] histogram)
    {
        var claim = new PaperClaim(
            "two_peaks", "scores-40", "The scores of bad profiles form two peaks",
            "a valley at most 75% as high as a peak on either side, and lower by three standard errors");

        // The first bin holds the whole tail, which is no peak.
        var bins = histogram[1..];
        string At(int bin) => $"{bins[bin].Bad:N0} near {bins[bin].CutOff - (Histogram.Width / 2):0.###}";
        return Histogram.TwoPeaks([.. bins.Select(bin => bin.Bad)]) is var (left, valley, right)
            ? claim.Given(true, $"peaks of {At(left)} and {At(right)}; a valley of {At(valley)}")
            : claim.Given(false, $"no such valley; the highest bin has {At(bins.Index().MaxBy(bin => bin.Item.Bad).Index)}");
    }

    public static PaperClaim SmallShareOverfits(CurvePoint[] byShare)
    {
        var claim = new PaperClaim(
            "small_share_overfits", "scores-2.5", "Training on 2.5% overfits", $"training AUC more than {OverfitGap} above validation");
        return Array.Find(byShare, point => point.At == StudyPlan.SmallShare) is { } small
            ? claim.Given(small.Gap > OverfitGap, $"AUC {small.TrainingAuc:F3} in training, {small.ValidationAuc:F3} in validation")
            : claim.Given(null, "2.5% of these profiles are too few to learn from");
    }

    public static PaperClaim OverfitsBelowAFifth(CurvePoint[] byShare)
    {
        var claim = new PaperClaim(
            "overfits_below_20", "auc-by-share", "It overfits below a training share of 20%",
            $"training AUC more than {OverfitGap} above validation at every share below 20%, and at none above");
        static bool Agrees(CurvePoint point) => point.At == OverfitsBelow || (point.Gap > OverfitGap) == (point.At < OverfitsBelow);

        bool? held = byShare[0].At < OverfitsBelow ? Array.TrueForAll(byShare, Agrees) : null;
        var gaps = string.Join(", ", byShare.Select(point => $"{point.Gap:F3} at {point.At:0.#%}"));
        return claim.Given(held, $"training less validation AUC: {gaps}");
    }

    public static PaperClaim Weights(CurvePoint[] byAlpha)
    {
        var nonzero = byAlpha.Single(point => point.At == TrainingRecipe.PaperAlpha).Nonzero;
        return new PaperClaim("weights", "auc-by-weights", "About 6,700 non-zero weights at α = 1e-5", "within a factor of two")
            .Given(IsNearPapers(nonzero), $"{nonzero:N0} weights");
    }

    public static PaperClaim LevelsOff(CurvePoint[] byAlpha)
    {
        var claim = new PaperClaim(
            "levels_off", "auc-by-weights", "The AUC levels off near 6,700 weights",
            $"the first fit within {LevelWithin} of the best validation AUC has that many, within a factor of two");
        var best = byAlpha.Max(point => point.ValidationAuc);
        var level = byAlpha.First(point => point.ValidationAuc >= best - LevelWithin);
        var last = byAlpha[^1];
        static string At(CurvePoint point) => $"{point.Nonzero:N0} weights (AUC {point.ValidationAuc:F3})";

        if (level != last)
        {
            return claim.Given(IsNearPapers(level.Nonzero), $"it stops rising at {At(level)}; the last fit has {At(last)}");
        }

        bool? held = last.Nonzero > 2 * PaperWeights ? false : null;
        return claim.Given(held, $"it still rises at the last fit, with {At(last)}");
    }

    public static PaperClaim LeadLagIsBetter(double with, double without) =>
        new PaperClaim("lead_lag_is_better", "roc-lead-lag", "Lead-lag is better", "a higher validation AUC")
            .Given(with > without, $"AUC {with:F3} with, {without:F3} without");

    public static PaperClaim BeatsPca(double signature, double pca50, double pca100) =>
        new PaperClaim("beats_pca", "roc-pca", "The signature is better than PCA", "a higher validation AUC than with 50 or 100 components")
            .Given(signature > Math.Max(pca50, pca100), $"AUC {signature:F3} against {pca50:F3} and {pca100:F3}");

    public static PaperClaim BeatsRealTime(RealTimePoint[] points)
    {
        var sensors = Array.FindAll(points, point => point.Parameter is RealTimeFlags.Temp or RealTimeFlags.Psal);
        var claim = new PaperClaim(
            "beats_real_time", "roc-real-time", "The real-time tests of temperature and salinity lie below the signature's curve",
            "the model catches more at each one's false-alarm rate");
        var flagging = Array.FindAll(sensors, point => !FlagsNothing(point));
        bool? held = flagging.Length == 0 ? null : Array.TrueForAll(flagging, IsBelow);
        return claim.Given(held, string.Join("; ", sensors.Select(Show)));
    }

    public static PaperClaim ButForPressure(RealTimePoint[] points)
    {
        var pres = points.Single(point => point.Parameter == RealTimeFlags.Pres);
        var claim = new PaperClaim(
            "but_for_pressure", "roc-real-time", "Those of pressure do not lie below it",
            "the model catches no more at their false-alarm rate");
        bool? held = FlagsNothing(pres) ? null : !IsBelow(pres);
        return claim.Given(held, Show(pres));
    }

    private static bool IsNearPapers(int weights) => weights is >= PaperWeights / 2 and <= 2 * PaperWeights;

    private static bool FlagsNothing(RealTimePoint point) => point is { Fpr: 0, Tpr: 0 };

    private static bool IsBelow(RealTimePoint point) => point.Tpr < point.PaperModelTpr;

    private static string Show(RealTimePoint point) => FlagsNothing(point)
        ? $"{point.Parameter}: the tests flag nothing"
        : $"{point.Parameter}: the tests catch {point.Tpr:0.0%} at {point.Fpr:0.00%} false alarms, the model {point.PaperModelTpr:0.0%}";
}

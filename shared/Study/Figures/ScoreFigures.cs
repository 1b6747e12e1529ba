using ArgoQc.Learning.Measures;
using ArgoQc.Plotting;
using ArgoQc.Study.Measures;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ArgoQc.Study.Figures;

/// <summary>The scores of the paper's model, and what its cut-off makes of them.</summary>
internal static class ScoreFigures
{
    private const string RateAxis = "rate";

    public static IEnumerable<Figure> Of(Measurements measured)
    {
        double[] shares = [.. new[] { StudyPlan.PaperShare, StudyPlan.SmallShare }.Where(measured.Trials.ByShare.ContainsKey)];
        return [.. shares.Select(share => Histograms(measured, share)), Confusion(measured, shares)];
    }

    private static Figure Histograms(Measurements measured, double share)
    {
        var sides = Side.Of(measured.Sample, measured.SplitAt(share))
            .Select(side => (Side: side, Bins: Histogram.Of(side, measured.Trials.ByShare[share].Scores))).ToList();
        return new Figure(
            $"scores-{100 * share:0.#}",
            $"Scores with {share:0.#%} for training",
            "Bars: the share of each class in bins of 0.05; the first bin holds all lower scores too. "
                + "Lines: the share of each class that a cut-off at that score flags.",
            sides.SelectMany(of => of.Bins, (of, bin) => new { Side = of.Side.Name, bin.CutOff, bin.Normal, bin.Bad, bin.Fpr, bin.Tpr }),
            sides.Select(of => Draw(of.Side.Title, of.Bins)));
    }

    private static PlotModel Draw(string title, Bin[] bins)
    {
        var rates = Plots.Y("Share flagged (lines)", from: 0, to: 1, step: 0.2);
        rates.Position = AxisPosition.Right;
        rates.Key = RateAxis;
        rates.MajorGridlineStyle = LineStyle.None;

        RectangleBarSeries Bars(string name, OxyColor colour, Func<Bin, int> count, double offset)
        {
            var bars = new RectangleBarSeries { Title = name, FillColor = colour, StrokeThickness = 0 };
            var all = bins.Sum(count);
            var half = Histogram.Width / 2;
            foreach (var bin in bins)
            {
                var left = bin.CutOff - Histogram.Width + (offset * half);
                bars.Items.Add(new RectangleBarItem(left, 0, left + half, (double)count(bin) / all));
            }

            return bars;
        }

        LineSeries Rate(string name, OxyColor colour, LineStyle style, Func<Bin, double> rate)
        {
            var line = Plots.Line(name, colour, style, bins.Select(bin => (bin.CutOff, rate(bin))));
            line.YAxisKey = RateAxis;
            return line;
        }

        var scores = Plots.X("Score, or cut-off", from: Histogram.Lowest, to: 1, step: 0.25);
        return Plots.Panel(title, scores, Plots.Y("Share of the class (bars)", from: 0), rates)
            .WithLegend(LegendPosition.TopLeft)
            .With(
                Bars("Normal", Plots.Sky, bin => bin.Normal, offset: 0),
                Bars("Bad", Plots.Orange, bin => bin.Bad, offset: 1),
                Rate("False-positive rate", Plots.Blue, LineStyle.Dash, bin => bin.Fpr),
                Rate("True-positive rate", Plots.Vermilion, LineStyle.Solid, bin => bin.Tpr));
    }

    private static Figure Confusion(Measurements measured, double[] shares)
    {
        var matrices = (
            from share in shares
            from side in Side.Of(measured.Sample, measured.SplitAt(share))
            select (Share: share, Side: side.Name, Counts: Measurements.AtCutOff(side, measured.Trials.ByShare[share]))).ToList();
        return new Figure(
            "confusion",
            "Confusion matrices at the cut-off 0.5",
            "Profiles by the reviewer's label and the model's decision, with their share of the label.",
            matrices.Select(of => new
            {
                TrainingShare = of.Share,
                of.Side,
                of.Counts.TruePositives,
                of.Counts.FalseNegatives,
                of.Counts.FalsePositives,
                of.Counts.TrueNegatives,
            }),
            matrices.Select(of => Draw($"{of.Share:0.#%} for training: {of.Side}", of.Counts)))
        {
            Panel = (460, 220),
        };
    }

    private static PlotModel Draw(string title, ConfusionMatrix counts)
    {
        static CategoryAxis Classes(AxisPosition position, string name) =>
            new() { Position = position, Title = name, Labels = { "bad", "normal" }, TickStyle = TickStyle.None };
        var labels = Classes(AxisPosition.Left, "Label");
        labels.StartPosition = 1;
        labels.EndPosition = 0;
        labels.AxisTitleDistance = Plots.VerticalTitleDistance;
        var panel = Plots.Panel(title, Classes(AxisPosition.Bottom, "Decision"), labels);
        int[][] rows = [[counts.TruePositives, counts.FalseNegatives], [counts.FalsePositives, counts.TrueNegatives]];
        foreach (var (y, x) in new[] { (0, 0), (0, 1), (1, 0), (1, 1) })
        {
            var share = (double)rows[y][x] / rows[y].Sum();
            panel.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = x - 0.5,
                MaximumX = x + 0.5,
                MinimumY = y - 0.5,
                MaximumY = y + 0.5,
                Fill = OxyColor.Interpolate(OxyColors.White, Plots.Sky, share),
                Text = $"{rows[y][x]:N0} ({share:0.0%})",
                FontSize = 14,
            });
        }

        return panel;
    }
}

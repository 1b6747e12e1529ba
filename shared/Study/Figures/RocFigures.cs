using ArgoQc.Learning.Measures;
using ArgoQc.Models.Training;
using ArgoQc.Plotting;
using ArgoQc.Study.Measures;
using OxyPlot;
using OxyPlot.Legends;

namespace ArgoQc.Study.Figures;

/// <summary>ROC curves, with bad as the positive class.</summary>
internal static class RocFigures
{
    private const int PointsDrawn = 150;
    private const double CloseUp = 0.1;
    private const string Tests =
        "Markers are the real-time tests: a profile counts as flagged if that parameter gets flag 3 or 4 anywhere.";

    private static readonly Dictionary<Method, Pen> Pens = new()
    {
        [Method.Combined] = new(Plots.Vermilion, LineStyle.Solid),
        [Method.Departure] = new(Plots.Orange, LineStyle.Solid),
        [Method.LeadLag] = new(Plots.Blue, LineStyle.LongDash),
        [Method.NoLeadLag] = new(Plots.Sky, LineStyle.Dash),
        [Method.Pca50] = new(Plots.Green, LineStyle.DashDot),
        [Method.Pca100] = new(Plots.Purple, LineStyle.Dot),
    };

    private static readonly Pen[] OtherAlphas =
    [
        new(Plots.Orange, LineStyle.Dot), new(Plots.Green, LineStyle.DashDot), new(Plots.Sky, LineStyle.Dash),
        new(Plots.Vermilion, LineStyle.Solid), new(Plots.Purple, LineStyle.DashDotDot),
    ];

    private static readonly MarkerType[] Markers = [MarkerType.Triangle, MarkerType.Square, MarkerType.Diamond, MarkerType.Circle];

    public static Figure ByAlpha(Measurements measured)
    {
        var trials = measured.Trials.ByAlpha;
        var others = new Queue<Pen>(OtherAlphas);
        var scored = trials.Keys.Where(alpha => alpha is 1e-2 or 1e-3 or 1e-4 or 1e-5 or 1e-6 or 1e-7).Select(alpha => new Scored(
            $"α = {alpha:0e0}", alpha == TrainingRecipe.PaperAlpha ? Pens[Method.LeadLag] : others.Dequeue(), trials[alpha].Scores));
        return OnBothSides(
            measured, "roc-alpha", "ROC curves for several penalties", "A smaller α keeps more words. The paper takes 1e-5.", [.. scored]);
    }

    public static Figure LeadLag(Measurements measured) => OnBothSides(
        measured,
        "roc-lead-lag",
        "With and without lead-lag",
        "The same LASSO on the order-6 signature of six channels, and of three.",
        Of(measured.Random, Method.LeadLag, Method.NoLeadLag));

    public static Figure Pca(Measurements measured) => OnBothSides(
        measured,
        "roc-pca",
        "Against principal components",
        "PCA learns from the normal training profiles, on a grid of 10 dbar, and scores a profile by what the components leave of it.",
        Of(measured.Random, Method.LeadLag, Method.Pca50, Method.Pca100));

    public static Figure RealTime(Measurements measured)
    {
        var views = measured.Sides.Select(side => View.Of(side, Of(measured.Random, Method.LeadLag)))
            .Select(view => view with { Points = measured.RealTime.Points(view.Side, view.Curves[0].Roc) }).ToList();
        return new Figure(
            "roc-real-time",
            "Against the real-time tests",
            $"The curve's lower end. {Tests}",
            views.SelectMany(Data),
            views.Select(view => Draw(view.Side.Title, view, Reach(view)).WithLegend(LegendPosition.BottomRight)));
    }

    /// <summary>All methods and the real-time tests, whole and close up.</summary>
    public static Figure Together(string name, string title, string caption, MethodResults results)
    {
        var view = View.Of(results.Side, Of(results, [.. results.Scores.Keys])) with { Points = results.RealTime };
        PlotModel[] panels = [Draw(view.Side.Title, view, 1).WithLegend(LegendPosition.BottomRight), Draw("Close-up", view, Reach(view))];
        return new Figure(name, title, $"{caption} {Tests}", Data(view), panels) { Panel = (460, 460) };
    }

    private static Scored[] Of(MethodResults results, params Method[] methods) =>
        Array.ConvertAll(methods, method => new Scored(method.Title, Pens[method], results.Scores[method]));

    private static Figure OnBothSides(Measurements measured, string name, string title, string caption, Scored[] scored)
    {
        var views = Array.ConvertAll(measured.Sides, side => View.Of(side, scored));
        var panels = views.Select(view => Draw(view.Side.Title, view, 1).WithLegend(LegendPosition.BottomRight));
        return new Figure(name, title, $"{caption} The legend gives each AUC.", views.SelectMany(Data), panels);
    }

    private static double Reach(View view) => Math.Clamp(1.2 * view.Points.Max(point => point.Fpr), CloseUp, 1);

    private static IEnumerable<Datum> Data(View view) =>
    [
        .. view.Curves.SelectMany(
            curve => curve.Roc.Thinned(PointsDrawn),
            (curve, point) => new Datum(view.Side.Name, curve.Title, point.FalsePositiveRate, point.TruePositiveRate)),
        .. view.Points.Select(point => new Datum(view.Side.Name, Title(point), point.Fpr, point.Tpr)),
    ];

    private static string Title(RealTimePoint point) => $"Real-time tests, {point.Parameter}";

    private static PlotModel Draw(string title, View view, double reach)
    {
        var across = Plots.X("False-positive rate (normal flagged)", from: 0, to: reach);
        var up = Plots.Y("True-positive rate (bad caught)", from: 0, to: 1, step: 0.2);

        // A marker on the axis must show whole.
        across.Minimum = -0.015 * reach;
        up.Minimum = -0.015;
        var curves = view.Curves.Select(curve => Plots.Line(
            $"{curve.Title}: {curve.Roc.Auc:F3}",
            curve.Pen.Colour,
            curve.Pen.Style,
            curve.Roc.Thinned(PointsDrawn).Select(point => (point.FalsePositiveRate, point.TruePositiveRate))));
        var markers = view.Points.Zip(Markers, (point, marker) =>
        {
            var isRing = marker == MarkerType.Circle;
            var fill = isRing ? OxyColors.Undefined : Plots.Ink;
            var dots = Plots.Dots(Title(point), fill, marker, size: isRing ? 6 : 3.5, [(point.Fpr, point.Tpr)]);
            dots.MarkerStroke = Plots.Ink;
            dots.MarkerStrokeThickness = 1;
            return dots;
        });
        return Plots.Panel(title, across, up).With(curves).With(markers);
    }

    private sealed record Pen(OxyColor Colour, LineStyle Style);

    private sealed record Scored(string Title, Pen Pen, double[] Scores);

    private sealed record View(Side Side, (string Title, Pen Pen, RocCurve Roc)[] Curves, RealTimePoint[] Points)
    {
        public static View Of(Side side, Scored[] scored) =>
            new(side, [.. scored.Select(one => (one.Title, one.Pen, side.Roc(one.Scores)))], []);
    }

    private sealed record Datum(string Side, string Series, double Fpr, double Tpr);
}

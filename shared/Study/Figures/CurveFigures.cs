using ArgoQc.Models.Training;
using ArgoQc.Plotting;
using ArgoQc.Study.Measures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ArgoQc.Study.Figures;

/// <summary>How the paper's model changes with its data, its penalty and its order, and which words it rests on.</summary>
internal static class CurveFigures
{
    private static readonly (int Width, int Height) Wide = (700, 400);

    public static Figure ByShare(Measurements measured) => new(
        "auc-by-share",
        "AUC against the training share",
        "Each share holds the smaller ones, and the rest of the profiles validate it. α = 1e-5.",
        measured.ByShare.Select(point => Datum(point, point.At, TrainingRecipe.PaperAlpha, TrainingRecipe.PaperOrder)),
        [Panel(Plots.X("Training share (%)", 0)).With(Pair("", Plots.Blue, measured.ByShare, point => 100 * point.At))])
    {
        Panel = Wide,
    };

    public static Figure ByWeights(Measurements measured)
    {
        var weights = Plots.Styled(new LogarithmicAxis { Position = AxisPosition.Bottom }, "Non-zero weights");
        weights.MinorTickSize = 3;
        var papers = measured.ByAlpha.Where(point => point.At == TrainingRecipe.PaperAlpha && point.Nonzero > 0);
        var panel = Panel(weights)
            .With(Pair("", Plots.Blue, Array.FindAll(measured.ByAlpha, point => point.Nonzero > 0), point => point.Nonzero))
            .With(Plots.Dots(
                "α = 1e-5", Plots.Vermilion, MarkerType.Diamond, 6, papers.Select(of => ((double)of.Nonzero, of.ValidationAuc))));
        return new Figure(
            "auc-by-weights",
            "AUC against the number of non-zero weights",
            $"α falls from {measured.ByAlpha[0].At:0e0} to {measured.ByAlpha[^1].At:0e0}. Each fit is solved to its optimum, "
                + "and words with equal terms count once. The paper's solver stops early, so its counts do not compare closely.",
            measured.ByAlpha.Select(point => Datum(point, StudyPlan.PaperShare, point.At, TrainingRecipe.PaperOrder)),
            [panel])
        {
            Panel = Wide,
        };
    }

    public static Figure ByOrder(Measurements measured)
    {
        static IEnumerable<object> Data(CurvePoint[] points, bool leadLag) =>
            points.Select(point => Datum(point, StudyPlan.PaperShare, TrainingRecipe.PaperAlpha, (int)point.At, leadLag));
        var panel = Panel(Plots.X("Order (letters in the longest word)", step: 1))
            .With(Pair("", Plots.Blue, measured.ByOrder, point => point.At))
            .With(Pair(", no lead-lag", Plots.Orange, measured.ByOrderWithoutLeadLag, point => point.At, MarkerType.Square));
        return new Figure(
            "auc-by-order",
            "AUC against the signature's order",
            "The paper's split, with α = 1e-5.",
            [.. Data(measured.ByOrder, leadLag: true), .. Data(measured.ByOrderWithoutLeadLag, leadLag: false)],
            [panel])
        {
            Panel = Wide,
        };
    }

    public static Figure Words(Measurements measured)
    {
        var words = measured.Words();
        return new Figure(
            "words",
            "The words with the greatest weight",
            "Capitals lead and small letters lag. A positive weight moves the prediction towards normal as the term grows. The terms "
                + "are nearly collinear, so large weights partly cancel, and no word should be read alone.",
            words,
            [Plots.Bars(null, "Word", "Weight per standard deviation of the term", [.. words.Select(word => (word.Word, word.Weight))])])
        {
            Panel = (700, 480),
        };
    }

    private static object Datum(CurvePoint point, double share, double alpha, int order, bool leadLag = true) => new
    {
        TrainingShare = share,
        Alpha = alpha,
        Order = order,
        LeadLag = leadLag,
        point.Nonzero,
        point.TrainingAuc,
        point.ValidationAuc,
        point.DualityGap,
        point.Converged,
    };

    private static PlotModel Panel(Axis across) =>
        Plots.Panel(null, across, Plots.Y("Area under the ROC curve (AUC)")).WithLegend(LegendPosition.BottomCenter);

    private static LineSeries[] Pair(
        string suffix, OxyColor colour, CurvePoint[] points, Func<CurvePoint, double> across, MarkerType marker = MarkerType.Circle) =>
    [
        Plots.Line($"Training{suffix}", colour, LineStyle.Dash, points.Select(point => (across(point), point.TrainingAuc))),
        Plots.Line($"Validation{suffix}", colour, LineStyle.Solid, points.Select(point => (across(point), point.ValidationAuc)), marker),
    ];
}

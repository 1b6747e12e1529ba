using ArgoQc.Evaluation;
using ArgoQc.Plotting;
using OxyPlot;
using OxyPlot.Legends;

namespace ArgoQc.Study.Figures;

/// <summary>The reliability diagram of <c>evaluate</c>.</summary>
public static class ReliabilityFigure
{
    public static Figure Of(Reliability reliability)
    {
        List<PlotModel> panels = [Panel("Profiles", reliability.Profiles)];
        if (reliability.PsalLevels.Count > 0)
        {
            panels.Add(Panel("Salinities", reliability.PsalLevels));
        }

        return new Figure(
            "reliability",
            "Share sound against the score",
            "A point for each tenth of the score's range. A calibrated score lies on the diagonal.",
            [.. reliability.Profiles, .. reliability.PsalLevels],
            panels);
    }

    private static PlotModel Panel(string name, IReadOnlyList<ReliabilityBin> bins)
    {
        var points = bins.Select(bin => (bin.MeanScore, bin.ShareSound));
        var across = Plots.X("Mean score", from: -0.02, to: 1.02, step: 0.2);
        var up = Plots.Y("Share sound", from: -0.02, to: 1.02, step: 0.2);
        return Plots.Panel($"{name} ({bins.Sum(bin => bin.Count):N0})", across, up)
            .WithLegend(LegendPosition.BottomCenter)
            .With(Plots.Line("Calibrated", Plots.Ink, LineStyle.Dash, [(0, 0), (1, 1)]))
            .With(Plots.Line("Measured", Plots.Blue, LineStyle.Solid, points, MarkerType.Circle));
    }
}

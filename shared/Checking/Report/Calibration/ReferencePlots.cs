using ArgoQc.Calibrating;
using ArgoQc.Models.Faults.Water;
using OxyPlot;
using OxyPlot.Axes;
using static ArgoQc.Checking.Report.Drawing;
using static ArgoQc.Plotting.Plots;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>What each cycle was compared with.</summary>
internal static class ReferencePlots
{
    public static PlotModel Neighbours(List<CycleOffset> cycles)
    {
        static double Floats(ClimatologyAnomalies compared) => compared.Sources.Distinct().Count();

        var axis = Y("Reviewed floats", -0.5, cycles.Max(cycle => Floats(cycle.Compared.Anomalies)) + 1);
        axis.MinimumMajorStep = 1;
        return ByCycle(cycles, axis, Floats);
    }

    public static PlotModel AtlasShare(List<CycleOffset> cycles) =>
        ByCycle(cycles, Y("Atlas' weight (%)", -5, 105, step: 25), compared => 100 * compared.AtlasShare);

    private static PlotModel ByCycle(List<CycleOffset> cycles, Axis axis, Func<ClimatologyAnomalies, double> value)
    {
        var points = cycles.Select(cycle => ((double)cycle.Key.Cycle, value(cycle.Compared.Anomalies)));
        return Panel(title: null, CycleAxis(cycles[0].Key.Cycle, cycles[^1].Key.Cycle), axis)
            .With(Dots(title: null, Green, MarkerType.Circle, 1.6, points));
    }
}

using ArgoQc.Checking.Plots;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Water;
using OxyPlot;
using static ArgoQc.Checking.Report.Drawing;
using static ArgoQc.Plotting.Plots;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>The θ-S curves of a float's life. Both stages have the same axes.</summary>
internal static class CurvePlot
{
    public const int MostCurves = 60;

    // Of the float's usual depth. The water above varies so much that it would hide an offset.
    private const double UpperShare = 0.4;
    private const double LeastPsalWidth = 0.05;
    private const double LeastTempWidth = 0.2;
    private const int Colours = 24;

    private static readonly OxyPalette Palette = OxyPalette.Interpolate(Colours, Blue, Green, Orange, Vermilion);

    /// <param name="waters">At least one has a salinity.</param>
    public static PlotModel Of(List<CycleWater> waters, Stage stage)
    {
        var measured = waters.FindAll(water => Array.Exists(water.Raw, float.IsFinite));
        var depth = Robust.Median([.. measured.Select(water => StandardLevels.Pres[Array.FindLastIndex(water.Raw, float.IsFinite)])]);
        int[] levels = [.. Enumerable.Range(0, StandardLevels.Count).Where(level => StandardLevels.Pres[level] >= UpperShare * depth)];
        var scaling = measured.Exists(water => water.IsSound) ? measured.FindAll(water => water.IsSound) : measured;
        IEnumerable<float> All(Func<CycleWater, float[]> values) =>
            scaling.SelectMany(water => levels.Select(level => values(water)[level]));
        double MedianAt(int level, Func<CycleWater, float[]> values) => Robust.Median([.. scaling.Select(water => values(water)[level])]);

        var across = PlotRange.Around([], All(water => water.Raw).Concat(All(water => water.Calibrated)), LeastPsalWidth);
        var up = PlotRange.Around([], All(water => water.Temp), LeastTempWidth);
        var first = waters[0].Cycle;
        var cycles = waters[^1].Cycle - first + 1;
        var psalAxis = X("Practical salinity", across.Least, across.Most);
        psalAxis.IntervalLength = 70;
        var tempAxis = Y("Conservative temperature (°C)", up.Least, up.Most);
        var panel = Panel($"{stage}", psalAxis, tempAxis, ColourAxis("Cycle", Palette, first, first + cycles));
        var stride = 1 + ((measured.Count - 1) / MostCurves);
        foreach (var water in measured.Where((_, place) => place % stride == 0))
        {
            var colour = Palette.Colors[(int)(Colours * (double)(water.Cycle - first) / cycles)];
            var points = levels.Select(level => ((double)water.Psal(stage)[level], (double)water.Temp[level]));
            var curve = Line(title: null, colour, LineStyle.Solid, points);
            curve.StrokeThickness = 1;
            panel.With(curve);
        }

        var reference = levels.Select(level => (MedianAt(level, water => water.Reference), MedianAt(level, water => water.Temp)));
        return panel.With(Line(title: null, Ink, LineStyle.Dash, reference));
    }
}

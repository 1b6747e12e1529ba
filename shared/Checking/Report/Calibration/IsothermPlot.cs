using ArgoQc.Checking.Plots;
using ArgoQc.Models.Faults.Water;
using OxyPlot;
using OxyPlot.Legends;
using static ArgoQc.Checking.Report.Drawing;
using static ArgoQc.Plotting.Plots;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>Salinity on one isotherm by cycle: raw, calibrated and of the references.</summary>
internal static class IsothermPlot
{
    private const double LeastWidth = 0.04;

    // Profiles end near the deepest level, so the isotherm is one that so large a share of them has passed by then.
    private const double ShareThatCross = 0.9;

    /// <param name="level">The place in <see cref="StandardLevels.Pres"/> near which the isotherm lies.</param>
    public static PlotModel Of(List<CycleWater> waters, int level)
    {
        float[] temps = [.. waters.Select(water => water.Temp[level]).Where(float.IsFinite).Order()];
        var temp = temps.ElementAtOrDefault((int)(ShareThatCross * temps.Length));
        Crossing Cross(CycleWater water) => new(
            water,
            Raw: water.OnIsotherm(water.Raw, temp, level),
            Calibrated: water.OnIsotherm(water.Calibrated, temp, level),
            Reference: water.OnIsotherm(water.Reference, temp, level),
            Spread: water.OnIsotherm(water.ReferenceSpread, temp, level));

        var crossings = waters.Select(Cross).Where(one => float.IsFinite(one.Raw + one.Reference + one.Spread)).ToList();
        var sound = crossings.FindAll(one => one.Water.IsSound);
        var scaling = sound.Count > 0 ? sound : crossings;
        var range = PlotRange.Around(scaling.Select(one => one.Reference), scaling.Select(one => one.Raw), LeastWidth);
        IEnumerable<DataPoint> Edge(int spreads) =>
            crossings.Select(one => new DataPoint(one.Water.Cycle, one.Reference + (spreads * one.Spread)));
        IEnumerable<(double, double)> Points(Func<Crossing, bool> picks, Func<Crossing, float> psal) =>
            crossings.Where(picks).Select(one => ((double)one.Water.Cycle, AtEdge(psal(one), range)));

        var title = $"{temp:0.00} °C, near {StandardLevels.Pres[level]:0} dbar";
        var panel = Panel(title, CycleAxis(waters[0].Cycle, waters[^1].Cycle), Y("Practical salinity", range.Least, range.Most)).With(
            Band(Green, Edge(-Spreads), Edge(Spreads)),
            Line("reference", Green, LineStyle.Solid, Edge(0).Select(point => (point.X, point.Y))));
        AddDots(panel, "raw", Ink, MarkerType.Circle, 1.6, Points(one => range.Holds(one.Raw), one => one.Raw));
        AddDots(panel, "corrected", Blue, MarkerType.Square, 1.4, Points(one => one.Water.IsCorrected, one => one.Calibrated));
        AddDots(panel, "off the scale", Purple, MarkerType.Diamond, 3, Points(one => !range.Holds(one.Raw), one => one.Raw));
        return panel.WithLegend(LegendPosition.BottomCenter);
    }

    private sealed record Crossing(CycleWater Water, float Raw, float Calibrated, float Reference, float Spread);
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Calibrating;
using ArgoQc.Checking.Plots;
using OxyPlot;
using OxyPlot.Legends;
using OxyPlot.Series;
using static ArgoQc.Checking.Report.Drawing;
using static ArgoQc.Plotting.Plots;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>The measured offsets by cycle, with the fit, its error, its stretches and any reviewer's correction.</summary>
internal static class OffsetPlot
{
    // The scale always reaches this far to each side of zero, so that a sound sensor looks sound.
    private const float LeastReach = 0.02f;
    private const byte RejectedOpacity = 35;

    public static PlotModel Of(FloatCalibration calibration)
    {
        var cycles = calibration.Cycles;
        var range = RangeOf(cycles);
        var panel = Panel(title: null, CycleAxis(cycles[0].Key.Cycle, cycles[^1].Key.Cycle), Y("Salinity offset", range.Least, range.Most));
        AddStretches(panel, calibration, range);
        var kept = cycles.Where(cycle => cycle.PsalCorrection is not null).GroupBy(cycle => cycle.Stretch).ToList();
        panel.With(kept.Select(stretch => Band(Blue, Edge(stretch, -Spreads), Edge(stretch, Spreads))));

        var measured = Points(cycles, cycle => cycle.Measured.Offset).ToList();
        var beyond = measured.Where(point => !range.Holds(point.Y)).Select(point => (point.X, AtEdge(point.Y, range)));
        AddDots(panel, "by the reviewer", Orange, MarkerType.Square, 1.6, Points(cycles, cycle => -cycle.Measured.Report.PsalCorrection));
        AddDots(panel, "measured", Ink, MarkerType.Circle, 2, measured.Where(point => range.Holds(point.Y)));
        AddDots(panel, "off the scale", Purple, MarkerType.Diamond, 4, beyond);
        foreach (var (place, stretch) in kept.Index())
        {
            panel.With(
                Line(place == 0 ? "fit" : null, Green, LineStyle.Dash, Points(stretch, cycle => cycle.FittedOffset)),
                Line(place == 0 ? "taken off" : null, Blue, LineStyle.Solid, Points(stretch, cycle => -cycle.PsalCorrection)));
        }

        return panel.WithLegend(LegendPosition.BottomCenter);
    }

    private static PlotRange RangeOf(IReadOnlyList<CalibratedCycle> cycles)
    {
        static IEnumerable<float> Heights(IEnumerable<(double X, double Y)> points) => points.Select(point => (float)point.Y);

        var sound = cycles.Where(cycle => new CycleWater(cycle).IsSound).ToList();
        var measured = Heights(Points(sound.Count > 0 ? sound : cycles, cycle => cycle.Measured.Offset));
        var ours = Edge(cycles, -Spreads).Concat(Edge(cycles, Spreads)).Select(point => (float)point.Y);
        var reviewers = Heights(Points(cycles, cycle => -cycle.Measured.Report.PsalCorrection));
        return PlotRange.Around([-LeastReach, LeastReach, .. ours, .. reviewers], measured, leastWidth: 2 * LeastReach);
    }

    private static void AddStretches(PlotModel panel, FloatCalibration calibration, PlotRange range)
    {
        var rejected = calibration.Stretches.Where(stretch => stretch.Verdict == CalibrationVerdict.Reject).ToList();
        var shade = new RectangleBarSeries
        {
            Title = rejected.Count > 0 ? "rejected" : null,
            FillColor = OxyColor.FromAColor(RejectedOpacity, Vermilion),
            StrokeThickness = 0,
        };
        foreach (var stretch in rejected)
        {
            shade.Items.Add(new RectangleBarItem(stretch.FirstCycle - HalfCycle, range.Least, stretch.LastCycle + HalfCycle, range.Most));
        }

        panel.With(shade);
        foreach (var (place, cycle) in calibration.Breaks.Index())
        {
            (double, double)[] ends = [(cycle - HalfCycle, range.Least), (cycle - HalfCycle, range.Most)];
            panel.With(Line(place == 0 ? "break" : null, Vermilion, LineStyle.Dot, ends));
        }
    }

    private static IEnumerable<DataPoint> Edge(IEnumerable<CalibratedCycle> cycles, int errors) =>
        Points(cycles, cycle => (errors * cycle.Calibration?.Error) - cycle.PsalCorrection)
            .Select(point => new DataPoint(point.X, point.Y));

    private static IEnumerable<(double X, double Y)> Points(IEnumerable<CalibratedCycle> cycles, Func<CalibratedCycle, double?> value) =>
        cycles.Select(cycle => (X: (double)cycle.Key.Cycle, Y: value(cycle) ?? double.NaN)).Where(point => double.IsFinite(point.Y));
}

using ArgoQc.Checking.Plots;
using ArgoQc.Plotting;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static ArgoQc.Plotting.Plots;

namespace ArgoQc.Checking.Report;

/// <summary>The marks that the reports' plots share.</summary>
internal static class Drawing
{
    /// <summary>The width of a band to each side, in standard deviations.</summary>
    public const int Spreads = 2;

    public const double HalfCycle = 0.5;

    private const byte BandOpacity = 50;

    public static LinearAxis CycleAxis(int first, int last)
    {
        var axis = X("Cycle", first - 1, last + 1);
        axis.MinimumMajorStep = 1;
        return axis;
    }

    public static LinearColorAxis ColourAxis(string? title, OxyPalette palette, double least, double most) => new()
    {
        Title = title,
        AxisTitleDistance = VerticalTitleDistance,
        Position = AxisPosition.Right,
        Palette = palette,
        Minimum = least,
        Maximum = most,
        MinorTickSize = 0,
    };

    public static string Draw(string name, string title, PlotModel panel, (int Width, int Height) size) =>
        Svg.Of(new Figure(name, title, Caption: "", Data: [], [panel]) { Panel = size });

    public static AreaSeries Band(OxyColor colour, IEnumerable<DataPoint> oneEdge, IEnumerable<DataPoint> otherEdge)
    {
        var band = new AreaSeries { Fill = OxyColor.FromAColor(BandOpacity, colour), Color = OxyColors.Transparent, StrokeThickness = 0 };
        band.Points.AddRange(oneEdge);
        band.Points2.AddRange(otherEdge);
        return band;
    }

    /// <summary>A kind of mark that the plot lacks stays out of its legend.</summary>
    public static void AddDots(
        PlotModel panel, string title, OxyColor colour, MarkerType marker, double size, IEnumerable<(double, double)> points)
    {
        var dots = Dots(title, colour, marker, size, points);
        if (dots.Points.Count > 0)
        {
            panel.With(dots);
        }
    }

    /// <summary>A value off the scale is drawn just inside the frame.</summary>
    public static double AtEdge(double value, PlotRange range)
    {
        var inset = 0.015 * (range.Most - range.Least);
        return range.Holds(value) ? value : Math.Clamp(value, range.Least + inset, range.Most - inset);
    }
}

using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ArgoQc.Plotting;

/// <summary>The look that all figures share. Series differ in dashes or markers as well as colour, so they survive grey print.</summary>
public static class Plots
{
    public const double LegendFontSize = 11;

    // The SVG writer sets an upright title a line nearer to its axis than it means to.
    public const double VerticalTitleDistance = 18;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Green = OxyColor.Parse("#009E73");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");
    public static readonly OxyColor Purple = OxyColor.Parse("#CC79A7");
    public static readonly OxyColor Sky = OxyColor.Parse("#56B4E9");
    public static readonly OxyColor Ink = OxyColor.Parse("#222222");
    public static readonly OxyColor Faint = OxyColor.Parse("#E4E4E4");

    public static PlotModel Panel(string? title, params Axis[] axes)
    {
        var panel = new PlotModel
        {
            Title = title,
            TitleFontSize = 13,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 12,
            TextColor = Ink,
            PlotAreaBorderColor = Ink,
            Padding = new OxyThickness(6, 10, 12, 10),
            ClipTitle = false,
        };
        Array.ForEach(axes, panel.Axes.Add);
        return panel;
    }

    public static PlotModel WithLegend(this PlotModel panel, LegendPosition position)
    {
        var isInside = position != LegendPosition.BottomCenter;
        panel.Legends.Add(new Legend
        {
            LegendPosition = position,
            LegendPlacement = isInside ? LegendPlacement.Inside : LegendPlacement.Outside,
            LegendOrientation = isInside ? LegendOrientation.Vertical : LegendOrientation.Horizontal,
            LegendFontSize = LegendFontSize,
            LegendSymbolLength = 26,
            LegendLineSpacing = 5,
            LegendItemSpacing = 10,
            LegendMargin = 2,
        });
        return panel;
    }

    public static PlotModel With(this PlotModel panel, params IEnumerable<Series> series)
    {
        foreach (var one in series)
        {
            panel.Series.Add(one);
        }

        return panel;
    }

    public static LinearAxis X(string title, double from = double.NaN, double to = double.NaN, double step = double.NaN) =>
        Styled(new LinearAxis { Position = AxisPosition.Bottom, Minimum = from, Maximum = to, MajorStep = step }, title);

    public static LinearAxis Y(string title, double from = double.NaN, double to = double.NaN, double step = double.NaN) =>
        Styled(new LinearAxis { Position = AxisPosition.Left, Minimum = from, Maximum = to, MajorStep = step }, title);

    public static T Styled<T>(T axis, string title)
        where T : Axis
    {
        axis.Title = title;
        axis.AxisTitleDistance = axis.IsVertical() ? VerticalTitleDistance : 10;
        axis.ClipTitle = false;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Faint;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.MinimumPadding = 0.05;
        axis.MaximumPadding = 0.05;
        return axis;
    }

    public static LineSeries Line(
        string? title, OxyColor colour, LineStyle style, IEnumerable<(double X, double Y)> points, MarkerType marker = MarkerType.None)
    {
        var line = new LineSeries { Title = title, Color = colour, LineStyle = style, MarkerType = marker, MarkerFill = colour };
        line.Dashes = style.GetDashArray()?.Select(length => 2 * length).ToArray();
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    public static ScatterSeries Dots(
        string? title, OxyColor colour, MarkerType marker, double size, IEnumerable<(double X, double Y)> points)
    {
        var dots = new ScatterSeries { Title = title, MarkerFill = colour, MarkerType = marker, MarkerSize = size };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return dots;
    }

    /// <summary>Level bars, from the top down; negative ones are in another colour.</summary>
    public static PlotModel Bars(string? title, string labelTitle, string valueTitle, IReadOnlyList<(string Label, double Value)> bars)
    {
        var labels = new CategoryAxis
        {
            Position = AxisPosition.Left,
            Title = labelTitle,
            AxisTitleDistance = VerticalTitleDistance,
            StartPosition = 1,
            EndPosition = 0,
            GapWidth = 0.35,
            TickStyle = TickStyle.None,
        };
        labels.Labels.AddRange(bars.Select(bar => bar.Label));
        var series = new BarSeries { FillColor = Blue, NegativeFillColor = Vermilion, StrokeThickness = 0 };
        series.Items.AddRange(bars.Select(bar => new BarItem(bar.Value)));
        return Panel(title, labels, X(valueTitle)).With(series);
    }
}

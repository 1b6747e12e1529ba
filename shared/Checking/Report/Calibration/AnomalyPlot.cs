using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Water;
using OxyPlot;
using OxyPlot.Series;
using static ArgoQc.Checking.Report.Drawing;
using static ArgoQc.Plotting.Plots;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>A section of salinity less the reference, by cycle and pressure.</summary>
internal static class AnomalyPlot
{
    // Each colour stands for so much salinity, and so many lie on each side of the one for none.
    private const double ColourStep = 0.01;
    private const int ColoursEachSide = 5;

    // A longer life is shown as the medians of a few cycles each, which keeps the picture's file small.
    private const int MostColumns = 80;

    private static readonly OxyPalette Palette = OxyPalette.Interpolate(
        (2 * ColoursEachSide) + 1, OxyColor.Parse("#053061"), Sky, OxyColor.Parse("#EEEEEE"), Orange, OxyColor.Parse("#8C2D04"));

    public static PlotModel Of(List<CycleWater> waters, Stage stage)
    {
        var first = waters[0].Cycle;
        var last = waters[^1].Cycle;
        var cyclesInColumn = 1 + ((last - first) / MostColumns);
        var columns = waters.GroupBy(water => water.Cycle - ((water.Cycle - first) % cyclesInColumn)).ToList();
        var deepest = waters.Max(water => Array.FindLastIndex(water.Reference, float.IsFinite));
        var cells = new RectangleSeries();
        for (var level = 0; level <= deepest; level++)
        {
            foreach (var column in columns)
            {
                var anomaly = Robust.Median([.. column.Select(water => water.Psal(stage)[level] - water.Reference[level])]);
                AddCell(cells.Items, left: column.Key - HalfCycle, width: cyclesInColumn, level, anomaly);
            }
        }

        var pressure = Y("Pressure (dbar)", 0, TopOf(deepest + 1));
        pressure.StartPosition = 1;
        pressure.EndPosition = 0;
        var reach = (ColoursEachSide + 0.5) * ColourStep;
        return Panel($"{stage}", CycleAxis(first, last), pressure, ColourAxis(title: null, Palette, -reach, reach)).With(cells);
    }

    /// <summary>A cell joins the one on its left if that has the same colour.</summary>
    private static void AddCell(List<RectangleItem> cells, double left, int width, int level, float anomaly)
    {
        if (float.IsNaN(anomaly))
        {
            return;
        }

        var value = ColourStep * Math.Clamp(Math.Round(anomaly / ColourStep), -ColoursEachSide, ColoursEachSide);
        var right = left + width;
        if (cells is [.., var before] && before.Value == value && before.B.Equals(new DataPoint(left, TopOf(level + 1))))
        {
            left = before.A.X;
            cells.RemoveAt(cells.Count - 1);
        }

        cells.Add(new RectangleItem(left, right, TopOf(level), TopOf(level + 1), value));
    }

    /// <summary>In dbar: halfway to the standard pressure above.</summary>
    private static double TopOf(int level) =>
        level == 0 ? 0 : (StandardLevels.Pres[level - 1] + StandardLevels.Pres[Math.Min(level, StandardLevels.Count - 1)]) / 2;
}

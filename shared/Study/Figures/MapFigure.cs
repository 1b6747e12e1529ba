using ArgoQc.Geography;
using ArgoQc.Plotting;
using ArgoQc.RealTime;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Legends;

namespace ArgoQc.Study.Figures;

/// <summary>Where the profiles lie, counted in cells so that the file stays small however many there are.</summary>
internal static class MapFigure
{
    private const int MaxCells = 3000;
    private const double Margin = 15;
    private static readonly double[] CellSizes = [0.25, 0.5, 1, 2, 3, 5];

    private static readonly (string Title, int From, int To, string Colour)[] Classes =
        [("1 to 9", 1, 9, "#56B4E9"), ("10 to 99", 10, 99, "#0072B2"), ("100 or more", 100, int.MaxValue, "#111133")];

    public static Figure Of(Sample sample)
    {
        var placed = sample.Rows.Zip(sample.IsBad, (report, isBad) => (At: StationTests.Position(report.Profile), IsBad: isBad))
            .Where(profile => profile.At is not null).Select(profile => (profile.At.GetValueOrDefault(), profile.IsBad)).ToList();
        var (size, cells) = CellSizes.Select(size => (size, Cells: Count(placed, size))).First(grid => grid.Cells.Length <= MaxCells);
        var unplaced = sample.Rows.Length - placed.Count;
        var caption = $"Profiles in each cell of {size}°.{(unplaced > 0 ? $" Another {unplaced:N0} have no position." : "")} "
            + "Land is from Natural Earth.";
        return new Figure("map", "Where the profiles lie", caption, cells, [Draw(cells, size)]) { Panel = (920, 520) };
    }

    private static Cell[] Count(List<((double Latitude, double Longitude) At, bool IsBad)> profiles, double size)
    {
        double Middle(double degrees, double limit) => (Math.Floor(Math.Min(degrees, limit - (size / 2)) / size) + 0.5) * size;
        return
        [
            .. profiles
                .GroupBy(profile => (Latitude: Middle(profile.At.Latitude, 90), Longitude: Middle(profile.At.Longitude, 180)))
                .OrderBy(cell => cell.Key)
                .Select(cell => new Cell(cell.Key.Latitude, cell.Key.Longitude, cell.Count(), cell.Count(profile => profile.IsBad))),
        ];
    }

    private static PlotModel Draw(Cell[] cells, double size)
    {
        var (west, east) = Extent(cells.Select(cell => cell.Longitude));
        var (south, north) = Extent(cells.Select(cell => cell.Latitude));

        // Twice as wide as high, like the panel, so that a degree has one length on both axes.
        var half = cells.Length == 0 ? 90 : Math.Min(90, Math.Max((east - west) / 4, (north - south) / 2) + Margin);
        var x = Math.Clamp((west + east) / 2, (2 * half) - 180, 180 - (2 * half));
        var y = Math.Clamp((south + north) / 2, half - 90, 90 - half);
        var step = half > 45 ? 30 : 10;
        var panel = Plots.Panel(
            null, Plots.X("Longitude (°E)", x - (2 * half), x + (2 * half), step), Plots.Y("Latitude (°N)", y - half, y + half, step));
        foreach (var outline in Land.Outlines)
        {
            var land = new PolygonAnnotation { Fill = OxyColor.Parse("#D6D2C8"), StrokeThickness = 0, Layer = AnnotationLayer.BelowSeries };
            land.Points.AddRange(outline.Select(point => new DataPoint(point.Longitude, point.Latitude)));
            panel.Annotations.Add(land);
        }

        var radius = Math.Max(2, 210 * size / (2 * half));
        return panel.WithLegend(LegendPosition.BottomCenter).With(Classes.Select(of => Plots.Dots(
            $"{of.Title} profiles",
            OxyColor.Parse(of.Colour),
            MarkerType.Square,
            radius,
            cells.Where(cell => cell.Profiles >= of.From && cell.Profiles <= of.To).Select(cell => (cell.Longitude, cell.Latitude)))));
    }

    private static (double Least, double Most) Extent(IEnumerable<double> values) =>
        (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());

    private sealed record Cell(double Latitude, double Longitude, int Profiles, int Bad);
}

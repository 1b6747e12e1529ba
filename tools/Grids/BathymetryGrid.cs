using ArgoQc.Geography;

namespace ArgoQc.Grids;

/// <summary>Reduces ETOPO5 for <see cref="Bathymetry"/>: each cell keeps its deepest point, those on its edges included.</summary>
internal static class BathymetryGrid
{
    // Heights in metres, from the South Pole to the North Pole and eastwards from Greenwich.
    private const int PointsPerDegree = 12;
    private const int Rows = (180 * PointsPerDegree) + 1;
    private const int Columns = 360 * PointsPerDegree;
    private const int PointsPerCell = PointsPerDegree / Bathymetry.CellsPerDegree;

    public static void Write(SourceFile etopo, Stream output)
    {
        var heights = etopo.Numbers("ROSE", Rows, Columns);
        TiledGrid.Write(output, Bathymetry.CellsPerDegree, layers: 1, (row, column) =>
        {
            var depths =
                from north in Enumerable.Range(row * PointsPerCell, PointsPerCell + 1)
                from east in Enumerable.Range(column * PointsPerCell, PointsPerCell + 1)
                select -heights[(north * Columns) + (east % Columns)];
            return [(short)Math.Max(0, Math.Ceiling(depths.Max() / Bathymetry.StepMetres))];
        });
    }
}

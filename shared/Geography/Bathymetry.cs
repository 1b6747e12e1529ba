namespace ArgoQc.Geography;

/// <summary>
/// The sea floor, from NOAA's ETOPO5 reduced to the deepest point of each quarter of a degree. It errs towards deep water, so that
/// what it rules out is impossible.
/// </summary>
public static class Bathymetry
{
    public const string FileName = "bathymetry.grid";
    public const int CellsPerDegree = 4;

    /// <summary>The grid counts depths in these, rounded up. Land is 0.</summary>
    public const int StepMetres = 100;

    private const double CoastMetres = 25_000;

    // ETOPO5 lacks many fjords, and takes ice shelves for land.
    private const double PolarCoastMetres = 100_000;
    private const double PolarLatitude = 60;

    private static readonly TiledGrid Grid = TiledGrid.Embedded(FileName);

    /// <summary>Whether there is no sea within 25 km, or 100 km beyond 60° of latitude. False for an impossible position.</summary>
    public static bool IsLand(double latitude, double longitude) =>
        DeepestNear(latitude, longitude, Math.Abs(latitude) > PolarLatitude ? PolarCoastMetres : CoastMetres) == 0;

    /// <summary>
    /// The greatest depth in metres of the cells that reach within a distance to the north, south, east and west. It is 0 where all
    /// are land, and NaN for an impossible position.
    /// </summary>
    public static float DeepestNear(double latitude, double longitude, double withinMetres)
    {
        if (!Earth.IsOnGlobe(latitude, longitude))
        {
            return float.NaN;
        }

        var degreesNorth = withinMetres / Earth.MetresPerDegree;
        var degreesEast = Math.Min(180, degreesNorth / Math.Abs(double.CosPi(latitude / 180)));
        var lastRow = Grid.RowOf(latitude + degreesNorth);
        var firstColumn = Grid.ColumnOf(longitude - degreesEast);
        var lastColumn = Grid.ColumnOf(longitude + degreesEast);
        short deepest = 0;
        for (var row = Grid.RowOf(latitude - degreesNorth); row <= lastRow; row++)
        {
            for (var column = firstColumn; column <= lastColumn; column++)
            {
                deepest = Math.Max(deepest, Grid[row, column][0]);
            }
        }

        return deepest * StepMetres;
    }
}

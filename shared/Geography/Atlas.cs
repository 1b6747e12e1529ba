using System.Runtime.InteropServices;

namespace ArgoQc.Geography;

/// <summary>
/// NOAA's annual mean temperature and salinity (Levitus 1982), in cells of one degree. It lacks the Black, Marmara and Caspian Seas,
/// and its Sulu Sea is left out. Thread-safe.
/// </summary>
public static class Atlas
{
    public const int Levels = 20;

    private const double CoastMetres = 150_000;
    private const int CoastRows = 2;
    private const int CoastColumns = 5;

    // On the line between two dry cells the wet ones beyond still count.
    private const double MinWeight = 1e-6;

    private static readonly float[] DepthsInMetres =
        [0, 10, 20, 30, 50, 75, 100, 150, 200, 300, 400, 600, 800, 1000, 1200, 1500, 2000, 3000, 4000, 5000];

    // The atlas smooths the open ocean's water into this basin, whose own is 5 °C warmer at 1,000 m.
    private static readonly Outline SuluSea =
        new((119.2, 5.1), (116.9, 6.7), (117.2, 8.4), (119.6, 11.3), (120.3, 12.3), (121.9, 11.8), (123.2, 9.1), (122.1, 7), (121, 6));

    /// <summary>In metres.</summary>
    public static ReadOnlySpan<float> Depths => DepthsInMetres;

    /// <summary>
    /// Interpolates between the wet cells round a position, or takes the nearest within 150 km. All is NaN where there is none, and
    /// for an impossible position. The result is the caller's own.
    /// </summary>
    public static AtlasProfile At(double latitude, double longitude)
    {
        var profile = new AtlasProfile();
        if (!Earth.IsOnGlobe(latitude, longitude) || SuluSea.Encloses(latitude, longitude))
        {
            return profile;
        }

        var sources = Corners(latitude, longitude);
        if (sources.Count == 0 && NearestWet(latitude, longitude) is { } nearest)
        {
            sources.Add((nearest.Profile, 1));
        }

        for (var level = 0; level < Levels; level++)
        {
            profile.Blend(level, CollectionsMarshal.AsSpan(sources));
        }

        return profile;
    }

    /// <summary>The wet ones of the four cells whose centres surround a position, with their bilinear weights.</summary>
    private static List<(AtlasProfile Profile, float Weight)> Corners(double latitude, double longitude)
    {
        var southWest = AtlasCell.Holding(latitude - 0.5, longitude - 0.5);
        ReadOnlySpan<AtlasCell> corners = [southWest, southWest.Move(0, 1), southWest.Move(1, 0), southWest.Move(1, 1)];
        List<(AtlasCell Cell, float Weight)> wet = new(corners.Length);
        foreach (var cell in corners)
        {
            if (cell.IsWet)
            {
                var weight = (1 - Math.Abs(cell.Latitude - latitude)) * (1 - Math.Abs(cell.Longitude - longitude));
                wet.Add((cell, (float)Math.Max(weight, MinWeight)));
            }
        }

        // Cells that touch only at a corner may lie in two oceans, as at Panama.
        if (wet is [var first, var second] && first.Cell.Row != second.Cell.Row && first.Cell.Column != second.Cell.Column)
        {
            wet.Remove(first.Weight < second.Weight ? first : second);
        }

        return wet.ConvertAll(corner => (corner.Cell.Profile, corner.Weight));
    }

    private static AtlasCell? NearestWet(double latitude, double longitude)
    {
        var here = AtlasCell.Holding(latitude, longitude);
        AtlasCell? nearest = null;
        var least = CoastMetres;
        for (var north = -CoastRows; north <= CoastRows; north++)
        {
            for (var east = -CoastColumns; east <= CoastColumns; east++)
            {
                var cell = here.Move(north, east);
                var metres = cell.IsWet ? Earth.Metres((latitude, longitude), (cell.Latitude, cell.Longitude)) : double.PositiveInfinity;
                if (metres < least)
                {
                    nearest = cell;
                    least = metres;
                }
            }
        }

        return nearest;
    }
}

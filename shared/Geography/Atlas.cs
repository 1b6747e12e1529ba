using System.Runtime.InteropServices;

namespace ArgoQc.Geography;

/// <summary>
/// The annual mean temperature and salinity of the ocean, in cells of one degree. No atlas has the Black, Marmara or Caspian Sea, and
/// the Sulu Sea is left out. Thread-safe.
/// </summary>
public abstract class Atlas
{
    private const double CoastMetres = 150_000;
    private const int CoastRows = 2;
    private const int CoastColumns = 5;

    // On the line between two dry cells the wet ones beyond still count.
    private const double MinWeight = 1e-6;

    // The atlas smooths the open ocean's water into this basin, whose own is 5 °C warmer at 1,000 m.
    private static readonly Outline SuluSea =
        new((119.2, 5.1), (116.9, 6.7), (117.2, 8.4), (119.6, 11.3), (120.3, 12.3), (121.9, 11.8), (123.2, 9.1), (122.1, 7), (121, 6));

    public static Atlas Levitus { get; } = new LevitusAtlas();

    public static Atlas Woa18 { get; } = new Woa18Atlas();

    /// <summary>Model files hold it, so the values behind a released name never change.</summary>
    public abstract string Name { get; }

    /// <summary>In metres.</summary>
    public abstract ReadOnlySpan<float> Depths { get; }

    /// <summary>
    /// Whether its spreads say how far a sound profile departs from it. Otherwise they show only how its own means vary nearby.
    /// </summary>
    public abstract bool HasSpreadOfProfiles { get; }

    /// <summary>Null if this release has no such atlas.</summary>
    public static Atlas? Named(string name) => Array.Find([Levitus, Woa18], atlas => atlas.Name == name);

    /// <summary>
    /// Interpolates between the wet cells round a position, or takes the nearest within 150 km. All is NaN where there is none, and
    /// for an impossible position. The result is the caller's own.
    /// </summary>
    public AtlasProfile At(double latitude, double longitude)
    {
        var profile = new AtlasProfile(Depths.Length);
        if (!Earth.IsOnGlobe(latitude, longitude) || SuluSea.Encloses(latitude, longitude))
        {
            return profile;
        }

        var sources = Corners(latitude, longitude);
        if (sources.Count == 0 && NearestWet(latitude, longitude) is { } nearest)
        {
            sources.Add((ProfileOf(nearest), 1));
        }

        for (var level = 0; level < Depths.Length; level++)
        {
            profile.Blend(level, CollectionsMarshal.AsSpan(sources));
        }

        return profile;
    }

    public abstract bool IsWet(AtlasCell cell);

    /// <summary>A wet cell's profile. It is shared, and must not be changed.</summary>
    private protected abstract AtlasProfile ProfileOf(AtlasCell cell);

    /// <summary>The wet ones of the four cells whose centres surround a position, with their bilinear weights.</summary>
    private List<(AtlasProfile Profile, float Weight)> Corners(double latitude, double longitude)
    {
        var southWest = AtlasCell.Holding(latitude - 0.5, longitude - 0.5);
        ReadOnlySpan<AtlasCell> corners = [southWest, southWest.Move(0, 1), southWest.Move(1, 0), southWest.Move(1, 1)];
        List<(AtlasCell Cell, float Weight)> wet = new(corners.Length);
        foreach (var cell in corners)
        {
            if (IsWet(cell))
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

        return wet.ConvertAll(corner => (ProfileOf(corner.Cell), corner.Weight));
    }

    private AtlasCell? NearestWet(double latitude, double longitude)
    {
        var here = AtlasCell.Holding(latitude, longitude);
        AtlasCell? nearest = null;
        var least = CoastMetres;
        for (var north = -CoastRows; north <= CoastRows; north++)
        {
            for (var east = -CoastColumns; east <= CoastColumns; east++)
            {
                var cell = here.Move(north, east);
                var metres = IsWet(cell) ? Earth.Metres((latitude, longitude), (cell.Latitude, cell.Longitude)) : double.PositiveInfinity;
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

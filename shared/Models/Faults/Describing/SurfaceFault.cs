using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>The levels in the top 2 dbar that the water beneath contradicts, as when waves lift the sensor into the air.</summary>
/// <param name="Levels">Places in the profile.</param>
/// <param name="IsInversion">Whether the worst is denser than the water beneath. Otherwise it is far fresher.</param>
/// <param name="Size">By how much, in kg/m³ or in salinity.</param>
public sealed record SurfaceFault(int[] Levels, bool IsInversion, float Size)
{
    private const float SurfaceDbar = 2;

    // In kg/m³. Waves move the samples of other profiles up and down through sun-warmed water, which a pumped ascent averages out.
    private const float PrimaryInversion = 0.1f;
    private const float OtherInversion = 0.6f;

    // Air in the cell takes more salinity than this, where the water beneath is mixed. Under a river's water it is not.
    private const float AirPsal = 2;
    private const float MixedDbar = 5;
    private const float MixedShare = 0.1f;

    public static int LevelsAtSurface(WaterColumn column)
    {
        var count = 0;
        while (count < column.Count && !(column.Pres[count] > SurfaceDbar))
        {
            count++;
        }

        return count;
    }

    /// <summary>Null if there is no such level.</summary>
    public static SurfaceFault? Find(WaterColumn column)
    {
        var beneath = Beneath(column);
        if (beneath < 1)
        {
            return null;
        }

        var density = column.Sigma0;
        var isPrimary = column.Profile is { Key.IsPrimary: true, IsFloat: true };
        var mostInversion = isPrimary ? PrimaryInversion : OtherInversion;
        var mostFreshening = Math.Max(AirPsal, PsalChangeBelow(column, beneath) / MixedShare);
        List<int> levels = [];
        var inversion = 0f;
        var freshening = 0f;
        for (var index = 0; index < beneath; index++)
        {
            var denser = density[index] - density[beneath];
            var fresher = column.Psal[beneath] - column.Psal[index];
            if (denser > mostInversion)
            {
                levels.Add(column.Levels[index]);
                inversion = Math.Max(inversion, denser);
            }
            else if (fresher > mostFreshening)
            {
                levels.Add(column.Levels[index]);
                freshening = Math.Max(freshening, fresher);
            }
        }

        return levels.Count == 0 ? null : new SurfaceFault([.. levels], inversion > freshening, Math.Max(inversion, freshening));
    }

    /// <summary>The first level below the surface, or else the deepest; -1 if there is none to trust.</summary>
    private static int Beneath(WaterColumn column)
    {
        var atSurface = LevelsAtSurface(column);
        if (atSurface == 0)
        {
            return -1;
        }

        var density = column.Sigma0;
        if (atSurface == column.Count)
        {
            var known = Enumerable.Range(0, atSurface).Where(index => float.IsFinite(density[index])).ToList();
            return known.Count == 0 ? -1 : known.MaxBy(index => column.Pres[index]);
        }

        // If this level is lighter than both its neighbours, it is the one that is wrong.
        var above = density[atSurface - 1];
        var below = density[Math.Min(atSurface + 1, column.Count - 1)];
        var isSpike = density[atSurface] < above && above < below && below - density[atSurface] > PrimaryInversion;
        return isSpike ? -1 : atSurface;
    }

    private static float PsalChangeBelow(WaterColumn column, int beneath)
    {
        var change = 0f;
        for (var index = beneath + 1; index < column.Count; index++)
        {
            change = float.MaxNumber(change, Math.Abs(column.Psal[index] - column.Psal[beneath]));
            if (column.Pres[index] > column.Pres[beneath] + MixedDbar)
            {
                break;
            }
        }

        return change;
    }
}

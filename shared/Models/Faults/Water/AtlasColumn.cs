using ArgoQc.Geography;

namespace ArgoQc.Models.Faults.Water;

/// <summary>An atlas at one station, on the standard pressures. All is NaN where it has no water.</summary>
public sealed record AtlasColumn(StandardLevels Water, float[] TempSpread, float[] PsalSpread, WaterMass Mass)
{
    private const float DbarPerMetre = 1.01f;

    // The depth at which the two sides of a front or of an isthmus are told apart.
    private const float MassMetres = 1000;

    public static AtlasColumn At(Atlas atlas, Station station)
    {
        var profile = atlas.At(station.Latitude, station.Longitude);
        var level = atlas.Depths.IndexOf(MassMetres);
        while (level > 0 && float.IsNaN(profile.Psal[level]))
        {
            level--;
        }

        return new AtlasColumn(
            StandardLevels.FromInSitu(ToStandardLevels(atlas.Depths, profile.Temp), ToStandardLevels(atlas.Depths, profile.Psal)),
            ToStandardLevels(atlas.Depths, profile.TempSpread),
            ToStandardLevels(atlas.Depths, profile.PsalSpread),
            new WaterMass(profile.Temp[level], profile.Psal[level]));
    }

    private static float[] ToStandardLevels(ReadOnlySpan<float> depths, float[] values)
    {
        var result = new float[StandardLevels.Count];
        var below = 1;
        for (var k = 0; k < result.Length; k++)
        {
            var depth = StandardLevels.Pres[k] / DbarPerMetre;
            while (below < depths.Length - 1 && depths[below] < depth)
            {
                below++;
            }

            var share = (depth - depths[below - 1]) / (depths[below] - depths[below - 1]);
            result[k] = float.Lerp(values[below - 1], values[below], Math.Min(1, share));
        }

        return result;
    }
}

using ArgoQc.Geography;

namespace ArgoQc.Models.Faults.Water;

/// <summary>The atlas' water at one depth, which tells the two sides of a front or of an isthmus apart. NaN where it has none.</summary>
public readonly record struct WaterMass(float Temp, float Psal)
{
    private const float Metres = 1000;

    /// <summary>At 1,000 m, or as deep as a shallower sea goes.</summary>
    public static WaterMass Of(AtlasProfile atlas)
    {
        var level = Atlas.Depths.IndexOf(Metres);
        while (level > 0 && float.IsNaN(atlas.Psal[level]))
        {
            level--;
        }

        return new WaterMass(atlas.Temp[level], atlas.Psal[level]);
    }
}

/// <summary>The median of one training float's accepted profiles in one cell of the map, with the reviewer's corrections.</summary>
/// <param name="Source">Tells the floats apart; it is no WMO number.</param>
public sealed record WaterSample(int Source, Station Station, WaterMass Mass, StandardLevels Water);

namespace ArgoQc.Geography;

/// <summary>The climatology at one place: a value for each of <see cref="Atlas.Depths"/>, NaN from where it has no water.</summary>
public sealed class AtlasProfile(int levels)
{
    /// <summary>In-situ temperature in °C.</summary>
    public float[] Temp { get; } = Unknown(levels);

    /// <summary>Practical salinity.</summary>
    public float[] Psal { get; } = Unknown(levels);

    /// <summary>A standard deviation; <see cref="Atlas.HasSpreadOfProfiles"/> says of what.</summary>
    public float[] TempSpread { get; } = Unknown(levels);

    /// <inheritdoc cref="TempSpread"/>
    public float[] PsalSpread { get; } = Unknown(levels);

    /// <summary>Sets one level to the weighted mean of those profiles that have it, if any has.</summary>
    public void Blend(int level, ReadOnlySpan<(AtlasProfile Profile, float Weight)> sources)
    {
        var total = 0f;
        var temp = 0f;
        var psal = 0f;
        var tempSpread = 0f;
        var psalSpread = 0f;
        foreach (var (profile, weight) in sources)
        {
            if (!float.IsNaN(profile.Temp[level]))
            {
                total += weight;
                temp += weight * profile.Temp[level];
                psal += weight * profile.Psal[level];
                tempSpread += weight * profile.TempSpread[level];
                psalSpread += weight * profile.PsalSpread[level];
            }
        }

        if (total > 0)
        {
            Temp[level] = temp / total;
            Psal[level] = psal / total;
            TempSpread[level] = tempSpread / total;
            PsalSpread[level] = psalSpread / total;
        }
    }

    private static float[] Unknown(int levels)
    {
        var values = new float[levels];
        Array.Fill(values, float.NaN);
        return values;
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Qc;

/// <summary>The raw measurements of one primary profile. NaN is a missing value.</summary>
public sealed record OceanProfile
{
    /// <summary>The float's WMO number, or any name.</summary>
    public required string Platform { get; init; }

    /// <summary>A later profile has a higher cycle.</summary>
    public required int Cycle { get; init; }

    /// <summary>Whether it was measured on the way down, which within a cycle comes first.</summary>
    public bool IsDescending { get; init; }

    /// <summary>When it was measured, if that is known.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>Degrees north.</summary>
    public double? Latitude { get; init; }

    /// <summary>Degrees east, from -180 to 180.</summary>
    public double? Longitude { get; init; }

    /// <summary>Pressure in dbar, from the shallowest level.</summary>
    public required IReadOnlyList<float> Pres { get; init; }

    /// <summary>In-situ temperature in °C, for each level.</summary>
    public required IReadOnlyList<float> Temp { get; init; }

    /// <summary>Practical salinity for each level; null if there is no such sensor.</summary>
    public IReadOnlyList<float>? Psal { get; init; }

    internal ProfileReport ToReport()
    {
        var key = new ProfileKey(Platform, Cycle, IsDescending ? Direction.Descending : Direction.Ascending, Number: 0);
        if (Pres.Count > Limits.MaxLevelsPerProfile)
        {
            throw new ArgumentException($"{key} has more than the limit of {Limits.MaxLevelsPerProfile:N0} levels.");
        }

        if (Temp.Count != Pres.Count || (Psal is not null && Psal.Count != Pres.Count))
        {
            throw new ArgumentException($"{key} needs as many temperatures and salinities as its {Pres.Count} pressures.");
        }

        var profile = new Profile
        {
            Key = key,
            Time = Time is { } time ? DateTimeOffset.FromUnixTimeSeconds(time.ToUnixTimeSeconds()).UtcDateTime : null,
            Latitude = FiniteOrNull(Latitude),
            Longitude = FiniteOrNull(Longitude),
            Pres = FiniteOrNaN(Pres),
            Temp = FiniteOrNaN(Temp),
            Psal = FiniteOrNaN(Psal ?? Enumerable.Repeat(float.NaN, Pres.Count)),
        };
        return new ProfileReport { Profile = profile };
    }

    private static double? FiniteOrNull(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static float[] FiniteOrNaN(IEnumerable<float> values) => [.. values.Select(value => float.IsFinite(value) ? value : float.NaN)];
}

namespace ArgoQc.Argo.Profiles;

/// <summary>
/// What a float measured: raw values, time and position. It holds no flag and no adjusted value, so none can reach a score.
/// The three arrays have one length, in the file's order of levels and without its trailing fill; NaN is a missing value.
/// </summary>
public sealed record Profile
{
    /// <summary>The sampling schemes of profiles that no float took. Stores hold these words, so they cannot change.</summary>
    public const string ShipScheme = "Ship's cast";

    /// <inheritdoc cref="ShipScheme"/>
    public const string GliderScheme = "Glider's profile";

    public required ProfileKey Key { get; init; }

    /// <summary>UTC, in whole seconds.</summary>
    public DateTime? Time { get; init; }

    /// <summary>As reported, so it may be impossible. The same holds for the longitude.</summary>
    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>Pressure in dbar.</summary>
    public required float[] Pres { get; init; }

    /// <summary>In-situ temperature in °C.</summary>
    public required float[] Temp { get; init; }

    /// <summary>Practical salinity.</summary>
    public required float[] Psal { get; init; }

    /// <summary>Whether this is a near-surface profile taken with the pump off.</summary>
    public bool IsUnpumped { get; init; }

    /// <summary>False for a ship's or a glider's profile, to which nothing applies that rests on how floats sample.</summary>
    public bool IsFloat { get; init; } = true;

    public int Levels => Pres.Length;

    public static bool IsFloatScheme(string scheme) => scheme is not (ShipScheme or GliderScheme);

    public float[] Values(Parameter parameter) => parameter switch
    {
        Parameter.Pres => Pres,
        Parameter.Temp => Temp,
        _ => Psal,
    };

    /// <summary>What a VERTICAL_SAMPLING_SCHEME says of <see cref="IsUnpumped"/>.</summary>
    public static bool IsUnpumpedScheme(string scheme) =>
        scheme.StartsWith("Near-surface", StringComparison.OrdinalIgnoreCase)
        && scheme.Contains("unpumped", StringComparison.OrdinalIgnoreCase);
}

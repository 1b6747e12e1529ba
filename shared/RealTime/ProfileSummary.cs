using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>The few numbers of a profile that the tests of later cycles look back on.</summary>
public sealed record ProfileSummary
{
    public required ProfileKey Key { get; init; }

    /// <summary>Null if the time or the position is missing, or fails test 2, 3 or 4.</summary>
    public Fix? Fix { get; init; }

    public DeepMean? DeepTemp { get; init; }

    public DeepMean? DeepPsal { get; init; }

    /// <summary>The mean of each 50 dbar from the surface to the deepest level; NaN where there is no value.</summary>
    public required float[] SlabTemp { get; init; }

    /// <inheritdoc cref="SlabTemp"/>
    public required float[] SlabPsal { get; init; }

    /// <summary>Nothing looks back on a ship's or a glider's profile.</summary>
    public static ProfileSummary Of(Profile profile) =>
        profile.IsFloat ? OfFloat(profile) : new ProfileSummary { Key = profile.Key, SlabTemp = [], SlabPsal = [] };

    private static ProfileSummary OfFloat(Profile profile) => new()
    {
        Key = profile.Key,
        Fix = Fix.Of(profile),
        DeepTemp = DeepMean.Of(profile.Pres, profile.Temp, Sensor.Temp),
        DeepPsal = DeepMean.Of(profile.Pres, profile.Psal, Sensor.Psal),
        SlabTemp = FrozenTest.SlabMeans(profile.Pres, profile.Temp),
        SlabPsal = FrozenTest.SlabMeans(profile.Pres, profile.Psal),
    };
}

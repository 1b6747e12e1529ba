using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Training;

namespace ArgoQc.Evaluation;

/// <summary>A fault to plant in a sound profile. It shows blind spots, and is no measure of skill on real faults.</summary>
/// <param name="Spoil">From the profile and the float's earlier ascending ones, oldest first.</param>
/// <param name="Kinds">The faults that a right decision may name.</param>
public sealed record PlantedFault(string Name, Func<Profile, IReadOnlyList<Profile>, Profile> Spoil, params FaultKind[] Kinds)
{
    private const float SpikePres = 1200;
    private const float CountedFrom = 500;

    /// <summary>The usual table. Training plants offsets and pressure errors too, in other floats and of random sizes.</summary>
    public static IReadOnlyList<PlantedFault> Listed { get; } =
    [
        PsalOffset(0.1f), PsalOffset(-0.1f), PsalOffset(0.5f), PsalOffset(-0.5f),
        TempOffset(1), TempOffset(3), TempOffset(-3),
        PsalSpike(0.05f), PsalSpike(-0.2f), TempSpike(0.5f), TempSpike(-1.5f),
        PresFactor(0.7f), PresFactor(1.35f),
        new(
            "a copy of the previous cycle",
            (profile, earlier) => WithValuesOf(profile, earlier[^1]),
            FaultKind.Frozen) { SpoilsAll = true },
    ];

    /// <summary>Kinds that training never plants.</summary>
    public static IReadOnlyList<PlantedFault> Unseen { get; } =
    [
        OfPsal(
            "salinity +0.15 from 900 to 1,300 dbar", (pres, psal, _) => pres is >= 900 and <= 1300 ? psal + 0.15f : psal, FaultKind.Layer),
        OfPsal("salinity -0.1 below 1,000 dbar", (pres, psal, _) => pres > 1000 ? psal - 0.1f : psal, FaultKind.Layer),
        OfPsal(
            "salinity -0.1 for each 1,000 dbar",
            (pres, psal, _) => psal - (pres / 10_000),
            FaultKind.SalinityOffset,
            FaultKind.SalinitySensor),
        OfPsal("salinity noise of 0.02", (_, psal, noise) => psal + (0.02f * noise), FaultKind.Noise),
        OfTemp(
            "temperature +1.5 °C from 900 to 1,300 dbar",
            (pres, temp, _) => pres is >= 900 and <= 1300 ? temp + 1.5f : temp,
            FaultKind.Layer),
        OfTemp("temperature times 1.25", (_, temp, _) => 1.25f * temp, FaultKind.TemperatureSensor),
        OfTemp("temperature noise of 0.2 °C", (_, temp, noise) => temp + (0.2f * noise), FaultKind.Noise),
        new("temperature stuck below 1,000 dbar", (profile, _) => StuckBelow(profile, pres: 1000), FaultKind.Stuck),
        new(
            "pressure +250 dbar",
            (profile, _) => profile with { Pres = Array.ConvertAll(profile.Pres, pres => pres + 250) },
            FaultKind.PressureSensor),
        new(
            "a copy of the cycle five before",
            (profile, earlier) => WithValuesOf(profile, earlier[^5]),
            FaultKind.Frozen) { SpoilsAll = true },
    ];

    private bool SpoilsAll { get; init; }

    /// <summary>The flags of the spoilt values. A wrong pressure counts in the flags of both other values, below 500 dbar.</summary>
    public List<Flag> SpoiltFlags(Profile sound, Profile spoilt, LevelFlags flags)
    {
        List<Flag> counted = [];
        for (var level = 0; level < spoilt.Levels; level++)
        {
            var isMoved = SpoilsAll || (spoilt.Pres[level] != sound.Pres[level] && spoilt.Pres[level] > CountedFrom);
            if (!float.IsNaN(spoilt.Temp[level]) && (isMoved || spoilt.Temp[level] != sound.Temp[level]))
            {
                counted.Add(flags.Temp[level]);
            }

            if (!float.IsNaN(spoilt.Psal[level]) && (isMoved || spoilt.Psal[level] != sound.Psal[level]))
            {
                counted.Add(flags.Psal[level]);
            }
        }

        return counted;
    }

    private static PlantedFault PsalOffset(float size) => new(
        $"salinity {size:+0.##;-0.##}",
        (profile, _) => Spoiling.AddToPsal(profile, size),
        FaultKind.SalinityOffset,
        FaultKind.SalinitySensor);

    private static PlantedFault TempOffset(float size) =>
        new($"temperature {size:+0.##;-0.##} °C", (profile, _) => Spoiling.AddToTemp(profile, size), FaultKind.TemperatureSensor);

    private static PlantedFault PsalSpike(float size) => new(
        $"salinity spike of {size:+0.##;-0.##}",
        (profile, _) => Spoiling.AddToPsal(profile, size, Spoiling.LevelNear(profile, SpikePres)),
        FaultKind.Spike);

    private static PlantedFault TempSpike(float size) => new(
        $"temperature spike of {size:+0.##;-0.##} °C",
        (profile, _) => Spoiling.AddToTemp(profile, size, Spoiling.LevelNear(profile, SpikePres)),
        FaultKind.Spike);

    private static PlantedFault PresFactor(float factor) =>
        new($"pressure times {factor}", (profile, _) => Spoiling.ScalePres(profile, factor), FaultKind.PressureSensor);

    /// <param name="change">From a pressure, a value and a draw of noise with a standard deviation of 1.</param>
    private static PlantedFault OfPsal(string name, Func<float, float, float, float> change, params FaultKind[] kinds) =>
        new(name, (profile, _) => profile with { Psal = Change(profile, profile.Psal, change) }, kinds);

    /// <inheritdoc cref="OfPsal"/>
    private static PlantedFault OfTemp(string name, Func<float, float, float, float> change, params FaultKind[] kinds) =>
        new(name, (profile, _) => profile with { Temp = Change(profile, profile.Temp, change) }, kinds);

    private static float[] Change(Profile profile, float[] values, Func<float, float, float, float> change)
    {
        var random = new Random(profile.Levels);
        float Noise() => MathF.Sqrt(-2 * MathF.Log(1 - random.NextSingle())) * float.CosPi(2 * random.NextSingle());
        return [.. values.Select((value, level) => change(profile.Pres[level], value, Noise()))];
    }

    private static Profile StuckBelow(Profile profile, float pres)
    {
        var stuck = profile.Temp[Spoiling.LevelNear(profile, pres).GetValueOrDefault()];
        return profile with { Temp = Change(profile, profile.Temp, (here, temp, _) => here > pres ? stuck : temp) };
    }

    private static Profile WithValuesOf(Profile profile, Profile other) =>
        profile with { Pres = other.Pres, Temp = other.Temp, Psal = other.Psal };
}

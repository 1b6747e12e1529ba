using ArgoQc.Argo.Profiles;

namespace ArgoQc.Simulation;

/// <summary>What goes wrong on real floats.</summary>
public enum Fault
{
    /// <summary>One wild temperature.</summary>
    TemperatureSpike,

    /// <summary>One wild salinity, as when something passes through the conductivity cell.</summary>
    SalinitySpike,

    /// <summary>The deepest salinity is too low, as the cell has not yet been flushed.</summary>
    SalinityHook,

    /// <summary>Every salinity is off by the same amount, as from a fouled cell. A reviewer corrects it, and rejects nothing.</summary>
    SalinityOffset,

    /// <summary>The lower half of the salinities scatter.</summary>
    NoisySalinity,

    /// <summary>The temperature never changes.</summary>
    StuckTemperature,

    /// <summary>One pressure is far out of order, as from a garbled transmission.</summary>
    PressureInversion,
}

internal static class Faults
{
    /// <summary>Spoils the profile's values in place, and flags the spoilt levels as a reviewer would.</summary>
    public static void Plant(this Fault fault, Profile profile, LevelFlags flags, Random random)
    {
        var level = random.Next(profile.Levels / 3, profile.Levels - 3);
        var size = (random.Next(2) == 0 ? -1 : 1) * (1 + random.NextDouble());
        var (values, marks, levels, change) = fault switch
        {
            Fault.TemperatureSpike => (profile.Temp, flags.Temp, level..(level + 1), value => value + (3 * size)),
            Fault.SalinitySpike => (profile.Psal, flags.Psal, level..(level + 1), value => value + (0.6 * size)),
            Fault.SalinityHook => (profile.Psal, flags.Psal, ^1.., _ => profile.Psal[^2] - (0.06 * Math.Abs(size))),
            Fault.SalinityOffset => (profile.Psal, flags.Psal, .., value => value + (0.5 * size)),
            Fault.NoisySalinity =>
                (profile.Psal, flags.Psal, (profile.Levels / 2).., value => value + (size * (random.NextDouble() - 0.5))),
            Fault.StuckTemperature => (profile.Temp, flags.Temp, .., _ => profile.Temp[0]),
            _ => (profile.Pres, flags.Pres, ^4..^3, (Func<double, double>)(value => Math.Round(value / 4, 1))),
        };
        if (fault != Fault.SalinityOffset)
        {
            marks.AsSpan(levels).Fill(Flag.Bad);
        }

        foreach (ref var value in values.AsSpan(levels))
        {
            value = (float)Math.Round(change(value), 3);
        }
    }
}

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
        var sign = random.Next(2) == 0 ? -1 : 1;
        var size = sign * (1 + random.NextDouble());
        switch (fault)
        {
            case Fault.TemperatureSpike:
                Spoil(profile.Temp, flags.Temp, level..(level + 1), value => value + (3 * size));
                break;
            case Fault.SalinitySpike:
                Spoil(profile.Psal, flags.Psal, level..(level + 1), value => value + (0.6 * size));
                break;
            case Fault.SalinityHook:
                Spoil(profile.Psal, flags.Psal, ^1.., _ => profile.Psal[^2] - (0.06 * Math.Abs(size)));
                break;
            case Fault.SalinityOffset:
                Change(profile.Psal, value => value + (0.5 * size));
                break;
            case Fault.NoisySalinity:
                Spoil(profile.Psal, flags.Psal, (profile.Levels / 2).., value => value + (size * (random.NextDouble() - 0.5)));
                break;
            case Fault.StuckTemperature:
                Spoil(profile.Temp, flags.Temp, .., _ => profile.Temp[0]);
                break;
            case Fault.PressureInversion:
                Spoil(profile.Pres, flags.Pres, ^4..^3, value => Math.Round(value / 4, 1));
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(fault));
        }
    }

    private static void Spoil(float[] values, Flag[] flags, Range levels, Func<double, double> change)
    {
        Change(values.AsSpan(levels), change);
        flags.AsSpan(levels).Fill(Flag.Bad);
    }

    public static void Change(Span<float> values, Func<double, double> change)
    {
        foreach (ref var value in values)
        {
            value = (float)Math.Round(change(value), 3);
        }
    }
}

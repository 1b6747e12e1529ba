using System.Runtime.InteropServices;

namespace ArgoQc.Argo.Profiles;

/// <summary>
/// Packs levels and flags as bytes: one parameter after another, little-endian. Databases hold this form, so it cannot change.
/// </summary>
public static class ProfileCodec
{
    public static byte[] PackLevels(Profile profile) => Join<float>(profile.Pres, profile.Temp, profile.Psal);

    public static (float[] Pres, float[] Temp, float[] Psal) UnpackLevels(byte[] packed) => Split<float>(packed);

    public static byte[] PackFlags(LevelFlags flags) => Join<Flag>(flags.Pres, flags.Temp, flags.Psal);

    public static LevelFlags UnpackFlags(byte[] packed)
    {
        var (pres, temp, psal) = Split<Flag>(packed);
        return new LevelFlags(pres, temp, psal);
    }

    /// <summary>The station's two flags follow those of the levels, whose number is a multiple of three.</summary>
    public static byte[] PackFlags(LevelFlags flags, StationFlags? station) =>
        station is { } known ? [.. PackFlags(flags), (byte)known.Position, (byte)known.Time] : PackFlags(flags);

    public static StationFlags? UnpackStationFlags(byte[] packed) =>
        packed.Length % 3 == 2 ? new StationFlags(Position: (Flag)packed[^2], Time: (Flag)packed[^1]) : null;

    private static byte[] Join<T>(ReadOnlySpan<T> pres, ReadOnlySpan<T> temp, ReadOnlySpan<T> psal)
        where T : struct => [.. MemoryMarshal.AsBytes(pres), .. MemoryMarshal.AsBytes(temp), .. MemoryMarshal.AsBytes(psal)];

    private static (T[] Pres, T[] Temp, T[] Psal) Split<T>(ReadOnlySpan<byte> packed)
        where T : struct
    {
        var values = MemoryMarshal.Cast<byte, T>(packed);
        var levels = values.Length / 3;
        return (values[..levels].ToArray(), values[levels..(2 * levels)].ToArray(), values.Slice(2 * levels, levels).ToArray());
    }
}

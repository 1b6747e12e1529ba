using System.Runtime.InteropServices;

namespace ArgoQc.Argo.Profiles;

/// <summary>
/// Packs adjusted values as bytes: the version, then PRES, TEMP, PSAL, the error of PSAL and the flags, each behind a byte that says how
/// it is kept. Numbers are little-endian. Databases hold this form, so another needs a new version.
/// </summary>
public static class AdjustedCodec
{
    private const byte Version = 1;
    private const int Parts = 5;

    private enum Form : byte
    {
        Absent = 0,
        Listed = 1,

        /// <summary>Most adjusted temperatures, and many pressures and salinities, are copies of the raw ones.</summary>
        SameAsRaw = 2,
    }

    public static byte[] Pack(AdjustedValues adjusted, Profile raw)
    {
        using var packed = new MemoryStream(capacity: 1 + Parts + (sizeof(float) * raw.Levels));
        packed.WriteByte(Version);
        WriteValues(packed, adjusted.Pres, raw.Pres);
        WriteValues(packed, adjusted.Temp, raw.Temp);
        WriteValues(packed, adjusted.Psal, raw.Psal);
        WriteValues(packed, adjusted.PsalError, raw: null);
        packed.WriteByte((byte)(adjusted.Flags is null ? Form.Absent : Form.Listed));
        if (adjusted.Flags is { } flags)
        {
            packed.Write(ProfileCodec.PackFlags(flags));
        }

        return packed.ToArray();
    }

    /// <exception cref="InvalidDataException">A later release wrote the bytes.</exception>
    public static AdjustedValues Unpack(byte[] packed, Profile raw)
    {
        using var source = new MemoryStream(packed);
        var version = source.ReadByte();
        if (version != Version)
        {
            throw new InvalidDataException($"The adjusted values of {raw.Key} are of version {version}: upgrade argoqc.");
        }

        var pres = ReadValues(source, raw.Pres);
        var temp = ReadValues(source, raw.Temp);
        var psal = ReadValues(source, raw.Psal);
        var error = ReadValues(source, raw.Psal);
        var hasFlags = (Form)source.ReadByte() == Form.Listed;
        return new AdjustedValues(pres, temp, psal)
        {
            PsalError = error,
            Flags = hasFlags ? ProfileCodec.UnpackFlags(packed[(int)source.Position..]) : null,
        };
    }

    private static void WriteValues(MemoryStream packed, float[]? values, float[]? raw)
    {
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        if (values is null)
        {
            packed.WriteByte((byte)Form.Absent);
        }
        else if (raw is not null && bytes.SequenceEqual(MemoryMarshal.AsBytes(raw.AsSpan())))
        {
            packed.WriteByte((byte)Form.SameAsRaw);
        }
        else
        {
            packed.WriteByte((byte)Form.Listed);
            packed.Write(bytes);
        }
    }

    private static float[]? ReadValues(MemoryStream source, float[] raw)
    {
        var form = (Form)source.ReadByte();
        if (form == Form.Absent)
        {
            return null;
        }

        if (form == Form.SameAsRaw)
        {
            return [.. raw];
        }

        var values = new float[raw.Length];
        source.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}

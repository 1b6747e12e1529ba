using System.Buffers.Binary;

namespace ArgoQc.NetCdf;

/// <summary>Each value is the type's code in a file. Only CDF-5 and NetCDF-4 have those after <see cref="Double"/>.</summary>
public enum NetCdfType
{
    Byte = 1,
    Char,
    Short,
    Int,
    Float,
    Double,
    UByte,
    UShort,
    UInt,
    Int64,
    UInt64,
}

/// <summary>Converts between numbers and the big-endian bytes of each type.</summary>
public static class NetCdfTypes
{
    public static int Size(this NetCdfType type) => type switch
    {
        NetCdfType.Byte or NetCdfType.Char or NetCdfType.UByte => 1,
        NetCdfType.Short or NetCdfType.UShort => 2,
        NetCdfType.Int or NetCdfType.UInt or NetCdfType.Float => 4,
        _ => 8,
    };

    /// <summary>What the netCDF library stores where nothing was written, unless <c>_FillValue</c> says otherwise.</summary>
    public static double DefaultFill(this NetCdfType type) => type switch
    {
        NetCdfType.Byte => -127,
        NetCdfType.Char => 0,
        NetCdfType.Short => -32767,
        NetCdfType.Int => -2147483647,
        NetCdfType.Float or NetCdfType.Double => 9.9692099683868690e+36,
        NetCdfType.UByte => byte.MaxValue,
        NetCdfType.UShort => ushort.MaxValue,
        NetCdfType.UInt => uint.MaxValue,
        NetCdfType.Int64 => long.MinValue,
        _ => ulong.MaxValue,
    };

    public static double Read(this NetCdfType type, ReadOnlySpan<byte> bytes) => type switch
    {
        NetCdfType.Float => BinaryPrimitives.ReadSingleBigEndian(bytes),
        NetCdfType.Double => BinaryPrimitives.ReadDoubleBigEndian(bytes),
        NetCdfType.Byte => (sbyte)bytes[0],
        NetCdfType.Char or NetCdfType.UByte => bytes[0],
        NetCdfType.Short => BinaryPrimitives.ReadInt16BigEndian(bytes),
        NetCdfType.UShort => BinaryPrimitives.ReadUInt16BigEndian(bytes),
        NetCdfType.Int => BinaryPrimitives.ReadInt32BigEndian(bytes),
        NetCdfType.UInt => BinaryPrimitives.ReadUInt32BigEndian(bytes),
        NetCdfType.Int64 => BinaryPrimitives.ReadInt64BigEndian(bytes),
        _ => (double)BinaryPrimitives.ReadUInt64BigEndian(bytes),
    };

    public static byte[] Encode(this NetCdfType type, params ReadOnlySpan<double> values)
    {
        var size = type.Size();
        var bytes = new byte[values.Length * size];
        Span<byte> wide = stackalloc byte[sizeof(long)];
        for (var i = 0; i < values.Length; i++)
        {
            BinaryPrimitives.WriteInt64BigEndian(wide, type switch
            {
                NetCdfType.Float => BitConverter.SingleToInt32Bits((float)values[i]),
                NetCdfType.Double => BitConverter.DoubleToInt64Bits(values[i]),
                NetCdfType.UInt64 => (long)(ulong)values[i],
                _ => (long)values[i],
            });
            wide[^size..].CopyTo(bytes.AsSpan(i * size));
        }

        return bytes;
    }
}

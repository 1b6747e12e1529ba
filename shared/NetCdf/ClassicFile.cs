namespace ArgoQc.NetCdf;

/// <summary>A classic NetCDF file (CDF-1, CDF-2 or CDF-5) that has been parsed, with where its data lie.</summary>
/// <param name="Offsets">The first byte of each variable, or of its first record.</param>
/// <param name="RecordSize">The bytes from one record to the next.</param>
public sealed record ClassicFile(int Version, Dataset Dataset, IReadOnlyDictionary<Variable, long> Offsets, long RecordSize)
{
    public const int DimensionTag = 10;
    public const int VariableTag = 11;
    public const int AttributeTag = 12;

    /// <summary>Twice the largest file that is read, which leaves room for its history to grow.</summary>
    private const int MaxWrittenBytes = 1 << 30;

    public static bool Matches(ReadOnlySpan<byte> content) => content is [(byte)'C', (byte)'D', (byte)'F', < 9, ..];

    public static long Padded(long size) => (size + 3) & ~3L;

    /// <summary>The bytes of one record of a record variable, or of the whole of any other, without padding.</summary>
    public static long SlabSize(NetCdfType type, IReadOnlyList<Dimension> dimensions)
    {
        long size = type.Size();
        foreach (var dimension in dimensions)
        {
            // Saturates beyond the size of any file that is read, so that no product overflows.
            size = Math.Min(size * (dimension.IsRecord ? 1 : dimension.Length), 1L << 31);
        }

        return size;
    }

    /// <summary>The format pads each variable's share of a record, unless it has the record to itself.</summary>
    public static long RecordSizeOf(IReadOnlyList<long> slabSizes)
    {
        long size = 0;
        for (var i = 0; i < slabSizes.Count; i++)
        {
            size += slabSizes.Count == 1 ? slabSizes[i] : Padded(slabSizes[i]);
        }

        return size;
    }

    /// <summary>Room for a file that is to be written.</summary>
    public static byte[] Allocate(double size)
    {
        if (size <= MaxWrittenBytes)
        {
            return new byte[(int)size];
        }

        throw new InvalidDataException($"the file to write would have {size:N0} bytes");
    }

    /// <summary>Stores a variable's values at their place in a file with this layout.</summary>
    /// <param name="slabs">The number of records, or 1 for a variable that has none.</param>
    public void Put(Variable variable, ReadOnlySpan<byte> data, int slabs, Span<byte> content)
    {
        var size = SlabSize(variable.Type, variable.Dimensions);
        if (data.Length != size * slabs)
        {
            throw new InvalidDataException($"the values of {variable.Name} do not fill its dimensions");
        }

        for (var slab = 0; slab < slabs; slab++)
        {
            data.Slice(slab * (int)size, (int)size).CopyTo(content[(int)(Offsets[variable] + (slab * RecordSize))..]);
        }
    }
}

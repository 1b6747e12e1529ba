using System.Buffers.Binary;

namespace ArgoQc.NetCdf;

/// <summary>HDF5's global heaps, which hold its strings and lists. PureHDF allocates whatever size an object in one claims.</summary>
internal static class Hdf5Heaps
{
    // A heap's header and each object's have this length, and end with a size of eight bytes.
    private const int HeaderBytes = 16;
    private const int Alignment = 8;

    private static ReadOnlySpan<byte> Signature => "GCOL\x01"u8;

    /// <summary>Checks every object's size against the file, and gives the largest.</summary>
    public static int LongestObject(ReadOnlySpan<byte> content)
    {
        var longest = 0;
        var objectsLeft = content.Length;
        while (content.IndexOf(Signature) is >= 0 and var start && content.Length - start >= HeaderBytes)
        {
            content = content[start..];

            // Compressed values may hold the signature by chance, but hardly with so small a size after it.
            if (SizeIn(content) <= uint.MaxValue)
            {
                var end = (int)Math.Min(SizeIn(content), (ulong)content.Length);
                longest = Math.Max(longest, LongestIn(content, end, ref objectsLeft));
            }

            content = content[Signature.Length..];
        }

        return longest;
    }

    private static int LongestIn(ReadOnlySpan<byte> heap, int end, ref int objectsLeft)
    {
        var longest = 0;
        var place = HeaderBytes;

        // Object 0 is the free space at the end.
        while (place + HeaderBytes <= end && BinaryPrimitives.ReadUInt16LittleEndian(heap[place..]) != 0)
        {
            var size = SizeIn(heap[place..]);
            if (size > (ulong)(heap.Length - place))
            {
                throw Hdf5Refusal.Damaged($"a text or a list claims {size:N0} bytes");
            }

            objectsLeft--;
            if (objectsLeft < 0)
            {
                throw Hdf5Refusal.Damaged("its heaps overlap");
            }

            longest = Math.Max(longest, (int)size);
            place += HeaderBytes + (((int)size + Alignment - 1) / Alignment * Alignment);
        }

        return longest;
    }

    private static ulong SizeIn(ReadOnlySpan<byte> header) =>
        BinaryPrimitives.ReadUInt64LittleEndian(header[(HeaderBytes - sizeof(ulong))..]);
}

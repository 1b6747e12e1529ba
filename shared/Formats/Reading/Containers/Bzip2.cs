using System.Buffers.Binary;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;

namespace ArgoQc.Formats.Reading.Containers;

/// <summary>Unpacks bzip2, which does not declare its size.</summary>
internal static class Bzip2
{
    // Parallel packers write a stream for each 100 to 900 KB. Each costs the library megabytes of work, however little it holds.
    private const int MaxStreams = 6000;

    // A stream ends with these 48 bits, its checksum, and up to seven bits that fill the last byte.
    private const ulong EndMark = 0x177245385090;
    private const ulong EndMarkMask = 0xffffffffffff;
    private const int ChecksumBytes = 4;

    /// <summary>The signature is text, so the start of a block or of the stream's end must follow it.</summary>
    public static bool Matches(ReadOnlySpan<byte> content) =>
        content is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72, ..];

    public static Stream Open(byte[] content) => Open(content, out _);

    public static byte[] Unpack(byte[] content)
    {
        try
        {
            var unpacked = GC.AllocateUninitializedArray<byte>(Measure(content));
            using var stream = Open(content);
            stream.ReadExactly(unpacked);
            return unpacked;
        }
        catch (Exception error) when (error is not UnreadableFileException)
        {
            // The library reports damage with whatever exception it runs into.
            throw new UnreadableFileException("cut off or damaged: its bzip2 data do not unpack", error);
        }
    }

    private static BZip2Stream Open(byte[] content, out MemoryStream source)
    {
        Limits.Check(content.AsSpan().Count("BZh"u8), MaxStreams, "bzip2 streams");
        source = new MemoryStream(content);
        return BZip2Stream.Create(source, CompressionMode.Decompress, decompressConcatenated: true, leaveOpen: true);
    }

    private static bool EndsWithStream(byte[] content)
    {
        var tail = BinaryPrimitives.ReadUInt64BigEndian(content.AsSpan(^(sizeof(ulong) + ChecksumBytes)));
        return Enumerable.Range(0, 8).Any(padding => ((tail >> padding) & EndMarkMask) == EndMark);
    }

    /// <summary>Counts the bytes without keeping them, so that a bomb costs no memory.</summary>
    private static int Measure(byte[] content)
    {
        using var stream = Open(content, out var source);
        var buffer = new byte[1 << 16];
        var total = 0;
        while (stream.Read(buffer) is > 0 and var read)
        {
            total += read;
            Limits.CheckBytes(total, "unpacks to");
        }

        // The library stops quietly at a later stream whose header is cut off or damaged.
        if (source.Position < content.Length || !EndsWithStream(content))
        {
            throw new InvalidDataException();
        }

        return total;
    }
}

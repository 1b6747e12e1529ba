using System.Buffers.Binary;
using System.IO.Compression;

namespace ArgoQc.Formats.Reading.Containers;

/// <summary>Unpacks gzip without trusting the size that it declares, and notices a file that is cut off.</summary>
internal static class Gzip
{
    private const int TrustedSize = 64 << 20;
    private const int BestRatio = 1032;

    public static bool Matches(ReadOnlySpan<byte> content) => content is [0x1f, 0x8b, ..];

    /// <summary>The most that deflate can make of so many bytes.</summary>
    public static long MaxUnpacked(byte[] content) => (long)BestRatio * content.Length;

    public static Stream Open(byte[] content) => new GZipStream(new MemoryStream(content), CompressionMode.Decompress);

    public static byte[] Unpack(byte[] content)
    {
        try
        {
            var declared = content.Length < sizeof(uint) ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(content.AsSpan(^sizeof(uint)));
            var isPlausible = declared > 0 && declared <= Math.Min(TrustedSize, MaxUnpacked(content));
            if (isPlausible && TryUnpack(content, (int)declared) is { } unpacked)
            {
                return unpacked;
            }

            return TryUnpack(content, Measure(content)) ?? throw new InvalidDataException();
        }
        catch (InvalidDataException exception)
        {
            throw new UnreadableFileException("cut off or damaged: its gzip data do not unpack", exception);
        }
    }

    private static byte[]? TryUnpack(byte[] content, int size)
    {
        using var stream = Open(content);
        var unpacked = GC.AllocateUninitializedArray<byte>(size);
        return stream.ReadAtLeast(unpacked, size, throwOnEndOfStream: false) == size && stream.ReadByte() < 0 ? unpacked : null;
    }

    /// <summary>
    /// Counts the bytes without keeping them, so that a bomb costs no memory. GZipStream ends quietly where its input is cut off, so
    /// a second member is appended: it comes out only if all before it were whole.
    /// </summary>
    private static int Measure(byte[] content)
    {
        var marker = "the end of the gzip data"u8;
        var marked = new MemoryStream(content.Length + 64);
        marked.Write(content);
        using (var packer = new GZipStream(marked, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(marker);
        }

        marked.Position = 0;
        using var stream = new GZipStream(marked, CompressionMode.Decompress);
        var buffer = new byte[marker.Length + (1 << 16)];
        long total = -marker.Length;
        while (true)
        {
            var read = stream.Read(buffer.AsSpan(marker.Length));
            if (read == 0)
            {
                break;
            }

            total += read;
            Limits.CheckBytes(total, "unpacks to");

            // The start of the buffer keeps the latest bytes, which in the end must be the marker.
            buffer.AsSpan(read, marker.Length).CopyTo(buffer);
        }

        if (!buffer.AsSpan().StartsWith(marker))
        {
            throw new InvalidDataException();
        }

        return (int)total;
    }
}

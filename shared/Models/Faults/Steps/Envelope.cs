using System.Buffers.Binary;
using System.Numerics;

namespace ArgoQc.Models.Faults.Steps;

/// <summary>Bytes that leave the process: a version byte, the content, and a CRC-32C of both.</summary>
/// <param name="Name">What an error calls the content.</param>
internal sealed record Envelope(string Name, byte Version)
{
    private const int ChecksumBytes = sizeof(uint);
    private const int UsualBytes = 4096;

    /// <summary>The earliest version that can still be opened.</summary>
    public byte OldestVersion { get; init; } = Version;

    public byte[] Pack(Action<BinaryWriter> writeContent)
    {
        using var stream = new MemoryStream(UsualBytes);
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        writeContent(writer);
        writer.Write(Checksum(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    public byte VersionOf(byte[] packed)
    {
        var end = packed.Length - ChecksumBytes;
        if (end < 1 || BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(end)) != Checksum(packed.AsSpan(0, end)))
        {
            throw new InvalidDataException($"the {Name} is damaged");
        }

        return packed[0];
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or of another version.</exception>
    public BinaryReader Open(byte[] packed)
    {
        var version = VersionOf(packed);
        if (version < OldestVersion || version > Version)
        {
            throw new InvalidDataException($"the {Name} has version {version}, and this program reads version {Version}");
        }

        return new BinaryReader(new MemoryStream(packed, index: 1, count: packed.Length - ChecksumBytes - 1, writable: false));
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;

namespace ArgoQc.Hosting.Bus;

/// <summary>One profile in a message: its path, or its terms.</summary>
public sealed record BatchEntry(Ticket Ticket, bool IsEligible, double[] Values);

/// <summary>The packed batch of format 1. Bytes, unlike JSON numbers, are exact, compact and able to hold NaN.</summary>
public static class PackedBatch
{
    private const byte Version = 1;
    private const int BatchBytes = 512 << 10;
    private const int FixedFieldBytes = (3 * sizeof(int)) + sizeof(long) + (2 * sizeof(byte));

    /// <summary>Splits the entries into batches that stay within half a megabyte, unless one entry alone is larger.</summary>
    public static IEnumerable<byte[]> Pack(IEnumerable<BatchEntry> entries)
    {
        var batch = new List<BatchEntry>();
        var bytes = sizeof(byte);
        foreach (var entry in entries)
        {
            var size = Size(entry);
            if (batch.Count > 0 && bytes + size > BatchBytes)
            {
                yield return Write(batch, bytes);
                batch = [];
                bytes = sizeof(byte);
            }

            batch.Add(entry);
            bytes += size;
        }

        if (batch.Count > 0)
        {
            yield return Write(batch, bytes);
        }
    }

    /// <exception cref="InvalidDataException">The bytes are no batch.</exception>
    public static List<BatchEntry> Unpack(byte[] packed)
    {
        if (packed is not [Version, ..])
        {
            throw new InvalidDataException("The batch is empty or was packed by a newer argoqc.");
        }

        using var stream = new MemoryStream(packed, 1, packed.Length - 1);
        using var reader = new BinaryReader(stream);
        var entries = new List<BatchEntry>();
        try
        {
            while (stream.Position < stream.Length)
            {
                var ticket = ReadTicket(reader);
                var isEligible = reader.ReadBoolean();
                var count = reader.ReadUInt32();
                if (count > (stream.Length - stream.Position) / sizeof(double))
                {
                    throw new EndOfStreamException();
                }

                var values = new double[count];
                stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
                entries.Add(new BatchEntry(ticket, isEligible, values));
            }
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            throw new InvalidDataException("The batch is cut off or damaged.", error);
        }

        return entries;
    }

    internal static void WriteTicket(BinaryWriter writer, Ticket ticket)
    {
        writer.Write(ticket.Key.Platform);
        writer.Write(ticket.Key.Cycle);
        writer.Write((byte)ticket.Key.Direction);
        writer.Write(ticket.Key.Number);
        writer.Write(ticket.Revision);
    }

    internal static Ticket ReadTicket(BinaryReader reader)
    {
        var key = new ProfileKey(
            Platform: reader.ReadString(), Cycle: reader.ReadInt32(), (Direction)reader.ReadByte(), Number: reader.ReadInt32());
        return new Ticket(key, Revision: reader.ReadInt64());
    }

    private static int Size(BatchEntry entry)
    {
        var platform = Encoding.UTF8.GetByteCount(entry.Ticket.Key.Platform);
        var lengthPrefix = 1 + (BitOperations.Log2((uint)platform) / 7);
        return lengthPrefix + platform + FixedFieldBytes + (sizeof(double) * entry.Values.Length);
    }

    private static byte[] Write(List<BatchEntry> entries, int bytes)
    {
        var packed = GC.AllocateUninitializedArray<byte>(bytes);
        using var writer = new BinaryWriter(new MemoryStream(packed));
        writer.Write(Version);
        foreach (var (ticket, isEligible, values) in entries)
        {
            WriteTicket(writer, ticket);
            writer.Write(isEligible);
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        return packed;
    }
}

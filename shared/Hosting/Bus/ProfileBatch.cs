using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;

namespace ArgoQc.Hosting.Bus;

/// <summary>One profile in a message, without its labels and with no flag but a doubt of its position.</summary>
/// <param name="Description">Empty on the way to the signature workers.</param>
public sealed record ProfileEntry(Ticket Ticket, ProfileReport Report, byte[] Description);

/// <summary>The packed batch of formats 2 and 3, for a model that describes and judges in separate steps.</summary>
public static class ProfileBatch
{
    private const byte VersionWithoutDoubt = 2;
    private const byte Version = 3;
    private const int BatchBytes = 512 << 10;

    // The scorer wants a float's profiles together, so a float is cut only well past the usual size.
    private const int FloatBytes = 8 << 20;

    public static bool Holds(byte[] packed) => packed is [Version or VersionWithoutDoubt, ..];

    public static IEnumerable<byte[]> Pack(IEnumerable<ProfileEntry> entries)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        string? platform = null;
        foreach (var entry in entries)
        {
            var limit = entry.Ticket.Key.Platform == platform ? FloatBytes : BatchBytes;
            if (stream.Length > limit)
            {
                yield return stream.ToArray();
                stream.SetLength(0);
            }

            if (stream.Length == 0)
            {
                writer.Write(Version);
            }

            Write(writer, entry);
            platform = entry.Ticket.Key.Platform;
        }

        if (stream.Length > 0)
        {
            yield return stream.ToArray();
        }
    }

    /// <exception cref="InvalidDataException">The bytes are no batch.</exception>
    public static List<ProfileEntry> Unpack(byte[] packed)
    {
        using var stream = new MemoryStream(packed) { Position = sizeof(byte) };
        using var reader = new BinaryReader(stream);
        var entries = new List<ProfileEntry>();
        try
        {
            while (stream.Position < stream.Length)
            {
                entries.Add(Read(reader, version: packed[0]));
            }
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException)
        {
            throw new InvalidDataException("The batch is cut off or damaged.", error);
        }

        return entries;
    }

    private static void Write(BinaryWriter writer, ProfileEntry entry)
    {
        var profile = entry.Report.Profile;
        PackedBatch.WriteTicket(writer, entry.Ticket);
        writer.Write(profile.Time?.Ticks ?? -1);
        writer.Write(profile.Latitude ?? double.NaN);
        writer.Write(profile.Longitude ?? double.NaN);
        writer.Write(profile.IsUnpumped);
        writer.Write(profile.IsFloat);
        writer.Write(entry.Report.DataCentre);
        writer.Write(entry.Report.IsPositionDoubted);
        WriteBytes(writer, ProfileCodec.PackLevels(profile));
        WriteBytes(writer, entry.Description);
    }

    private static ProfileEntry Read(BinaryReader reader, byte version)
    {
        var ticket = PackedBatch.ReadTicket(reader);
        var ticks = reader.ReadInt64();
        var latitude = reader.ReadDouble();
        var longitude = reader.ReadDouble();
        var isUnpumped = reader.ReadBoolean();
        var isFloat = reader.ReadBoolean();
        var centre = reader.ReadString();
        var isPositionDoubted = version > VersionWithoutDoubt && reader.ReadBoolean();
        var (pres, temp, psal) = ProfileCodec.UnpackLevels(ReadBytes(reader));
        var profile = new Profile
        {
            Key = ticket.Key,
            Time = ticks < 0 ? null : new DateTime(ticks, DateTimeKind.Utc),
            Latitude = double.IsNaN(latitude) ? null : latitude,
            Longitude = double.IsNaN(longitude) ? null : longitude,
            IsUnpumped = isUnpumped,
            IsFloat = isFloat,
            Pres = pres,
            Temp = temp,
            Psal = psal,
        };
        var report = new ProfileReport
        {
            Profile = profile,
            DataCentre = centre,
            StationFlags = isPositionDoubted ? new StationFlags(Position: Flag.Bad, Time: Flag.Blank) : null,
        };
        return new ProfileEntry(ticket, report, ReadBytes(reader));
    }

    private static void WriteBytes(BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    private static byte[] ReadBytes(BinaryReader reader)
    {
        var count = reader.ReadUInt32();
        if (count > reader.BaseStream.Length - reader.BaseStream.Position)
        {
            throw new EndOfStreamException();
        }

        return reader.ReadBytes((int)count);
    }
}

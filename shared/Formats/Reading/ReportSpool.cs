using System.Runtime.InteropServices;
using System.Text;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

/// <summary>
/// Holds reports until their float's turn: the first few megabytes in memory, the rest in a temporary file. Safe for many threads.
/// </summary>
internal sealed class ReportSpool : IDisposable
{
    private const int MemoryBudget = 2 << 20;

    private readonly Lock _gate = new();
    private FileStream? _file;
    private long _bytes;

    public Ticket Add(IReadOnlyList<ProfileReport> reports)
    {
        var size = reports.Sum(SizeOf);
        lock (_gate)
        {
            _bytes += size;
            if (_bytes <= MemoryBudget)
            {
                return new Ticket(reports, Offset: 0, reports.Count, size);
            }

            _file ??= TemporaryFile.Create();
            var offset = _file.Seek(0, SeekOrigin.End);
            using var writer = new BinaryWriter(_file, Encoding.UTF8, leaveOpen: true);
            foreach (var report in reports)
            {
                Write(writer, report);
            }

            return new Ticket(Reports: null, offset, reports.Count, size);
        }
    }

    public IReadOnlyList<ProfileReport> Take(string platform, Ticket ticket)
    {
        lock (_gate)
        {
            if (ticket.Reports is not null)
            {
                return ticket.Reports;
            }

            ObjectDisposedException.ThrowIf(_file is null, this);
            _file.Position = ticket.Offset;
            using var reader = new BinaryReader(_file, Encoding.UTF8, leaveOpen: true);
            return [.. Enumerable.Range(0, ticket.Count).Select(_ => Read(reader, platform))];
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _file?.Dispose();
        }
    }

    private static long SizeOf(ProfileReport report)
    {
        const int BytesOfProfile = 512;
        const long BytesOfLevel = 18;
        var arrays = report.Adjusted is { } adjusted ? new[] { adjusted.Pres, adjusted.Temp, adjusted.Psal, adjusted.PsalError } : [];
        return BytesOfProfile + (BytesOfLevel * report.Profile.Levels) + arrays.Sum(values => sizeof(float) * (values?.Length ?? 0));
    }

    private static void Write(BinaryWriter writer, ProfileReport report)
    {
        var profile = report.Profile;
        writer.Write(profile.Key.Cycle);
        writer.Write((byte)profile.Key.Direction);
        writer.Write(profile.Key.Number);
        writer.Write(profile.Time?.Ticks ?? -1);
        writer.Write(profile.Latitude ?? double.NaN);
        writer.Write(profile.Longitude ?? double.NaN);
        WriteArray(writer, profile.Pres);
        WriteArray(writer, profile.Temp);
        WriteArray(writer, profile.Psal);
        writer.Write(profile.IsUnpumped);
        writer.Write(profile.IsFloat);
        writer.Write(report.Updated.Ticks);
        writer.Write((byte)report.DataMode);
        writer.Write(report.DataCentre);
        writer.Write(report.SamplingScheme);
        WriteFlags(writer, report.Flags);
        WriteArray<StationFlags>(writer, report.StationFlags is { } station ? [station] : []);
        WriteFlags(writer, report.Labels);
        writer.Write(report.PsalCorrection ?? float.NaN);
        WriteArray(writer, report.Adjusted is null ? [] : AdjustedCodec.Pack(report.Adjusted, profile));
    }

    private static ProfileReport Read(BinaryReader reader, string platform)
    {
        var profile = new Profile
        {
            Key = new ProfileKey(platform, reader.ReadInt32(), (Direction)reader.ReadByte(), reader.ReadInt32()),
            Time = ReadTime(reader),
            Latitude = NullIfNaN(reader.ReadDouble()),
            Longitude = NullIfNaN(reader.ReadDouble()),
            Pres = ReadArray<float>(reader),
            Temp = ReadArray<float>(reader),
            Psal = ReadArray<float>(reader),
            IsUnpumped = reader.ReadBoolean(),
            IsFloat = reader.ReadBoolean(),
        };
        return new ProfileReport
        {
            Profile = profile,
            Updated = new DateTime(reader.ReadInt64(), DateTimeKind.Utc),
            DataMode = (char)reader.ReadByte(),
            DataCentre = reader.ReadString(),
            SamplingScheme = reader.ReadString(),
            Flags = ReadFlags(reader),
            StationFlags = ReadArray<StationFlags>(reader) is [var station] ? station : null,
            Labels = ReadFlags(reader),
            PsalCorrection = (float?)NullIfNaN(reader.ReadSingle()),
            Adjusted = ReadArray<byte>(reader) is [_, ..] packed ? AdjustedCodec.Unpack(packed, profile) : null,
        };
    }

    private static DateTime? ReadTime(BinaryReader reader)
    {
        var ticks = reader.ReadInt64();
        return ticks < 0 ? null : new DateTime(ticks, DateTimeKind.Utc);
    }

    private static double? NullIfNaN(double value) => double.IsNaN(value) ? null : value;

    private static void WriteFlags(BinaryWriter writer, LevelFlags? flags)
    {
        writer.Write(flags is not null);
        if (flags is not null)
        {
            WriteArray(writer, flags.Pres);
            WriteArray(writer, flags.Temp);
            WriteArray(writer, flags.Psal);
        }
    }

    private static LevelFlags? ReadFlags(BinaryReader reader) =>
        reader.ReadBoolean() ? new LevelFlags(ReadArray<Flag>(reader), ReadArray<Flag>(reader), ReadArray<Flag>(reader)) : null;

    private static void WriteArray<T>(BinaryWriter writer, T[] values)
        where T : struct
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private static T[] ReadArray<T>(BinaryReader reader)
        where T : struct
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>Either the reports themselves, or their place in the file.</summary>
    /// <param name="Size">About the bytes that they take in memory.</param>
    internal sealed record Ticket(IReadOnlyList<ProfileReport>? Reports, long Offset, int Count, long Size);
}

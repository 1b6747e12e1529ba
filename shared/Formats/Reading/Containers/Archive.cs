using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;

namespace ArgoQc.Formats.Reading.Containers;

/// <summary>The files in a zip or tar archive, in turn. Nothing is ever unpacked to disk.</summary>
internal static class Archive
{
    private const int TarBlock = TarStream.BlockBytes;
    private const string Damaged = "a cut-off or damaged archive";

    public static bool IsZip(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public static bool IsTar(ReadOnlySpan<byte> content) => content.Length >= TarBlock && content[257..].StartsWith("ustar"u8);

    public static bool IsGzippedTar(byte[] content)
    {
        try
        {
            using var stream = Gzip.Open(content);
            var start = new byte[TarBlock];
            return stream.ReadAtLeast(start, TarBlock, throwOnEndOfStream: false) == TarBlock && IsTar(start);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>A workbook is a zip archive too. This checks what it unpacks to, as its parser will not.</summary>
    public static bool IsWorkbook(byte[] content) => Guarded(() =>
    {
        using var zip = new ZipArchive(new MemoryStream(content));
        if (zip.GetEntry("xl/workbook.xml") is null)
        {
            return false;
        }

        Limits.CheckBytes((long)Math.Min(zip.Entries.Sum(entry => (double)entry.Length), int.MaxValue), "unpacks to");
        return true;
    });

    /// <summary>Each member's content must be taken, if at all, before the next member.</summary>
    public static IEnumerable<Entry> ZipEntries(byte[] content)
    {
        using var zip = Guarded(() => new ZipArchive(new MemoryStream(content)));
        var entries = Guarded(() => zip.Entries);
        Limits.Check(entries.Count, Limits.MaxArchiveMembers, "files");
        Limits.CheckArchiveBytes(entries.Sum(entry => (double)entry.Length));
        foreach (var entry in entries.Where(entry => entry.Name.Length > 0))
        {
            yield return new Entry(entry.FullName, entry.Length, () => Guarded(() => ReadZipEntry(entry, Gzip.MaxUnpacked(content))));
        }
    }

    /// <inheritdoc cref="ZipEntries"/>
    public static IEnumerable<Entry> TarEntries(byte[] content)
    {
        var isGzipped = Gzip.Matches(content);
        var maxLength = isGzipped ? Gzip.MaxUnpacked(content) : content.Length;
        using var source = isGzipped ? Gzip.Open(content) : new MemoryStream(content);
        using var blocks = new TarStream(source);
        using var tar = new TarReader(blocks);
        while (Guarded(() => tar.GetNextEntry()) is { } entry)
        {
            blocks.ExpectHeaderAfter(entry.DataStream is null ? 0 : entry.Length);

            // Links and devices have no content; they are passed on as hidden files, so that they count towards the limits.
            var isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile;
            var data = entry.DataStream ?? Stream.Null;
            var path = isFile ? entry.Name : ".hidden";
            yield return new Entry(path, entry.Length, () => Guarded(() => ReadAll(data, entry.Length, maxLength)));
        }
    }

    private static byte[] ReadZipEntry(ZipArchiveEntry entry, long maxLength)
    {
        if (entry.IsEncrypted)
        {
            throw new UnreadableFileException("it is encrypted");
        }

        using var stream = entry.Open();
        var bytes = ReadAll(stream, entry.Length, maxLength);
        if (Crc32.HashToUInt32(bytes) != entry.Crc32)
        {
            throw new UnreadableFileException($"{Damaged}: its checksum is wrong");
        }

        return bytes;
    }

    /// <param name="maxLength">What the archive can hold at all, whatever its members claim.</param>
    private static byte[] ReadAll(Stream stream, long length, long maxLength)
    {
        Limits.CheckBytes(length, "unpacks to");
        if (length > maxLength)
        {
            throw new EndOfStreamException();
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)length);
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or FormatException or ArgumentException
            or OverflowException or InvalidOperationException or NotSupportedException)
        {
            throw new UnreadableFileException(Damaged, error);
        }
    }

    internal sealed record Entry(string Path, long Length, Func<byte[]> Take);
}

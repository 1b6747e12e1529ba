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

    /// <summary>Whether it is a tar archive inside gzip or bzip2.</summary>
    public static bool IsPackedTar(byte[] content)
    {
        if (!Gzip.Matches(content) && !Bzip2.Matches(content))
        {
            return false;
        }

        try
        {
            using var stream = OpenTar(content);
            var start = new byte[TarBlock];
            return stream.ReadAtLeast(start, TarBlock, throwOnEndOfStream: false) == TarBlock && IsTar(start);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Unpacking it as a single file will name the damage.
            return false;
        }
    }

    /// <summary>A workbook is a zip archive too. This checks what it unpacks to, as its parser will not.</summary>
    public static bool IsWorkbook(byte[] content) => Guarded(() =>
    {
        using var zip = new ZipArchive(new MemoryStream(content));
        if (zip.GetEntry("content.xml") is not null && zip.GetEntry("META-INF/manifest.xml") is not null)
        {
            throw new UnreadableFileException("an OpenDocument file, which is not read; save it as .xlsx or CSV");
        }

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
        var trustedLength = IsTar(content) ? content.Length : Gzip.MaxUnpacked(content);
        using var source = OpenTar(content);
        using var blocks = new TarStream(source);
        using var tar = new TarReader(blocks);
        while (Guarded(() => tar.GetNextEntry()) is { } entry)
        {
            blocks.ExpectHeaderAfter(entry.DataStream is null ? 0 : entry.Length);

            // Links and devices have no content; they are passed on as hidden files, so that they count towards the limits.
            var isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile;
            var data = entry.DataStream ?? Stream.Null;
            var path = isFile ? entry.Name : ".hidden";
            yield return new Entry(path, entry.Length, () => Guarded(() => ReadAll(data, entry.Length, trustedLength)));
        }
    }

    private static byte[] ReadZipEntry(ZipArchiveEntry entry, long trustedLength)
    {
        if (entry.IsEncrypted)
        {
            throw new UnreadableFileException("it is encrypted");
        }

        using var stream = OpenZipEntry(entry);
        var bytes = ReadAll(stream, entry.Length, trustedLength);
        if (Crc32.HashToUInt32(bytes) != entry.Crc32)
        {
            throw new UnreadableFileException($"{Damaged}: its checksum is wrong");
        }

        return bytes;
    }

    private static Stream OpenZipEntry(ZipArchiveEntry entry)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException error)
        {
            throw new UnreadableFileException("zipped by a method other than deflate, such as LZMA, or its header is damaged", error);
        }
    }

    private static Stream OpenTar(byte[] content)
    {
        if (Gzip.Matches(content))
        {
            return Gzip.Open(content);
        }

        return Bzip2.Matches(content) ? Bzip2.Open(content) : new MemoryStream(content);
    }

    /// <param name="trustedLength">Beyond this, memory is taken only as the bytes arrive, whatever length the member claims.</param>
    private static byte[] ReadAll(Stream stream, long length, long trustedLength)
    {
        Limits.CheckBytes(length, "unpacks to");
        var bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(length, trustedLength));
        stream.ReadExactly(bytes);
        while (bytes.Length < length)
        {
            var filled = bytes.Length;
            Array.Resize(ref bytes, (int)Math.Min(length, 2L * filled));
            stream.ReadExactly(bytes.AsSpan(filled));
        }

        return bytes;
    }

    // The libraries report damage with whatever exception they run into.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (UnreadableFileException or OutOfMemoryException))
        {
            throw new UnreadableFileException(Damaged, error);
        }
    }

    internal sealed record Entry(string Path, long Length, Func<byte[]> Take);
}

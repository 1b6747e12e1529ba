using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>
/// A profile index, copied to a temporary file and read from there row by row: memory stays flat, and no connection is held
/// open for the days that a replay may take.
/// </summary>
public sealed class IndexFile : IDisposable
{
    /// <summary>Before and after unpacking; the real one has 0.3 GB.</summary>
    public const long MaxBytes = 4L << 30;

    private const int MaxLineBytes = 4096;
    private const int WarningsShown = 10;
    private static readonly string[] Columns = ["file", "date", "latitude", "longitude", "date_update"];

    public IndexFile(string name)
    {
        Name = name;
        var path = Path.GetTempFileName();
        Content = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path); // Now even a killed process leaves nothing behind.
        }
    }

    public string Name { get; }

    public FileStream Content { get; }

    public string? Tag { get; set; }

    /// <exception cref="IOException">It is cut off, or no index at all.</exception>
    public void Verify()
    {
        try
        {
            var last = VerifyWhole();
            using var reader = OpenText();
            var places = ReadHeader(reader, out _);

            // Without its line end, a last row counts as whole only if its last column is.
            if (last.Length > 0 && Parse(last, places) is not { Updated: not null })
            {
                throw new IOException("the index is cut off in the middle of a row");
            }
        }
        catch (InvalidDataException error)
        {
            throw new IOException($"the index is damaged: {error.Message}", error);
        }
    }

    /// <param name="warn">Hears of rows that are passed over.</param>
    public IEnumerable<IndexEntry> Entries(Action<string> warn, CancellationToken cancellation)
    {
        using var reader = OpenText();
        var places = ReadHeader(reader, out var number);
        var unusable = 0;
        while (reader.ReadLine() is { } line)
        {
            cancellation.ThrowIfCancellationRequested();
            number++;
            if (Parse(line, places) is { } entry)
            {
                yield return entry;
            }
            else if (!IsComment(line))
            {
                unusable++;
                if (unusable <= WarningsShown)
                {
                    warn($"{Name}, line {number}: not a row with the path of a core profile file: {line[..Math.Min(line.Length, 80)]}");
                }
            }
        }

        if (unusable > WarningsShown)
        {
            warn($"{Name}: {unusable - WarningsShown:N0} more such rows");
        }
    }

    public void Dispose() => Content.Dispose();

    private static bool IsComment(string line) => line.StartsWith('#') || string.IsNullOrWhiteSpace(line);

    private static int[] ReadHeader(StreamReader reader, out int number)
    {
        var line = reader.ReadLine();
        for (number = 1; line is not null && IsComment(line); number++)
        {
            line = reader.ReadLine();
        }

        var names = (line ?? "").ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        var places = Array.ConvertAll(Columns, column => Array.IndexOf(names, column));
        if (!places.Contains(-1))
        {
            return places;
        }

        throw new IOException(names[0].StartsWith('<')
            ? "the server sent a web page in place of the index"
            : $"the index has no header with the columns {string.Join(", ", Columns)}");
    }

    private static IndexEntry? Parse(string line, int[] places)
    {
        var fields = line.Split(',', StringSplitOptions.TrimEntries);
        return fields.Length > places.Max() && IndexEntry.IsProfilePath(fields[places[0]])
            ? new IndexEntry(
                fields[places[0]], Time(fields[places[1]]), Degrees(fields[places[2]]), Degrees(fields[places[3]]), Time(fields[places[4]]))
            : null;
    }

    private static DateTime? Time(string text) =>
        DateTime.TryParseExact(
            text, "yyyyMMddHHmmss", null, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time) ? time : null;

    private static double? Degrees(string text) =>
        double.TryParse(text, NumberStyles.Float, null, out var degrees) && Math.Abs(degrees) <= 360 ? degrees : null;

    /// <summary>Reads to the end, and returns what follows the last line end.</summary>
    private string VerifyWhole()
    {
        var buffer = new byte[1 << 16];
        var total = 0L;
        var line = new List<byte>();
        using var unpacked = OpenPacked();
        for (int read; (read = (unpacked ?? (Stream)Content).Read(buffer)) > 0; total += read)
        {
            var end = buffer.AsSpan(0, read).LastIndexOfAny((byte)'\n', (byte)'\r');
            if (end >= 0)
            {
                line.Clear();
            }

            line.AddRange(buffer.AsSpan((end + 1)..read));
            if (total > MaxBytes || line.Count > MaxLineBytes)
            {
                throw new IOException(total > MaxBytes
                    ? $"the index unpacks to more than {MaxBytes >> 30} GiB"
                    : "the server sent something that is no index");
            }
        }

        // GZipStream takes a cut-off stream for a whole one, but a whole one ends with its unpacked length.
        if (unpacked is not null)
        {
            Content.Position = Math.Max(0, Content.Length - sizeof(uint));
            Content.ReadExactly(buffer, 0, sizeof(uint));
            if (BinaryPrimitives.ReadUInt32LittleEndian(buffer) != (uint)total)
            {
                throw new IOException("the gzipped index is cut off");
            }
        }

        return Encoding.UTF8.GetString([.. line]).Trim('\0', ' ');
    }

    /// <summary>Rewinds; null if the content is not gzipped, whatever its name says.</summary>
    private GZipStream? OpenPacked()
    {
        Content.Position = 0;
        var isPacked = (Content.ReadByte(), Content.ReadByte()) == (0x1f, 0x8b);
        Content.Position = 0;
        return isPacked ? new GZipStream(Content, CompressionMode.Decompress, leaveOpen: true) : null;
    }

    private StreamReader OpenText() =>
        OpenPacked() is { } unpacked ? new StreamReader(unpacked) : new StreamReader(Content, leaveOpen: true);
}

using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace ArgoQc.Fetcher.Gdac;

/// <summary>A profile index on disk, which is read row by row, so that memory stays flat.</summary>
public sealed class IndexFile(string name, FileStream content, string? tag) : IDisposable
{
    /// <summary>Before and after unpacking; the real one has 0.3 GB.</summary>
    public const long MaxBytes = 4L << 30;

    private const int MaxLineBytes = 4096;
    private const int WarningsShown = 10;
    private const int UsualRunRows = 128;
    private const int MaxRunRows = 4096;
    private static readonly string[] Columns = ["file", "date", "latitude", "longitude", "date_update"];

    private readonly string _version = MirrorTransport.VersionOf(content);

    public string? Tag => tag;

    /// <summary>Whether a mirror's index has been written over since it was opened.</summary>
    public bool HasChanged => MirrorTransport.VersionOf(content) != _version;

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
    /// <exception cref="IOException">It changed while it was read.</exception>
    public IEnumerable<IndexEntry> Entries(Action<string> warn, CancellationToken cancellation) => Parse(rows => rows, warn, cancellation);

    /// <summary>The entries of some floats. No other row is parsed.</summary>
    public IEnumerable<IndexEntry> EntriesOf(IEnumerable<string> platforms, CancellationToken cancellation)
    {
        var wanted = platforms.ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();
        return Parse(rows => rows.Where(row => wanted.Contains(IndexEntry.PlatformIn(row.Text))), warn: _ => { }, cancellation);
    }

    /// <summary>The entries that an earlier version of the index lacked, with some of their neighbours. No other row is parsed.</summary>
    /// <param name="earlier">The hashes of that version's runs of rows.</param>
    /// <param name="current">Receives those of this version.</param>
    public IEnumerable<IndexEntry> ChangedEntries(
        HashSet<ulong> earlier, HashSet<ulong> current, Action<string> warn, CancellationToken cancellation) =>
        Parse(rows => ChangedRows(rows, earlier, current), warn, cancellation);

    public void Dispose() => content.Dispose();

    /// <summary>A row's own hash says whether it ends a run, so a new row changes its run and shifts no other.</summary>
    private static IEnumerable<Row> ChangedRows(IEnumerable<Row> rows, HashSet<ulong> earlier, HashSet<ulong> current)
    {
        var run = new List<Row>();
        var runHash = 0UL;
        foreach (var row in rows)
        {
            var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(row.Text.AsSpan()));
            run.Add(row);
            runHash += hash;
            if (hash % UsualRunRows != 0 && run.Count < MaxRunRows)
            {
                continue;
            }

            current.Add(runHash);
            if (!earlier.Contains(runHash))
            {
                foreach (var changed in run)
                {
                    yield return changed;
                }
            }

            run.Clear();
            runHash = 0;
        }

        foreach (var last in run)
        {
            yield return last;
        }
    }

    private IEnumerable<IndexEntry> Parse(
        Func<IEnumerable<Row>, IEnumerable<Row>> choose, Action<string> warn, CancellationToken cancellation)
    {
        using var reader = OpenText();
        var places = ReadHeader(reader, out var headerNumber);
        var unusable = 0;
        foreach (var (number, line) in choose(ReadRows(reader, headerNumber + 1, cancellation)))
        {
            if (Parse(line, places) is { } entry)
            {
                yield return entry;
            }
            else if (!IsComment(line))
            {
                unusable++;
                if (unusable <= WarningsShown)
                {
                    warn($"{name}, line {number}: not a row with the path of a core profile file: {line[..Math.Min(line.Length, 80)]}");
                }
            }
        }

        if (HasChanged)
        {
            throw new IOException($"{name}: the index was written over while it was read");
        }

        if (unusable > WarningsShown)
        {
            warn($"{name}: {unusable - WarningsShown:N0} more such rows");
        }
    }

    private static IEnumerable<Row> ReadRows(StreamReader reader, int firstNumber, CancellationToken cancellation)
    {
        for (var number = firstNumber; reader.ReadLine() is { } line; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new Row(number, line);
        }
    }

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
        for (int read; (read = (unpacked ?? (Stream)content).Read(buffer)) > 0; total += read)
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
            content.Position = Math.Max(0, content.Length - sizeof(uint));
            content.ReadExactly(buffer, 0, sizeof(uint));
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
        content.Position = 0;
        var isPacked = (content.ReadByte(), content.ReadByte()) == (0x1f, 0x8b);
        content.Position = 0;
        return isPacked ? new GZipStream(content, CompressionMode.Decompress, leaveOpen: true) : null;
    }

    private StreamReader OpenText() =>
        OpenPacked() is { } unpacked ? new StreamReader(unpacked) : new StreamReader(content, bufferSize: 1 << 16, leaveOpen: true);

    private readonly record struct Row(int Number, string Text);
}

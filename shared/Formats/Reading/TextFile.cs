using System.Text;
using System.Text.Unicode;

namespace ArgoQc.Formats.Reading;

/// <summary>Bytes that are text, with their encoding worked out. Every text format is decoded here.</summary>
internal sealed class TextFile
{
    private const int SampleLength = 4096;

    private readonly byte[] _content;
    private readonly Encoding _encoding;

    private TextFile(byte[] content, Encoding encoding, bool isAssumed)
    {
        _content = content;
        _encoding = encoding;
        IsEncodingAssumed = isAssumed;
        using var reader = OpenReader();
        var sample = new char[SampleLength];
        Start = new string(sample, 0, reader.ReadBlock(sample)).TrimStart().TrimStart('\uFEFF');
    }

    /// <summary>The first few thousand characters, from the first that is not white space.</summary>
    public string Start { get; }

    /// <summary>Whether it is in a code page that nobody named. Numbers are the same in all of them.</summary>
    public bool IsEncodingAssumed { get; }

    public ReadOnlySpan<byte> Bytes => _content;

    /// <exception cref="UnreadableFileException">The content is not text.</exception>
    public static TextFile Open(byte[] content, ReadOptions options)
    {
        var named = options.Encoding is { } name ? FindEncoding(name) : null;
        var found = Unicode(content);
        var encoding = found ?? named ?? FindEncoding("windows-1252") ?? Encoding.Latin1;
        var text = new TextFile(content, encoding, isAssumed: found is null && named is null);
        if (text.Start.Length == 0)
        {
            throw new UnreadableFileException("the file holds only white space");
        }

        var controls = text.Start.TrimEnd('\0').Count(letter => letter is < ' ' and not ('\t' or '\n' or '\r' or '\f' or '\x1a'));
        if (controls > text.Start.Length / 200 || text.Start[0] == '\0')
        {
            throw new UnreadableFileException("not NetCDF, Parquet, a table, JSON, or a zip or tar archive");
        }

        return text;
    }

    public static Encoding? FindEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A byte-order mark, where there is one, settles the encoding and is dropped.</summary>
    public StreamReader OpenReader() =>
        new(new MemoryStream(_content), _encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 14);

    /// <exception cref="UnreadableFileException">A line is longer than the limit.</exception>
    public IEnumerable<string> Lines()
    {
        CheckLineLengths();
        using var reader = OpenReader();
        while (reader.ReadLine() is { } line)
        {
            yield return line.TrimStart('\uFEFF');
        }
    }

    public void CheckLineLengths()
    {
        var bytes = Bytes;
        while (bytes.Length > Limits.MaxLineBytes)
        {
            var end = bytes[..(Limits.MaxLineBytes + 1)].LastIndexOfAny((byte)'\n', (byte)'\r');
            Limits.Check(end < 0 ? bytes.Length : 0, Limits.MaxLineBytes, "bytes in a line");
            bytes = bytes[(end + 1)..];
        }
    }

    private static Encoding? Unicode(ReadOnlySpan<byte> content) => content switch
    {
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(content) ? Encoding.UTF8 : null,
    };
}

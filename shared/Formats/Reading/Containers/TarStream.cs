namespace ArgoQc.Formats.Reading.Containers;

/// <summary>
/// A tar archive on its way to the library's reader, which allocates whatever size a PAX header or a long name claims. Each header is
/// checked here as it passes.
/// </summary>
internal sealed class TarStream(Stream source) : Stream
{
    public const int BlockBytes = 512;

    private const int MaxMetadataBytes = 1 << 20;
    private const int TypePlace = 156;
    private const int SizePlace = 124;
    private const int SizeBytes = 12;

    private long _position;
    private long _nextHeader;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    /// <summary>The next header follows so many bytes. Only the reader knows a member's size, since a PAX header may replace it.</summary>
    public void ExpectHeaderAfter(long bytes) => _nextHeader = (_position + bytes + BlockBytes - 1) / BlockBytes * BlockBytes;

    public override int Read(Span<byte> buffer)
    {
        var isHeader = _position == _nextHeader;
        var read = source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        _position += read;
        if (isHeader && read == BlockBytes)
        {
            CheckHeader(buffer);
        }

        return read;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>In octal digits, or in binary if the first bit is set, which only sizes of gigabytes need.</summary>
    private static long ParseSize(ReadOnlySpan<byte> field)
    {
        if (field[0] > sbyte.MaxValue)
        {
            return long.MaxValue;
        }

        long size = 0;
        foreach (var digit in field)
        {
            if (char.IsAsciiDigit((char)digit))
            {
                size = (8 * size) + (digit - '0');
            }
        }

        return size;
    }

    private void CheckHeader(ReadOnlySpan<byte> header)
    {
        // PAX attributes of one member or of all, and GNU's long names of a member or of a link's target.
        var isMetadata = (char)header[TypePlace] is 'x' or 'g' or 'L' or 'K';
        if (isMetadata)
        {
            var size = ParseSize(header.Slice(SizePlace, SizeBytes));
            Limits.Check(size, MaxMetadataBytes, "bytes in a member's name or attributes");
            Limits.CheckArchiveBytes(_position + size);
            ExpectHeaderAfter(size);
        }
    }
}

namespace ArgoQc.Formats.Reading.Tables;

/// <summary>
/// Passes over Parquet's footer or a page's header, which are in Thrift's compact encoding. The library allocates whatever length they
/// claim, so the lengths are first checked here against the bytes that are there.
/// </summary>
internal ref struct ThriftScanner(ReadOnlySpan<byte> bytes)
{
    private const int MaxDepth = 16;

    private ReadOnlySpan<byte> _rest = bytes;

    private enum Kind
    {
        Stop,
        True,
        False,
        Byte,
        Short,
        Int,
        Long,
        Double,
        Binary,
        List,
        Set,
        Struct = 12,
    }

    public readonly int Remaining => _rest.Length;

    public static UnreadableFileException Damaged() => new("damaged Parquet: a length does not fit the file");

    /// <param name="numbers">Gets the whole numbers, in the order in which they stand.</param>
    public void SkipStruct(List<long>? numbers = null, int depth = 0)
    {
        if (depth > MaxDepth)
        {
            throw Damaged();
        }

        for (var head = Take(1)[0]; (Kind)(head & 15) != Kind.Stop; head = Take(1)[0])
        {
            if (head >> 4 == 0)
            {
                Unsigned();
            }

            // A field's type is itself the value of a Boolean.
            if ((Kind)(head & 15) is not (Kind.True or Kind.False))
            {
                Skip((Kind)(head & 15), numbers, depth);
            }
        }
    }

    private void Skip(Kind kind, List<long>? numbers, int depth)
    {
        switch (kind)
        {
            case Kind.True or Kind.False or Kind.Byte:
                Take(1);
                break;
            case Kind.Short or Kind.Int or Kind.Long:
                var zigzag = Unsigned();
                numbers?.Add((long)(zigzag >> 1) ^ -(long)(zigzag & 1));
                break;
            case Kind.Double:
                Take(sizeof(double));
                break;
            case Kind.Binary:
                Take(Unsigned());
                break;
            case Kind.List or Kind.Set when depth < MaxDepth:
                var head = Take(1)[0];
                var count = head >> 4 == 15 ? Unsigned() : (ulong)(head >> 4);
                for (; count > 0; count--)
                {
                    Skip((Kind)(head & 15), numbers: null, depth + 1);
                }

                break;
            case Kind.Struct:
                SkipStruct(numbers, depth + 1);
                break;
            default:
                throw Damaged();
        }
    }

    private ulong Unsigned()
    {
        ulong value = 0;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var part = Take(1)[0];
            value |= (ulong)(part & 127) << shift;
            if (part < 128)
            {
                return value;
            }
        }

        throw Damaged();
    }

    private ReadOnlySpan<byte> Take(ulong count)
    {
        if (count > (ulong)_rest.Length)
        {
            throw Damaged();
        }

        var taken = _rest[..(int)count];
        _rest = _rest[(int)count..];
        return taken;
    }
}

using System.Buffers.Binary;
using System.Text;

namespace ArgoQc.NetCdf;

/// <summary>Parses classic NetCDF. Every count and size is checked against the file before anything is allocated for it.</summary>
public sealed class ClassicReader
{
    // The netCDF library's own limits on the items of a header, and on the dimensions of a variable.
    private const int MaxItems = 8192;
    private const int MaxRank = 1024;
    private const int MaxNameBytes = 256;

    private readonly ReadOnlyMemory<byte> _content;
    private readonly int _version;
    private int _position = 4;

    private ClassicReader(ReadOnlyMemory<byte> content)
    {
        _content = content;
        _version = content.Span[3];
    }

    /// <exception cref="InvalidDataException">The file is cut off or damaged.</exception>
    public static ClassicFile Read(ReadOnlyMemory<byte> content)
    {
        if (!ClassicFile.Matches(content.Span))
        {
            throw new InvalidDataException("not a classic NetCDF file");
        }

        return new ClassicReader(content).ReadFile();
    }

    private static InvalidDataException Damaged(string cause) => new($"damaged NetCDF header: {cause}");

    private ClassicFile ReadFile()
    {
        if (_version is not (1 or 2 or 5))
        {
            throw new InvalidDataException($"unknown NetCDF format CDF-{_version}");
        }

        var records = ReadInteger(wide: _version == 5);
        var dimensions = ReadList(ClassicFile.DimensionTag, ReadDimension);
        var attributes = ReadList(ClassicFile.AttributeTag, ReadAttribute);
        var entries = ReadList(ClassicFile.VariableTag, () => ReadEntry(dimensions));

        var recordEntries = entries.FindAll(entry => entry.IsRecord);
        var recordSize = ClassicFile.RecordSizeOf(recordEntries.ConvertAll(entry => entry.SlabSize));
        if (records == -1)
        {
            // A file that was streamed leaves the count open.
            records = recordSize == 0 ? 0 : Math.Max(0, _content.Length - recordEntries[0].Begin) / recordSize;
        }

        if (records is < 0 or > int.MaxValue)
        {
            throw Damaged($"it claims {records} records");
        }

        CheckExtents(entries, records, recordSize);
        dimensions = dimensions.ConvertAll(dimension => dimension.IsRecord ? dimension with { Length = (int)records } : dimension);
        var offsets = new Dictionary<Variable, long>();
        var variables = entries.ConvertAll(entry =>
        {
            var shape = Array.ConvertAll(entry.DimensionIds, id => dimensions[id]);
            var variable = new Variable(entry.Name, entry.Type, shape, entry.Attributes, () => Load(entry, (int)records, recordSize));
            offsets[variable] = entry.Begin;
            return variable;
        });
        return new ClassicFile(_version, new Dataset(dimensions, attributes, variables), offsets, recordSize);
    }

    private void CheckExtents(List<Entry> entries, long records, long recordSize)
    {
        Int128 needed = 0;
        Int128 total = 0;
        foreach (var entry in entries)
        {
            var slabs = entry.IsRecord ? records : 1;
            if (slabs > 0)
            {
                if (entry.Begin < _position)
                {
                    throw Damaged($"{entry.Name} starts inside the header");
                }

                needed = Int128.Max(needed, entry.Begin + ((Int128)(slabs - 1) * recordSize) + entry.SlabSize);
                total += (Int128)slabs * entry.SlabSize;
            }
        }

        if (needed > _content.Length)
        {
            throw new InvalidDataException($"cut off: its header describes {needed:N0} bytes, but it has {_content.Length:N0}");
        }

        if (total > _content.Length)
        {
            throw Damaged("its variables overlap");
        }
    }

    private ReadOnlyMemory<byte> Load(Entry entry, int records, long recordSize)
    {
        if (!entry.IsRecord)
        {
            return _content.Slice((int)entry.Begin, (int)entry.SlabSize);
        }

        var data = new byte[records * entry.SlabSize];
        for (var record = 0; record < records; record++)
        {
            _content.Span.Slice((int)(entry.Begin + (record * recordSize)), (int)entry.SlabSize)
                .CopyTo(data.AsSpan(record * (int)entry.SlabSize));
        }

        return data;
    }

    private List<T> ReadList<T>(int expectedTag, Func<T> readItem)
    {
        var tag = ReadInteger(wide: false);
        var count = ReadCount(MaxItems, "items in a list");
        if (tag != expectedTag && (tag != 0 || count != 0))
        {
            throw Damaged($"unexpected tag {tag} before byte {_position}");
        }

        var items = new List<T>();
        while (items.Count < count)
        {
            items.Add(readItem());
        }

        return items;
    }

    private Dimension ReadDimension()
    {
        var name = ReadName();
        var length = ReadCount(int.MaxValue, "values along a dimension");
        return new Dimension(name, length, IsRecord: length == 0);
    }

    private NetCdfAttribute ReadAttribute()
    {
        var name = ReadName();
        var type = ReadType();
        return new NetCdfAttribute(name, type, TakePadded((long)ReadCount(int.MaxValue, "values in an attribute") * type.Size()));
    }

    private Entry ReadEntry(List<Dimension> dimensions)
    {
        var name = ReadName();
        var ids = new int[ReadCount(MaxRank, "dimensions of a variable")];
        for (var i = 0; i < ids.Length; i++)
        {
            var id = ReadInteger(wide: _version == 5);
            if (id < 0 || id >= dimensions.Count || (i > 0 && dimensions[(int)id].IsRecord))
            {
                throw Damaged($"{name} has an impossible dimension");
            }

            ids[i] = (int)id;
        }

        var attributes = ReadList(ClassicFile.AttributeTag, ReadAttribute);
        var type = ReadType();
        ReadInteger(wide: _version == 5); // The stored size is redundant, and wrong for large variables.
        var begin = ReadInteger(wide: _version != 1);
        if (begin < 0)
        {
            throw Damaged($"{name} starts before the file");
        }

        var shape = Array.ConvertAll(ids, id => dimensions[id]);
        var isRecord = shape.Length > 0 && shape[0].IsRecord;
        return new Entry(name, type, ids, attributes, begin, ClassicFile.SlabSize(type, shape), isRecord);
    }

    private NetCdfType ReadType()
    {
        var code = ReadInteger(wide: false);
        var lastType = _version == 5 ? NetCdfType.UInt64 : NetCdfType.Double;
        if (code < 1 || code > (int)lastType)
        {
            throw Damaged($"unknown type {code}");
        }

        return (NetCdfType)code;
    }

    private string ReadName() => Encoding.UTF8.GetString(TakePadded(ReadCount(MaxNameBytes, "bytes in a name")).Span);

    private int ReadCount(int max, string what)
    {
        var count = ReadInteger(wide: _version == 5);
        if (count < 0 || count > max)
        {
            throw Damaged($"it claims {(ulong)count:N0} {what}");
        }

        return (int)count;
    }

    private long ReadInteger(bool wide) =>
        wide ? BinaryPrimitives.ReadInt64BigEndian(TakePadded(8).Span) : BinaryPrimitives.ReadInt32BigEndian(TakePadded(4).Span);

    private ReadOnlyMemory<byte> TakePadded(long size)
    {
        if (ClassicFile.Padded(size) > _content.Length - _position)
        {
            throw new InvalidDataException($"cut off: it ends after {_content.Length:N0} bytes, inside its NetCDF header");
        }

        var taken = _content.Slice(_position, (int)size);
        _position += (int)ClassicFile.Padded(size);
        return taken;
    }

    private sealed record Entry(
        string Name, NetCdfType Type, int[] DimensionIds, List<NetCdfAttribute> Attributes, long Begin, long SlabSize, bool IsRecord);
}

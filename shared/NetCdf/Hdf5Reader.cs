using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace ArgoQc.NetCdf;

/// <summary>
/// Reads the root group of a NetCDF-4 file into the classic data model. Strings become characters along one more dimension.
/// </summary>
public sealed class Hdf5Reader
{
    private const long MaxVariableBytes = 512 << 20;
    private const long MaxLoadedBytes = 1 << 30;
    private const long MaxAttributeBytes = 16 << 20;
    private const ulong MinFileBytes = 64;

    // Deflate makes at most so many bytes of one. Values that were never written take no room at all, and get the allowance.
    private const long BestRatio = 1032;
    private const long UnwrittenBytes = 32 << 20;

    // The most text that one read of a variable's strings may give.
    private const int BatchBytes = 8 << 20;

    private static readonly string[] Bookkeeping =
        ["CLASS", "NAME", "DIMENSION_LIST", "REFERENCE_LIST", "_Netcdf4Dimid", "_Netcdf4Coordinates", "_NCProperties", "_nc3_strict"];

    private readonly NativeFile _file;
    private readonly Dictionary<string, Dimension> _dimensions = [];
    private readonly Dictionary<NativeObjectReference1, string> _scaleNames = [];
    private readonly int _fileBytes;
    private readonly int _longestString;
    private long _loadedBytes;

    private Hdf5Reader(byte[] content)
    {
        _fileBytes = content.Length;
        _longestString = Hdf5Heaps.LongestObject(content);
        _file = H5File.Open(new Hdf5Stream(content));
    }

    private long BytesLeft => Math.Min(MaxLoadedBytes, UnwrittenBytes + (BestRatio * _fileBytes)) - _loadedBytes;

    public static bool Matches(ReadOnlySpan<byte> content) => content is [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    /// <exception cref="InvalidDataException">The file is cut off or damaged. Loading a variable may throw this too.</exception>
    public static Dataset Read(byte[] content)
    {
        CheckLength(content);
        return Hdf5Refusal.Guarded("its header", () => new Hdf5Reader(content).ReadRoot());
    }

    private static void CheckLength(ReadOnlySpan<byte> content)
    {
        var length = DeclaredLength(content);
        if (length > (ulong)content.Length)
        {
            throw new InvalidDataException($"cut off: this NetCDF-4 file needs {length:N0} bytes, but it has {content.Length:N0}");
        }
    }

    /// <summary>The superblock holds the file's length, at a place that depends on its version.</summary>
    private static ulong DeclaredLength(ReadOnlySpan<byte> content)
    {
        if ((ulong)content.Length < MinFileBytes)
        {
            return MinFileBytes;
        }

        var version = content[8];
        var offsetSize = content[version < 2 ? 13 : 9];
        var place = version switch
        {
            0 => 40,
            1 => 44,
            _ => 28,
        };
        return offsetSize == sizeof(ulong) ? BinaryPrimitives.ReadUInt64LittleEndian(content[place..]) : MinFileBytes;
    }

    private static NetCdfType? TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => NetCdfType.Float,
        (H5DataTypeClass.FloatingPoint, 8) => NetCdfType.Double,
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? NetCdfType.Byte : NetCdfType.UByte,
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? NetCdfType.Short : NetCdfType.UShort,
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? NetCdfType.Int : NetCdfType.UInt,
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? NetCdfType.Int64 : NetCdfType.UInt64,
        (H5DataTypeClass.String, _) => NetCdfType.Char,
        (H5DataTypeClass.VariableLength, _) when type.VariableLength.BaseType.Size == 1 => NetCdfType.Char,
        _ => null,
    };

    private static double Size(IEnumerable<ulong> extents, int itemSize) =>
        extents.Aggregate((double)itemSize, (size, extent) => size * extent);

    /// <summary>PureHDF gives little-endian values, and refuses a file that stores the other kind.</summary>
    private static byte[] ToBigEndian(byte[] data, IH5DataType type)
    {
        if (type.Size > 1)
        {
            for (var i = 0; i < data.Length; i += type.Size)
            {
                data.AsSpan(i, type.Size).Reverse();
            }
        }

        return data;
    }

    private static byte[] Bytes<T>(T[] values)
        where T : struct => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private static byte[] ReadValues(NativeDataset source)
    {
        var data = source.Type.Size switch
        {
            1 => source.Read<byte[]>(),
            2 => Bytes(source.Read<ushort[]>()),
            4 => Bytes(source.Read<uint[]>()),
            _ => Bytes(source.Read<ulong[]>()),
        };
        return ToBigEndian(data, source.Type);
    }

    private byte[] ReadValues(IH5Attribute attribute, NetCdfType type)
    {
        var size = Size(attribute.Space.Dimensions, attribute.Type.Size);
        if (attribute.Space.Type == H5DataspaceType.Null || size == 0)
        {
            return [];
        }

        // Any number of strings may refer to one long text.
        var most = attribute.Type.Class == H5DataTypeClass.VariableLength ? Size(attribute.Space.Dimensions, _longestString) : size;
        if (size > Math.Min(MaxAttributeBytes, _fileBytes) || most > BytesLeft)
        {
            throw Hdf5Refusal.Damaged($"the attribute {attribute.Name} claims {Math.Max(size, most):N0} bytes");
        }

        if (type == NetCdfType.Char)
        {
            return Encoding.UTF8.GetBytes(string.Join(' ', attribute.Read<string[]>()));
        }

        var data = attribute.Type.Size switch
        {
            1 => attribute.Read<byte[]>(),
            2 => Bytes(attribute.Read<ushort[]>()),
            4 => Bytes(attribute.Read<uint[]>()),
            _ => Bytes(attribute.Read<ulong[]>()),
        };
        return ToBigEndian(data, attribute.Type);
    }

    private List<NetCdfAttribute> ReadAttributes(IH5Object owner)
    {
        var attributes = new List<NetCdfAttribute>();
        foreach (var attribute in owner.Attributes().OrderBy(attribute => attribute.Name, StringComparer.Ordinal))
        {
            if (Bookkeeping.Contains(attribute.Name) || TypeOf(attribute.Type) is not { } type)
            {
                continue;
            }

            attributes.Add(new NetCdfAttribute(attribute.Name, type, ReadValues(attribute, type)));
            _loadedBytes += attributes[^1].Data.Length;
        }

        return attributes;
    }

    private Dataset ReadRoot()
    {
        var sources = _file.Children().OfType<NativeDataset>().OrderBy(source => source.Name, StringComparer.Ordinal).ToList();
        if (sources.Find(source => Hdf5Internals.LiesElsewhere(source, _file)) is { } stray)
        {
            throw new Hdf5Refusal($"the values of {stray.Name} lie in another file, and are not read");
        }

        var arrays = sources.Where(source => !IsOnlyDimension(source) && TypeOf(source.Type) is not null)
            .Select(source => (Source: source, Names: DimensionNames(source))).ToList();

        // Along an unlimited dimension, each variable is only as long as was written.
        var lengths = arrays.SelectMany(array => array.Names.Zip(array.Source.Space.Dimensions))
            .ToLookup(pair => pair.First, pair => pair.Second);

        // Classic NetCDF has one unlimited dimension, which comes first in its variables.
        var recordName = arrays.Where(array => array.Source.Space.MaxDimensions is [ulong.MaxValue, ..]).Select(array => array.Names[0])
            .FirstOrDefault(name => !arrays.Exists(array => array.Names.Skip(1).Contains(name)));
        foreach (var extents in lengths)
        {
            if (extents.Max() > int.MaxValue)
            {
                throw Hdf5Refusal.Damaged($"it claims {extents.Max():N0} values along a dimension");
            }

            _dimensions[extents.Key] = new Dimension(extents.Key, (int)extents.Max(), IsRecord: extents.Key == recordName);
        }

        var variables = arrays.ConvertAll(array => ToVariable(array.Source, [.. array.Names.Select(name => _dimensions[name])]));
        return new Dataset([.. _dimensions.Values], ReadAttributes(_file), variables);
    }

    private static bool IsOnlyDimension(NativeDataset source) =>
        source.AttributeExists("NAME")
            && source.Attribute("NAME").Read<string>().StartsWith("This is a netCDF dimension", StringComparison.Ordinal);

    private string[] DimensionNames(NativeDataset source)
    {
        var scales = source.AttributeExists("DIMENSION_LIST") ? source.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>() : [];
        string Name(ulong extent, int axis)
        {
            if (scales.ElementAtOrDefault(axis) is [var scale, ..])
            {
                return ScaleName(scale);
            }

            // A coordinate variable is its own dimension.
            return axis == 0 && source.AttributeExists("CLASS") ? source.Name : $"length{extent}";
        }

        return [.. source.Space.Dimensions.Select(Name)];
    }

    private string ScaleName(NativeObjectReference1 scale)
    {
        if (!_scaleNames.TryGetValue(scale, out var name))
        {
            name = _file.Get(scale).Name;
            _scaleNames[scale] = name;
        }

        return name;
    }

    private Variable ToVariable(NativeDataset source, Dimension[] shape)
    {
        var type = TypeOf(source.Type) ?? NetCdfType.Char;
        var attributes = ReadAttributes(source);
        if (type == NetCdfType.Char && source.Type.Size > 1)
        {
            return FromStrings(source, shape, attributes);
        }

        var fill = NetCdfAttribute.Find(attributes, "_FillValue") is { } given && given.Type == type && given.Data.Length == type.Size()
            ? given.Data.ToArray()
            : type.Encode(type.DefaultFill());
        ReadOnlyMemory<byte> Load()
        {
            var hasValues = Reserve(source, shape, type.Size());
            return Extend(hasValues ? ReadValues(source) : [], source, shape, fill);
        }

        return new Variable(source.Name, type, shape, attributes, () => Hdf5Refusal.Guarded(source.Name, Load));
    }

    private Variable FromStrings(NativeDataset source, Dimension[] shape, List<NetCdfAttribute> attributes)
    {
        var texts = Reserve(source, shape, 4 * source.Type.Size) ? ReadStrings(source) : [];
        var width = texts.Select(text => Encoding.UTF8.GetByteCount(text ?? "")).Append(1).Max();
        if (width > 1)
        {
            shape = [.. shape, Characters(width)];
        }

        Reserve(source, shape, itemSize: 1);
        var data = new byte[texts.Length * width];
        data.AsSpan().Fill((byte)' ');
        for (var i = 0; i < texts.Length; i++)
        {
            Encoding.UTF8.GetBytes(texts[i], data.AsSpan(i * width));
        }

        attributes.RemoveAll(attribute => attribute.Name == "_FillValue");
        return new Variable(source.Name, NetCdfType.Char, shape, [.. attributes, new("_FillValue", " ")],
            () => Hdf5Refusal.Guarded(source.Name, () => Extend(data, source, shape, " "u8.ToArray())));
    }

    /// <summary>Any number of strings may refer to one long text, so they are read in batches, and counted in between.</summary>
    private string?[] ReadStrings(NativeDataset source)
    {
        var extents = source.Space.Dimensions;
        if (source.Type.Class != H5DataTypeClass.VariableLength || extents.Length == 0)
        {
            return source.Read<string?[]>();
        }

        var rowBytes = Math.Max(1, Size(extents[1..], _longestString));
        var batch = (ulong)Math.Max(1, BatchBytes / rowBytes);
        var texts = new List<string?>();
        long characters = 0;
        for (ulong row = 0; row < extents[0]; row += batch)
        {
            // A sound file stores each string by itself.
            if (rowBytes > BytesLeft || characters > _fileBytes + BatchBytes)
            {
                throw ClaimsTooMuch(source);
            }

            ulong[] starts = [row, .. new ulong[extents.Length - 1]];
            ulong[] lengths = [Math.Min(batch, extents[0] - row), .. extents[1..]];
            var read = source.Read<string?[]>(new HyperslabSelection(extents.Length, starts, lengths));
            characters += read.Sum(text => (long)(text?.Length ?? 0));
            texts.AddRange(read);
        }

        return [.. texts];
    }

    private static Hdf5Refusal ClaimsTooMuch(NativeDataset source) =>
        Hdf5Refusal.Damaged($"{source.Name} claims far more values than the file can hold");

    /// <summary>Checks that the values may be loaded, since compression hides their size. False if there are none.</summary>
    private bool Reserve(NativeDataset source, Dimension[] shape, int itemSize)
    {
        var size = Size(shape.Select(dimension => (ulong)dimension.Length), itemSize);
        var chunk = source.Layout.Class == H5DataLayoutClass.Chunked ? Size(source.Layout.Chunks, source.Type.Size) : 0;
        if (Math.Max(size, chunk) > MaxVariableBytes || _loadedBytes + size > MaxLoadedBytes)
        {
            throw new Hdf5Refusal(
                $"{source.Name} unpacks to more than the limit of {MaxVariableBytes >> 20} MiB, or twice that with the others");
        }

        if (Math.Max(size, chunk) > BytesLeft)
        {
            throw ClaimsTooMuch(source);
        }

        _loadedBytes += (long)size;
        return source.Space.Type != H5DataspaceType.Null && Size(source.Space.Dimensions, 1) > 0;
    }

    /// <summary>Fills up a variable that is shorter than its first dimension.</summary>
    private static ReadOnlyMemory<byte> Extend(byte[] data, NativeDataset source, Dimension[] shape, byte[] fill)
    {
        var size = (int)Size(shape.Select(dimension => (ulong)dimension.Length), fill.Length);
        if (data.Length == size)
        {
            return data;
        }

        if (data.Length > 0 && source.Space.Dimensions.Zip(shape).Skip(1).Any(axis => axis.First != (ulong)axis.Second.Length))
        {
            throw new Hdf5Refusal($"unsupported NetCDF-4: {source.Name} does not fill its inner dimensions");
        }

        var whole = new byte[size];
        data.CopyTo(whole, 0);
        for (var i = data.Length; i < size; i++)
        {
            whole[i] = fill[i % fill.Length];
        }

        return whole;
    }

    private Dimension Characters(int width)
    {
        var name = $"STRING{width}";
        if (_dimensions.TryGetValue(name, out var taken) && taken.Length != width)
        {
            name += "_";
        }

        _dimensions[name] = new Dimension(name, width);
        return _dimensions[name];
    }
}

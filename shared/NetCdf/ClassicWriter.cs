using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace ArgoQc.NetCdf;

/// <summary>Writes classic NetCDF.</summary>
public sealed class ClassicWriter
{
    // More than any disk takes, and little enough that no sum overflows.
    private const long MostSlabBytes = 1L << 44;

    private readonly ArrayBufferWriter<byte> _header = new();
    private readonly int _version;

    private ClassicWriter(int version) => _version = version;

    /// <param name="version">1, 2 or 5, for CDF-1 and so on. A dataset with a type that only CDF-5 has is written as that.</param>
    /// <exception cref="InvalidDataException">The dataset does not fit the format.</exception>
    public static byte[] Write(Dataset dataset, int version = 1)
    {
        var attributes = dataset.Variables.SelectMany(variable => variable.Attributes).Concat(dataset.Attributes);
        var types = attributes.Select(attribute => attribute.Type).Concat(dataset.Variables.Select(variable => variable.Type));
        if (types.Any(type => type > NetCdfType.Double))
        {
            version = 5;
        }

        var records = dataset.Dimensions.FirstOrDefault(dimension => dimension.IsRecord)?.Length ?? 0;
        var (offsets, recordStart) = Lay(dataset, version);
        var recordSize = ClassicFile.RecordSizeOf([.. dataset.Variables.Where(variable => variable.IsRecord).Select(Slab)]);
        var content = ClassicFile.Allocate(recordStart + ((double)records * recordSize));
        new ClassicWriter(version).Header(dataset, records, offsets).CopyTo(content);
        var file = new ClassicFile(version, dataset, offsets, recordSize);
        foreach (var variable in dataset.Variables)
        {
            file.Put(variable, variable.Data.Span, variable.IsRecord ? records : 1, content);
        }

        return content;
    }

    /// <summary>Writes CDF-2, or CDF-5 if a variable is too large for that. A record dimension must be empty.</summary>
    public static void Write(IReadOnlyList<NetCdfAttribute> attributes, IReadOnlyList<StreamedVariable> variables, Stream output)
    {
        var declared = variables.Select(one => new Variable(one.Name, one.Type, one.Dimensions, one.Attributes, () => default)).ToList();
        var dataset = new Dataset([.. variables.SelectMany(variable => variable.Dimensions).Distinct()], attributes, declared);
        if (dataset.Dimensions.Any(dimension => dimension is { IsRecord: true, Length: > 0 }))
        {
            throw new ArgumentException("Records cannot be streamed.", nameof(variables));
        }

        var version = declared.Exists(variable => ClassicFile.Padded(Slab(variable)) > int.MaxValue) ? 5 : 2;
        output.Write(new ClassicWriter(version).Header(dataset, records: 0, Lay(dataset, version).Offsets));
        foreach (var (variable, streamed) in declared.Zip(variables).Where(pair => !pair.First.IsRecord))
        {
            streamed.WriteValues(output);
            output.Write(new byte[ClassicFile.Padded(Slab(variable)) - Slab(variable)]);
        }
    }

    private static (Dictionary<Variable, long> Offsets, long RecordStart) Lay(Dataset dataset, int version)
    {
        var offsets = dataset.Variables.ToDictionary(variable => variable, _ => 0L);

        // The header's length does not depend on the numbers in it, so a first pass with zeros measures it.
        long end = new ClassicWriter(version).Header(dataset, records: 0, offsets).Length;
        var recordStart = end;
        foreach (var variable in dataset.Variables.OrderBy(variable => variable.IsRecord))
        {
            offsets[variable] = end;
            end += ClassicFile.Padded(Slab(variable));
            if (!variable.IsRecord)
            {
                recordStart = end;
            }
        }

        return (offsets, recordStart);
    }

    /// <summary>Unlike <see cref="ClassicFile.SlabSize"/>, it is exact beyond the size of a file that is read.</summary>
    private static long Slab(Variable variable)
    {
        var elements = variable.Dimensions.Where(dimension => !dimension.IsRecord).Aggregate(1.0, (count, one) => count * one.Length);
        return (long)Math.Min(elements * variable.Type.Size(), MostSlabBytes);
    }

    private ReadOnlySpan<byte> Header(Dataset dataset, int records, Dictionary<Variable, long> offsets)
    {
        _header.Write([(byte)'C', (byte)'D', (byte)'F', (byte)_version]);
        WriteCount(records);
        WriteList(ClassicFile.DimensionTag, dataset.Dimensions, dimension =>
        {
            if (!dimension.IsRecord && dimension.Length <= 0)
            {
                throw Unfit($"{dimension.Name} has no length");
            }

            WriteName(dimension.Name);
            WriteCount(dimension.IsRecord ? 0 : dimension.Length);
        });
        WriteList(ClassicFile.AttributeTag, dataset.Attributes, WriteAttribute);
        var dimensions = dataset.Dimensions.ToList();
        WriteList(ClassicFile.VariableTag, dataset.Variables, variable =>
        {
            WriteName(variable.Name);
            WriteCount(variable.Dimensions.Count);
            foreach (var dimension in variable.Dimensions)
            {
                var id = dimensions.IndexOf(dimension);
                if (id < 0)
                {
                    throw Unfit($"{variable.Name} has an unknown dimension");
                }

                WriteCount(id);
            }

            WriteList(ClassicFile.AttributeTag, variable.Attributes, WriteAttribute);
            WriteInteger((int)variable.Type, wide: false);
            WriteCount(ClassicFile.Padded(Slab(variable)));
            WriteInteger(offsets[variable], wide: _version != 1);
        });
        return _header.WrittenSpan;
    }

    private static InvalidDataException Unfit(string cause) => new($"cannot be written as classic NetCDF: {cause}");

    private void WriteList<T>(int tag, IReadOnlyList<T> items, Action<T> writeItem)
    {
        WriteInteger(items.Count == 0 ? 0 : tag, wide: false);
        WriteCount(items.Count);
        foreach (var item in items)
        {
            writeItem(item);
        }
    }

    private void WriteAttribute(NetCdfAttribute attribute)
    {
        WriteName(attribute.Name);
        WriteInteger((int)attribute.Type, wide: false);
        WriteCount(attribute.Data.Length / attribute.Type.Size());
        WritePadded(attribute.Data.Span);
    }

    private void WriteName(string name)
    {
        var bytes = Encoding.UTF8.GetBytes(name);
        WriteCount(bytes.Length);
        WritePadded(bytes);
    }

    private void WriteCount(long count) => WriteInteger(count, wide: _version == 5);

    private void WriteInteger(long value, bool wide)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, value);
        _header.Write(wide ? bytes : bytes[sizeof(int)..]);
    }

    private void WritePadded(ReadOnlySpan<byte> bytes)
    {
        _header.Write(bytes);
        _header.Write("\0\0\0"u8[..(int)(ClassicFile.Padded(bytes.Length) - bytes.Length)]);
    }
}

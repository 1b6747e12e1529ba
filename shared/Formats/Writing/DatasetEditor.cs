using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing;

/// <summary>Changes values of a dataset, and grows its dimensions, without touching the bytes that it was read from.</summary>
internal sealed class DatasetEditor(Dataset original)
{
    private readonly List<Dimension> _dimensions = [.. original.Dimensions];
    private readonly List<Variable> _variables = [.. original.Variables];
    private readonly List<NetCdfAttribute> _attributes = [.. original.Attributes];
    private readonly Dictionary<Variable, byte[]> _edited = [];

    public Dataset Result => new(_dimensions, _attributes, _variables);

    /// <summary>Adds a global attribute, in place of any of that name.</summary>
    public void SetAttribute(string name, string text)
    {
        _attributes.RemoveAll(attribute => attribute.Name == name);
        _attributes.Add(new NetCdfAttribute(name, text));
    }

    /// <summary>Adds the variables that the dataset lacks.</summary>
    public void AddMissing(Dataset additions)
    {
        foreach (var variable in additions.Variables.Where(variable => Result[variable.Name] is null))
        {
            var shape = variable.Dimensions.Select(Adopt).ToList();
            _variables.Add(Filled(variable, shape));
        }
    }

    /// <summary>Lengthens a dimension that comes first in its variables. The new values are fill.</summary>
    public void Grow(Dimension dimension, int more)
    {
        var grown = dimension with { Length = checked(dimension.Length + more) };
        _dimensions[_dimensions.IndexOf(dimension)] = grown;
        foreach (var variable in _variables.FindAll(variable => variable.Dimensions.Contains(dimension)))
        {
            if (variable.Dimensions.Skip(1).Contains(dimension))
            {
                throw new InvalidDataException($"{variable.Name} does not have {dimension.Name} as its first dimension");
            }

            var longer = Filled(variable, [grown, .. variable.Dimensions.Skip(1)]);
            variable.Data.CopyTo(_edited[longer]);
            Replace(variable, longer);
        }
    }

    /// <summary>Sets one cell, as text or as a number, whichever the variable holds. A variable that is absent is left so.</summary>
    /// <param name="cells">How many cells the variable has. Any dimension beyond those is the width of its text.</param>
    public void Set(string name, int index, int cells, string text, double number = double.NaN)
    {
        if (Result[name] is not { } variable)
        {
            return;
        }

        var width = variable.Count / cells;
        if (width == 0 || variable.Count % cells != 0 || (variable.Type != NetCdfType.Char && width != 1))
        {
            throw new InvalidDataException($"{variable.Name} does not have the shape that Argo gives it");
        }

        if (variable.Type != NetCdfType.Char)
        {
            var bytes = double.IsNaN(number) ? Fill(variable) : variable.Type.Encode(number);
            bytes.CopyTo(Editable(variable), index * variable.Type.Size());
        }
        else if (text.Length <= width)
        {
            DatasetBuilder.PutText(text, Editable(variable).AsSpan(index * width, width));
        }
        else
        {
            Widen(variable, cells, width, text.Length);
            Set(name, index, cells, text);
        }
    }

    /// <summary>
    /// Patches a copy of the file where its header can stay, which it can if only values and the number of records changed. Then every
    /// other byte stays too, padding included. Otherwise the file is written anew.
    /// </summary>
    /// <param name="source">The parsed file, if it is classic NetCDF.</param>
    public byte[] Save(ClassicFile? source, byte[] content)
    {
        if (source is null || !HasOriginalShape() || !RecordsComeLast(source, content.Length))
        {
            return ClassicWriter.Write(Result, source?.Version ?? 2);
        }

        var records = _dimensions.Find(dimension => dimension.IsRecord)?.Length ?? 0;
        var recordStart = original.Variables
            .Where(variable => variable.IsRecord)
            .Select(variable => source.Offsets[variable])
            .DefaultIfEmpty()
            .Min();
        var copy = ClassicFile.Allocate(Math.Max(content.Length, recordStart + ((double)records * source.RecordSize)));
        content.CopyTo(copy, 0);

        // The number of records follows the four bytes that name the format.
        var countType = source.Version == 5 ? NetCdfType.Int64 : NetCdfType.Int;
        countType.Encode(records).CopyTo(copy, 4);
        foreach (var (before, after) in original.Variables.Zip(_variables).Where(pair => pair.First != pair.Second))
        {
            source.Put(before, after.Data.Span, before.IsRecord ? records : 1, copy);
        }

        return copy;
    }

    /// <summary>Whether new records can simply follow the old. The format demands it, but a damaged header may say otherwise.</summary>
    private static bool RecordsComeLast(ClassicFile source, int length)
    {
        static long Size(Variable variable) => ClassicFile.SlabSize(variable.Type, variable.Dimensions);

        var extents = source.Offsets
            .Select(pair => (pair.Key.IsRecord, Start: pair.Value, End: pair.Value + Size(pair.Key)))
            .OrderBy(extent => extent.IsRecord)
            .ThenBy(extent => extent.Start)
            .ToList();
        var overlaps = extents.Zip(extents.Skip(1)).Any(pair => pair.First.End > pair.Second.Start);
        if (overlaps)
        {
            return false;
        }

        var first = extents.FindIndex(extent => extent.IsRecord);
        return first < 0 || (extents[first].Start <= length + 4096L && extents[^1].End - extents[first].Start <= source.RecordSize);
    }

    private static byte[] Fill(Variable variable)
    {
        if (variable.Attribute("_FillValue") is { } fill && fill.Type == variable.Type && fill.Data.Length == variable.Type.Size())
        {
            return fill.Data.ToArray();
        }

        return variable.Type == NetCdfType.Char ? [(byte)' '] : variable.Type.Encode(variable.Type.DefaultFill());
    }

    /// <summary>Whether nothing but values and the number of records has changed.</summary>
    private bool HasOriginalShape()
    {
        static bool IsSameDimension(Dimension before, Dimension after) => before == after || (before.IsRecord && after.IsRecord);

        static bool IsSameShape(Variable before, Variable after) =>
            before.Dimensions.Count == after.Dimensions.Count
            && before.Dimensions.Zip(after.Dimensions).All(pair => IsSameDimension(pair.First, pair.Second));

        return _variables.Count == original.Variables.Count
            && _attributes.SequenceEqual(original.Attributes)
            && _dimensions.Count == original.Dimensions.Count
            && original.Variables.Zip(_variables).All(pair => IsSameShape(pair.First, pair.Second));
    }

    /// <summary>The dataset's own dimension of that name, if it fits; else the dimension is added.</summary>
    private Dimension Adopt(Dimension wanted)
    {
        var own = _dimensions.Find(dimension => dimension.Name.Equals(wanted.Name, StringComparison.OrdinalIgnoreCase));
        if (own is not null)
        {
            return wanted.IsRecord || own.Length == wanted.Length ? own : Adopt(wanted with { Name = wanted.Name + "_" });
        }

        _dimensions.Add(wanted with { IsRecord = wanted.IsRecord && !_dimensions.Exists(dimension => dimension.IsRecord) });
        return _dimensions[^1];
    }

    private Variable Filled(Variable like, IReadOnlyList<Dimension> shape)
    {
        var fill = Fill(like);
        var data = ClassicFile.Allocate(shape.Aggregate((double)fill.Length, (size, dimension) => size * dimension.Length));
        for (var i = 0; i < data.Length; i++)
        {
            data[i] = fill[i % fill.Length];
        }

        var filled = like.With(data, shape);
        _edited[filled] = data;
        return filled;
    }

    private byte[] Editable(Variable variable)
    {
        if (!_edited.TryGetValue(variable, out var data))
        {
            data = variable.Data.ToArray();
            var copy = variable.With(data);
            _edited[copy] = data;
            Replace(variable, copy);
        }

        return data;
    }

    /// <summary>A file that held strings has only as much room as its longest.</summary>
    private void Widen(Variable variable, int cells, int width, int newWidth)
    {
        var hasWidth = variable.Dimensions is [.., var last] && last.Length == width
            && (width > 1 || last.Name.StartsWith("string", StringComparison.OrdinalIgnoreCase));
        var wider = Filled(variable, [.. variable.Dimensions.SkipLast(hasWidth ? 1 : 0), Adopt(DatasetBuilder.Characters(newWidth))]);
        if (wider.Count != (long)cells * newWidth)
        {
            throw new InvalidDataException($"{variable.Name} does not have the shape that Argo gives it");
        }

        for (var cell = 0; cell < cells; cell++)
        {
            variable.Data.Span.Slice(cell * width, width).CopyTo(_edited[wider].AsSpan(cell * newWidth));
        }

        Replace(variable, wider);
    }

    private void Replace(Variable before, Variable after)
    {
        _variables[_variables.IndexOf(before)] = after;
        _edited.Remove(before);
    }
}

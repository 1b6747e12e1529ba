using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;

namespace ArgoQc.NetCdf;

/// <summary>
/// Reads a variable by the CF conventions: fill, <c>missing_value</c> and infinity become NaN, and packed values are unpacked.
/// It never masks by <c>valid_min</c> or <c>valid_max</c>, since quality control needs the outliers.
/// </summary>
public sealed class NumberReader
{
    private readonly NetCdfType _type;
    private readonly ReadOnlyMemory<byte> _data;
    private readonly double _fill;
    private readonly double _missing;
    private readonly double _scale;
    private readonly double _offset;

    public NumberReader(Variable variable)
    {
        if (variable.Type == NetCdfType.Char)
        {
            throw new InvalidDataException($"{variable.Name} holds text where numbers belong");
        }

        _type = variable.Type;
        _data = variable.Data;
        _fill = variable.Attribute("_FillValue")?.Number ?? _type.DefaultFill();
        _missing = variable.Attribute("missing_value")?.Number ?? double.NaN;
        _scale = AsWritten(variable.Attribute("scale_factor")) ?? 1;
        _offset = AsWritten(variable.Attribute("add_offset")) ?? 0;
    }

    public double this[int index]
    {
        get
        {
            var stored = _type.Read(_data.Span[(index * _type.Size())..]);
            return stored == _fill || stored == _missing || !double.IsFinite(stored) ? double.NaN : (stored * _scale) + _offset;
        }
    }

    public void Read(int start, Span<float> values)
    {
        if (_type != NetCdfType.Float || _scale != 1 || _offset != 0)
        {
            for (var i = 0; i < values.Length; i++)
            {
                var value = (float)this[start + i];
                values[i] = float.IsFinite(value) ? value : float.NaN;
            }

            return;
        }

        // Nearly every measurement takes this route.
        var stored = MemoryMarshal.Cast<byte, int>(_data.Span).Slice(start, values.Length);
        BinaryPrimitives.ReverseEndianness(stored, MemoryMarshal.Cast<float, int>(values));
        var singleFill = (float)_fill;
        var singleMissing = (float)_missing;
        foreach (ref var value in values)
        {
            if (value == singleFill || value == singleMissing || !float.IsFinite(value))
            {
                value = float.NaN;
            }
        }
    }

    // A scale of 0.001f means 0.001. Widening it bit for bit would unpack 35123 to a neighbour of 35.123f.
    private static double? AsWritten(NetCdfAttribute? attribute) => attribute is { Type: NetCdfType.Float, Number: { } number }
        ? double.Parse(((float)number).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : attribute?.Number;
}

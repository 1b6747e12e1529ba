using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Layouts;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing;

/// <summary>A NetCDF variable of Argo's flags while they are being set: the file's own, or a new one.</summary>
internal sealed class FlagVariable
{
    public const string Conventions = "Argo reference table 2";

    private const string Meanings =
        "no_qc_performed good_data probably_good_data probably_bad_data bad_data value_changed estimated missing";

    private readonly byte[] _data;
    private readonly RowValues _values;

    /// <exception cref="InvalidDataException">It has no value for each level.</exception>
    public FlagVariable(Variable variable, RowLayout layout)
    {
        _data = variable.Data.ToArray();
        Variable = variable.With(_data);
        _values = layout.ValuesOf(Variable) ?? throw new InvalidDataException($"{variable.Name} does not have the shape of its values");
    }

    public Variable Variable { get; }

    /// <summary>Whether a doubt has been cast or taken back.</summary>
    public bool IsChanged { get; private set; }

    /// <summary>An empty one, in which every value is untested.</summary>
    public static Variable Create(string name, Variable flagged)
    {
        var data = new byte[flagged.Count];
        NetCdfAttribute[] attributes =
        [
            new("long_name", $"quality flag of {flagged.Name}"),
            new("standard_name", "quality_flag"),
            new("conventions", Conventions),
            new("flag_values", NetCdfType.Byte, new byte[] { 0, 1, 2, 3, 4, 5, 8, 9 }),
            new("flag_meanings", Meanings),
        ];
        return new Variable(name, NetCdfType.Byte, flagged.Dimensions, attributes, () => data);
    }

    public Flag this[int row]
    {
        get => _values.FlagAt(row);
        set
        {
            var old = this[row];
            if (value == old || value.ToDigit() is not { } digit || _values.OffsetOf(row) is not { } offset)
            {
                return;
            }

            ReadOnlySpan<byte> bytes = Variable.Type == NetCdfType.Char ? [(byte)value] : Variable.Type.Encode(digit);
            bytes.CopyTo(_data.AsSpan(offset));
            IsChanged |= value.IsDoubt() || old.IsDoubt();
        }
    }
}

using System.Text;

namespace ArgoQc.NetCdf;

/// <summary>An array in a NetCDF file. Its values are loaded when first asked for, as most variables never are.</summary>
/// <param name="load">Gives all values, big-endian, the last dimension varying fastest.</param>
public sealed class Variable(
    string name,
    NetCdfType type,
    IReadOnlyList<Dimension> dimensions,
    IReadOnlyList<NetCdfAttribute> attributes,
    Func<ReadOnlyMemory<byte>> load)
{
    private readonly Lazy<ReadOnlyMemory<byte>> _data = new(load);

    public string Name => name;

    public NetCdfType Type => type;

    public IReadOnlyList<Dimension> Dimensions => dimensions;

    public IReadOnlyList<NetCdfAttribute> Attributes => attributes;

    public ReadOnlyMemory<byte> Data => _data.Value;

    public int Count => Data.Length / type.Size();

    public bool IsRecord => dimensions.Count > 0 && dimensions[0].IsRecord;

    /// <summary>Text up to its first NUL, without padding. Real files pad with both blanks and NULs.</summary>
    public static string Decode(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(" \0"u8);
        var end = text.IndexOf((byte)0);
        return Encoding.UTF8.GetString((end < 0 ? text : text[..end]).TrimEnd((byte)' '));
    }

    public NetCdfAttribute? Attribute(string attributeName) => NetCdfAttribute.Find(attributes, attributeName);

    public Variable With(ReadOnlyMemory<byte> newData, IReadOnlyList<Dimension>? newDimensions = null) =>
        new(name, type, newDimensions ?? dimensions, attributes, () => newData);

    /// <summary>All the characters as one text.</summary>
    public string Text() => type == NetCdfType.Char ? Decode(Data.Span) : "";
}

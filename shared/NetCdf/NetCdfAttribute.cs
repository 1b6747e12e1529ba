using System.Text;

namespace ArgoQc.NetCdf;

/// <param name="Data">The values, big-endian.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "Attribute is NetCDF's own word.")]
public sealed record NetCdfAttribute(string Name, NetCdfType Type, ReadOnlyMemory<byte> Data)
{
    public NetCdfAttribute(string name, string text)
        : this(name, NetCdfType.Char, Encoding.UTF8.GetBytes(text))
    {
    }

    public string? Text => Type == NetCdfType.Char ? Variable.Decode(Data.Span) : null;

    /// <summary>The first value, or null for text.</summary>
    public double? Number => Type == NetCdfType.Char || Data.IsEmpty ? null : Type.Read(Data.Span);

    public static NetCdfAttribute? Find(IReadOnlyList<NetCdfAttribute> attributes, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return attribute;
            }
        }

        return null;
    }
}

using System.Text;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Writing;

/// <summary>Collects variables as Argo declares them: text padded with blanks, and each with a long name and a fill value.</summary>
public sealed class DatasetBuilder
{
    private readonly List<Dimension> _dimensions = [];
    private readonly List<Variable> _variables = [];

    public static Dimension Characters(int width) => new(width == 14 ? "DATE_TIME" : $"STRING{width}", width);

    /// <summary>Cuts text that is too long.</summary>
    public static void PutText(string text, Span<byte> field)
    {
        field.Fill((byte)' ');
        Encoding.Latin1.GetBytes(text.AsSpan(0, Math.Min(text.Length, field.Length)), field);
    }

    /// <param name="values">Each fills the last dimension. Those left out are blank.</param>
    public void AddText(string name, string longName, Dimension[] shape, IEnumerable<string> values, params NetCdfAttribute[] attributes)
    {
        var data = new byte[shape.Aggregate(1, (count, dimension) => checked(count * dimension.Length))];
        data.AsSpan().Fill((byte)' ');
        foreach (var (index, value) in values.Index())
        {
            PutText(value, data.AsSpan(index * shape[^1].Length, shape[^1].Length));
        }

        Add(new Variable(name, NetCdfType.Char, shape, [new("long_name", longName), .. attributes, new("_FillValue", " ")], () => data));
    }

    /// <param name="values">NaN becomes the fill.</param>
    public void AddNumbers(
        string name, string longName, NetCdfType type, Dimension[] shape, IEnumerable<double> values, double fill,
        params NetCdfAttribute[] attributes)
    {
        var data = type.Encode([.. values.Select(value => double.IsNaN(value) ? fill : value)]);
        NetCdfAttribute[] all = [new("long_name", longName), .. attributes, new("_FillValue", type, type.Encode(fill))];
        Add(new Variable(name, type, shape, all, () => data));
    }

    public Dataset Build(params NetCdfAttribute[] attributes) => new(_dimensions, attributes, _variables);

    private void Add(Variable variable)
    {
        _dimensions.AddRange([.. variable.Dimensions.Except(_dimensions)]);
        _variables.Add(variable);
    }
}

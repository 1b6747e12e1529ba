using System.Globalization;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>A NetCDF variable as a column of the table that <see cref="RowLayout"/> sees.</summary>
/// <param name="elementOf">-1 for a row that has no value.</param>
/// <param name="width">The characters in each text.</param>
internal sealed class RowValues(Variable variable, Func<int, int> elementOf, int width)
{
    public Variable Variable => variable;

    private NumberReader Numbers => field ??= new NumberReader(variable);

    private bool IsText => variable.Type == NetCdfType.Char;

    public double Number(int row)
    {
        if (IsText)
        {
            return NumberText.Parse(Text(row), marksThousands: null) ?? double.NaN;
        }

        return elementOf(row) is >= 0 and var element ? Numbers[element] : double.NaN;
    }

    public string Text(int row)
    {
        if (IsText)
        {
            return Variable.Decode(Bytes(row));
        }

        var number = Number(row);
        return double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture);
    }

    public bool RepeatsRowBefore(int row) => Bytes(row).SequenceEqual(Bytes(row - 1));

    /// <summary>Argo's fill stays fill where a copy has lost the attribute that says so.</summary>
    public float[] Measurements(int rows, Unit unit)
    {
        var values = new float[rows];
        for (var row = 0; row < rows; row++)
        {
            var value = Number(row);
            values[row] = value == StationValues.ArgoFill ? float.NaN : unit.Convert(value);
        }

        return values;
    }

    public Flag FlagAt(int row) =>
        IsText ? ParsedProfile.ParseFlag(Bytes(row) is [var first, ..] ? (char)first : ' ') : ParsedProfile.ParseFlag(Number(row));

    /// <summary>Where a row's value starts in the variable's bytes; null if it has none.</summary>
    public int? OffsetOf(int row) => elementOf(row) is >= 0 and var element ? element * width * variable.Type.Size() : null;

    private ReadOnlySpan<byte> Bytes(int row)
    {
        var size = width * variable.Type.Size();
        return elementOf(row) is >= 0 and var element ? variable.Data.Span.Slice(element * size, size) : [];
    }
}

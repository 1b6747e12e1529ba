using System.Globalization;
using ArgoQc.Argo.Profiles;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>
/// Reads the variables that hold one value for each station, or one for all. A station is a row of Argo's matrix.
/// </summary>
internal sealed class StationValues(Dataset dataset, int stations)
{
    /// <summary>Argo's fill for a cycle or a position, which stays fill where a copy has lost the attribute that says so.</summary>
    public const float ArgoFill = 99999;

    public const double JulianFill = 999999;

    /// <summary>Gives empty text where none of the variables exists.</summary>
    public Func<int, string> Text(params ReadOnlySpan<string> names)
    {
        if (Find(names) is not { } variable)
        {
            return _ => "";
        }

        if (variable.Type != NetCdfType.Char)
        {
            var numbers = Numbers(variable);
            return station => double.IsNaN(numbers(station)) ? "" : numbers(station).ToString(CultureInfo.InvariantCulture);
        }

        if (variable.Dimensions.Count == 0 || variable.Dimensions[0].Length != stations || IsOneString(variable))
        {
            if (variable.Dimensions.Count > 1)
            {
                throw WrongShape(variable);
            }

            var text = variable.Text();
            return _ => text;
        }

        var width = variable.Count / Math.Max(1, stations);
        return station => Variable.Decode(variable.Data.Span.Slice(station * width, width));
    }

    /// <summary>Gives blanks where the variable is absent or has another shape.</summary>
    public Func<int, Flag> Flags(string name)
    {
        var variable = dataset[name] is { } found && found.Count == stations ? found : null;
        var flags = LevelValues.ReadFlags(variable, stations, start: 0, stations);
        return station => flags[station];
    }

    /// <summary>Gives NaN where none of the variables exists.</summary>
    public Func<int, double> Number(params ReadOnlySpan<string> names) => Find(names) is { } variable ? Numbers(variable) : _ => double.NaN;

    public Func<int, DateTime?> Time(params ReadOnlySpan<string> names)
    {
        if (Find(names) is not { } variable)
        {
            return _ => null;
        }

        var axis = VariableUnits.TimeAxis(variable, ReadOptions.Default);
        var numbers = Numbers(variable);
        return station =>
        {
            var value = numbers(station);
            return value == JulianFill && axis == CfTime.JulianDays ? null : axis.ToTime(value);
        };
    }

    private static bool IsOneString(Variable variable) =>
        variable.Dimensions is [var only] && only.Name.StartsWith("string", StringComparison.OrdinalIgnoreCase);

    private Variable? Find(ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (dataset[name] is { } variable)
            {
                return variable;
            }
        }

        return null;
    }

    private Func<int, double> Numbers(Variable variable)
    {
        var reader = new NumberReader(variable);
        if (variable.Count == stations)
        {
            return station => reader[station];
        }

        if (variable.Count == 1)
        {
            return _ => reader[0];
        }

        throw WrongShape(variable);
    }

    private InvalidDataException WrongShape(Variable variable) =>
        new($"{variable.Name} does not hold one value for each of the {stations} profiles");
}

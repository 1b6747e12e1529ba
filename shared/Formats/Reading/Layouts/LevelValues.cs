using System.Runtime.InteropServices;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Tables;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Reads runs of levels from PRES, TEMP and PSAL and from their flags, which all have one shape.</summary>
public sealed class LevelValues
{
    public static readonly string[] Parameters = ["PRES", "TEMP", "PSAL"];

    private readonly NumberReader?[] _values;
    private readonly Unit[] _units;
    private readonly NumberReader? _adjustedPsal;
    private readonly Variable?[] _flags;
    private readonly Variable?[] _labels;
    private readonly int _count;
    private float[] _scratch = [];

    /// <param name="suffix">Empty for the raw values.</param>
    internal LevelValues(Dataset dataset, int count, string suffix, ReadOptions options, List<string> warnings)
    {
        _units = [.. Parameters.Select((name, i) => VariableUnits.InArgoFile((Role)i, dataset[name + suffix], options, warnings))];
        _count = count;
        _values = Array.ConvertAll(Parameters, name => Checked(dataset[name + suffix]) is { } variable ? new NumberReader(variable) : null);
        _flags = Array.ConvertAll(Parameters, name => Checked(dataset[$"{name}{suffix}_QC"]));
        _labels = Array.ConvertAll(Parameters, name => suffix.Length == 0 ? Checked(dataset[$"{name}_ADJUSTED_QC"]) : null);
        if (suffix.Length == 0 && dataset["PSAL_ADJUSTED"] is { Type: not NetCdfType.Char } adjusted && adjusted.Count == count)
        {
            _adjustedPsal = new NumberReader(adjusted);
        }
    }

    /// <summary>Sets the draft's values and flags from a run of levels, less those at its end that hold nothing.</summary>
    /// <param name="isForeign">Picks, by their index in the variables, levels that hold no measurement of the CTD.</param>
    internal void Fill(ParsedProfile draft, int start, int length, Predicate<int>? isForeign = null)
    {
        Limits.Check(length, Limits.MaxLevelsPerProfile, "levels in a profile");
        if (_scratch.Length < Parameters.Length * length)
        {
            _scratch = new float[Parameters.Length * length];
        }

        var pres = Read(parameter: 0, start, length);
        var temp = Read(parameter: 1, start, length);
        var psal = Read(parameter: 2, start, length);
        for (var level = 0; isForeign is not null && level < length; level++)
        {
            if (isForeign(start + level))
            {
                pres[level] = float.NaN;
                temp[level] = float.NaN;
                psal[level] = float.NaN;
            }
        }

        var levels = ParsedProfile.CountLevels(pres, temp, psal);
        draft.Pres = pres[..levels].ToArray();
        draft.Temp = temp[..levels].ToArray();
        draft.Psal = psal[..levels].ToArray();
        draft.Flags = ReadFlags(_flags, start, levels);
        draft.Labels = draft.DataMode == 'D' ? ReadFlags(_labels, start, levels) : null;
        if (draft.Labels is { } labels && _adjustedPsal is not null)
        {
            var adjusted = _scratch.AsSpan(0, levels);
            Read(_adjustedPsal, start, adjusted);
            draft.PsalCorrection = ReviewedSalinity.Correction(draft.Psal, adjusted, labels.Psal);
        }
    }

    /// <summary>A run of flags, which are characters, strings or small numbers. Without the variable they are blank.</summary>
    /// <param name="count">The levels in the whole variable.</param>
    public static Flag[] ReadFlags(Variable? variable, int count, int start, int length)
    {
        var run = new Flag[length];
        var data = variable is null ? default : variable.Data.Span;
        var stride = data.Length / Math.Max(1, count);

        // Nearly every run is of digits alone, which are their own flags.
        if (variable?.Type == NetCdfType.Char && stride == 1 && !data.Slice(start, length).ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            MemoryMarshal.Cast<byte, Flag>(data.Slice(start, length)).CopyTo(run);
            return run;
        }

        for (var level = 0; level < length; level++)
        {
            run[level] = variable switch
            {
                null => Flag.Blank,
                { Type: NetCdfType.Char } => ParsedProfile.ParseFlag((char)data[(start + level) * stride]),
                _ => ParsedProfile.ParseFlag(variable.Type.Read(data[((start + level) * stride)..])),
            };
        }

        return run;
    }

    private Span<float> Read(int parameter, int start, int length)
    {
        var run = _scratch.AsSpan(parameter * length, length);
        if (_values[parameter] is not { } reader)
        {
            run.Fill(float.NaN);
        }
        else
        {
            Read(reader, start, run);
        }

        if (_units[parameter] != Unit.Argo)
        {
            foreach (ref var value in run)
            {
                value = _units[parameter].Convert(value);
            }
        }

        return run;
    }

    private static void Read(NumberReader reader, int start, Span<float> run)
    {
        reader.Read(start, run);
        MemoryMarshal.Cast<float, int>(run)
            .Replace(BitConverter.SingleToInt32Bits(StationValues.ArgoFill), BitConverter.SingleToInt32Bits(float.NaN));
    }

    private LevelFlags? ReadFlags(Variable?[] variables, int start, int length)
    {
        if (variables is [null, null, null])
        {
            return null;
        }

        return new LevelFlags(
            Pres: ReadFlags(variables[0], _count, start, length),
            Temp: ReadFlags(variables[1], _count, start, length),
            Psal: ReadFlags(variables[2], _count, start, length));
    }

    private Variable? Checked(Variable? variable)
    {
        if (variable is null || variable.Count == _count)
        {
            return variable;
        }

        // A flag may be a string, which adds a dimension.
        if (variable is { Type: NetCdfType.Char, Count: > 0, Dimensions: [.., var width] } && variable.Count / width.Length == _count)
        {
            return variable;
        }

        throw new InvalidDataException($"{variable.Name} does not have the shape of PRES");
    }
}

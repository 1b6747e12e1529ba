using System.Runtime.InteropServices;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Reads runs of levels from PRES, TEMP and PSAL, their adjusted values and their flags, which all have one shape.</summary>
public sealed class LevelValues
{
    public static readonly string[] Parameters = ["PRES", "TEMP", "PSAL"];

    private readonly NumberReader?[] _values;
    private readonly Unit[] _units;
    private readonly NumberReader?[] _adjusted;
    private readonly NumberReader? _psalError;
    private readonly Variable?[] _flags;
    private readonly Variable?[] _adjustedFlags;
    private readonly int _count;
    private float[] _scratch = [];

    /// <param name="measured">Pressure or depth, temperature and salinity.</param>
    internal LevelValues(Dataset dataset, Variable?[] measured, Unit[] units, int count)
    {
        Variable? Beside(Variable? variable, string ending) => variable is null ? null : dataset[variable.Name + ending];

        _units = units;
        _count = count;
        _values = Array.ConvertAll(measured, variable => Checked(variable) is { } values ? new NumberReader(values) : null);
        _flags = Array.ConvertAll(measured, variable => Checked(Beside(variable, "_QC")));
        _adjustedFlags = Array.ConvertAll(measured, variable => Checked(Beside(variable, "_ADJUSTED_QC")));
        _adjusted = Array.ConvertAll(measured, variable => Numbers(Beside(variable, "_ADJUSTED")));

        // EN4 flags the potential temperature, for both.
        _flags[(int)Parameter.Temp] ??= Checked(Beside(dataset[MatrixVariables.En4PotentialTemp], "_QC"));
        _psalError = Numbers(dataset["PSAL_ADJUSTED_ERROR"] ?? dataset["PSAL_ERROR"]);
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
        if (draft.DataMode != 'R')
        {
            draft.Adjusted = new AdjustedValues(
                Pres: ReadAdjusted(_adjusted[0], _units[0], start, levels),
                Temp: ReadAdjusted(_adjusted[1], _units[1], start, levels),
                Psal: ReadAdjusted(_adjusted[2], _units[2], start, levels))
            {
                Flags = ReadFlags(_adjustedFlags, start, levels),
                PsalError = ReadAdjusted(_psalError, Unit.Argo, start, levels),
            };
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
            Read(reader, _units[parameter], start, run);
        }

        return run;
    }

    private static float[]? ReadAdjusted(NumberReader? reader, Unit unit, int start, int length)
    {
        if (reader is null)
        {
            return null;
        }

        var run = new float[length];
        Read(reader, unit, start, run);
        return run;
    }

    private static void Read(NumberReader reader, Unit unit, int start, Span<float> run)
    {
        reader.Read(start, run);
        MemoryMarshal.Cast<float, int>(run)
            .Replace(BitConverter.SingleToInt32Bits(StationValues.ArgoFill), BitConverter.SingleToInt32Bits(float.NaN));
        if (unit != Unit.Argo)
        {
            foreach (ref var value in run)
            {
                value = unit.Convert(value);
            }
        }
    }

    private NumberReader? Numbers(Variable? variable) =>
        variable is { Type: not NetCdfType.Char } && variable.Count == _count ? new NumberReader(variable) : null;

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

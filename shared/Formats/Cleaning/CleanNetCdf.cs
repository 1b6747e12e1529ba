using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Cleaning;

/// <summary>Clean profiles as CF's contiguous ragged array of profiles, with the columns of <see cref="CleanRows"/> as variables.</summary>
internal sealed class CleanNetCdf : ICleanFormat, IDisposable
{
    public const string Title = "Usable values of ocean profiles, from Argo QC";

    private const string LevelDimension = "obs";
    private static readonly NetCdfAttribute Coordinates = new("coordinates", "time latitude longitude pres");

    private readonly List<(SpooledVariable Variable, Action<CleanProfile> Add)> _ofProfiles = [];
    private readonly List<(SpooledVariable Variable, Func<CleanLevel, int> Word)> _ofLevels = [];
    private readonly string _history;
    private readonly Stream _output;
    private int[] _words = [];
    private int _profiles;
    private int _levels;

    public CleanNetCdf(CleanLayout layout, Stream output)
    {
        _history = layout.History;
        _output = output;
        DeclareProfiles();
        DeclareLevels();
        if (layout.HasChange)
        {
            AddTime("changed_at", "time of the last change in the store", profile => profile.Change?.At);

            // The format that every reader knows has no 64-bit integers.
            AddNumber("change", "number of the last change in the store", NetCdfType.Double, profile => profile.Change?.Number);
        }
    }

    public void Write(CleanProfile profile)
    {
        var levels = profile.Levels;
        if (levels.Count > int.MaxValue - _levels)
        {
            throw new InvalidDataException($"A NetCDF file takes {int.MaxValue:N0} levels at most: pick fewer profiles, or write Parquet.");
        }

        if (_words.Length < levels.Count)
        {
            _words = new int[levels.Count];
        }

        _ofProfiles.ForEach(one => one.Add(profile));
        foreach (var (variable, word) in _ofLevels)
        {
            var words = _words.AsSpan(0, levels.Count);
            for (var i = 0; i < words.Length; i++)
            {
                words[i] = word(levels[i]);
            }

            variable.Add(words);
        }

        _profiles++;
        _levels += levels.Count;
    }

    public void Complete()
    {
        // Only the record dimension may be empty, and a file has just one, so without profiles it serves for both.
        var levels = new Dimension(LevelDimension, _levels, IsRecord: _levels == 0);
        var profiles = _profiles == 0 ? levels : new Dimension("profiles", _profiles);
        NetCdfAttribute[] attributes =
        [
            new("title", Title), new("Conventions", "CF-1.8"), new("featureType", "profile"), new("source", "Argo QC"),
            new("history", _history),
        ];
        StreamedVariable[] variables =
            [.. _ofProfiles.Select(one => one.Variable.Declare(profiles)), .. _ofLevels.Select(one => one.Variable.Declare(levels))];
        ClassicWriter.Write(attributes, variables, _output);
        _output.Flush();
    }

    public void Dispose()
    {
        _ofProfiles.ForEach(one => one.Variable.Dispose());
        _ofLevels.ForEach(one => one.Variable.Dispose());
    }

    private static SpooledVariable Create(string name, string longName, NetCdfType type, NetCdfAttribute[] attributes)
    {
        var mayBeMissing = type is NetCdfType.Float or NetCdfType.Double;
        NetCdfAttribute[] fill = mayBeMissing ? [new("_FillValue", type, type.Encode(double.NaN))] : [];
        return new SpooledVariable(name, type, [new("long_name", longName), .. attributes, .. fill]);
    }

    private static NetCdfAttribute Standard(string name) => new("standard_name", name);

    private static NetCdfAttribute Units(string units) => new("units", units);

    private void DeclareProfiles()
    {
        AddNumber("profile_id", "place of the profile in this file", NetCdfType.Int, _ => _profiles, [new("cf_role", "profile_id")]);
        AddText("platform", "WMO number of the float, or name of the platform", profile => profile.Key.Platform);
        AddNumber("cycle", "cycle number", NetCdfType.Int, profile => profile.Key.Cycle);
        AddText("direction", "A for an ascent, D for a descent", profile => profile.Key.DirectionCode);
        AddNumber("profile", "number within its cycle and direction; 0 is the primary", NetCdfType.Int, profile => profile.Key.Number);
        AddTime("time", "time of the profile", profile => profile.Time, Standard("time"), new("axis", "T"));
        AddNumber("latitude", "latitude", NetCdfType.Double, profile => profile.Latitude,
            Standard("latitude"), Units("degrees_north"), new("axis", "Y"));
        AddNumber("longitude", "longitude", NetCdfType.Double, profile => profile.Longitude,
            Standard("longitude"), Units("degrees_east"), new("axis", "X"));
        AddNumber("psal_correction", "what Argo QC has added to the salinity", NetCdfType.Float, profile => profile.PsalCorrection,
            Units("1"));
        AddText("data_mode", "R for real time, A for adjusted, D for delayed mode", profile => profile.DataMode.ToString());
        AddNumber("row_size", "number of levels in the profile", NetCdfType.Int, profile => profile.Levels.Count,
            [new("sample_dimension", LevelDimension)]);
    }

    private void DeclareLevels()
    {
        _ofLevels.Add((Create("level", "place of the level in its original profile, from 0", NetCdfType.Int, []), level => level.Level));
        AddMeasurement("pres", "sea pressure", level => level.Pres,
            Standard("sea_water_pressure"), Units("dbar"), new("axis", "Z"), new("positive", "down"));
        AddMeasurement("temp", "in-situ temperature (ITS-90)", level => level.Temp,
            Standard("sea_water_temperature"), Units("degree_Celsius"), Coordinates);
        AddMeasurement("psal", "practical salinity", level => level.Psal,
            Standard("sea_water_practical_salinity"), Units("1"), Coordinates, new("ancillary_variables", "psal_error"));
        AddMeasurement("psal_error", "error of the salinity", level => level.PsalError, Units("1"), Coordinates);
    }

    private void AddText(string name, string longName, Func<CleanProfile, string> text)
    {
        var variable = Create(name, longName, NetCdfType.Char, [new("_Encoding", "utf-8")]);
        _ofProfiles.Add((variable, profile => variable.Add(text(profile))));
    }

    private void AddNumber(
        string name, string longName, NetCdfType type, Func<CleanProfile, double?> number, params NetCdfAttribute[] attributes)
    {
        var variable = Create(name, longName, type, attributes);
        _ofProfiles.Add((variable, profile => variable.Add(number(profile) ?? double.NaN)));
    }

    private void AddTime(string name, string longName, Func<CleanProfile, DateTime?> time, params NetCdfAttribute[] attributes)
    {
        double? Seconds(CleanProfile profile) => time(profile) is { } known ? Math.Floor((known - DateTime.UnixEpoch).TotalSeconds) : null;

        AddNumber(name, longName, NetCdfType.Double, Seconds,
            [.. attributes, Units("seconds since 1970-01-01 00:00:00 UTC"), new("calendar", "proleptic_gregorian")]);
    }

    private void AddMeasurement(string name, string longName, Func<CleanLevel, float> value, params NetCdfAttribute[] attributes) =>
        _ofLevels.Add((Create(name, longName, NetCdfType.Float, attributes), level => BitConverter.SingleToInt32Bits(value(level))));
}

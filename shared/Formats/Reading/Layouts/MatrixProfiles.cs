using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading.Grouping;
using ArgoQc.Formats.Reading.Vocabulary;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>Reads Argo's matrix, with a row for each profile: the GDAC's files, and those of CORA and EN4.</summary>
internal sealed class MatrixProfiles(Dataset dataset, MatrixVariables matrix, ReadOptions options, List<string> warnings)
{
    // WMO's table 1770 lists probes and bottles, then the CTD, then floats, and then tethered profilers, seals and "unknown".
    private const int Ctd = 830;
    private const int FirstAfterFloats = 900;
    private const int Unknown = 999;

    public List<ParsedProfile> Read()
    {
        var profiles = matrix.Profiles.Length;
        var width = matrix.Levels.Length;
        Limits.Check((long)profiles * width, Limits.MaxLevelsPerFile, "levels");
        Limits.Check(profiles, Limits.MaxProfilesPerFile, "profiles");
        var byPres = ValuesAlong(matrix.Pres);
        var byDepth = ValuesAlong(matrix.Depth);
        var stations = new StationValues(dataset, profiles);
        var identify = Identities(stations);
        var isForeign = NetCdfProfiles.IsDerived(dataset) ? ForeignLevels(profiles * width) : null;
        var cndc = ReadConductivity();
        var drafts = new List<ParsedProfile>(profiles);
        for (var profile = 0; profile < profiles; profile++)
        {
            var draft = identify(profile);
            byPres?.Fill(draft, profile * width, width, isForeign);
            if (byDepth is not null && Array.TrueForAll(draft.Pres, float.IsNaN))
            {
                byDepth.Fill(draft, profile * width, width, isForeign);
                TurnDepthIntoPressure(draft);
            }

            if (cndc is not null)
            {
                draft.Psal = Conductivity.Salinity(cndc.AsSpan(profile * width, draft.Pres.Length).ToArray(), draft.Temp, draft.Pres);
            }

            drafts.Add(draft);
        }

        if (matrix.IsEn4)
        {
            ApplyEn4Conventions(drafts, stations);
        }

        return drafts;
    }

    private LevelValues? ValuesAlong(Variable? vertical)
    {
        if (vertical is null)
        {
            return null;
        }

        var unit = vertical == matrix.Depth
            ? VariableUnits.Of(Role.Pres, vertical, options, unstated: new Unit(Scale: 1, IsDepth: true))
            : VariableUnits.InArgoFile(Role.Pres, vertical, options, warnings);
        var temp = VariableUnits.InArgoFile(Role.Temp, matrix.Temp, options, warnings);
        var psal = VariableUnits.InArgoFile(Role.Psal, matrix.Psal, options, warnings);
        return new LevelValues(dataset, [vertical, matrix.Temp, matrix.Psal], [unit, temp, psal], vertical.Count);
    }

    /// <summary>In mS/cm; null unless the salinity is to come from it.</summary>
    private float[]? ReadConductivity()
    {
        var isWanted = Conductivity.IsWanted(matrix.Psal is not null, options);
        if (!isWanted || dataset["CNDC"] is not { Type: not NetCdfType.Char } variable || variable.Count != matrix.Temp?.Count)
        {
            return null;
        }

        var values = new RowValues(variable, elementOf: row => row, width: 1).Measurements(variable.Count, Unit.Argo);
        return Conductivity.InMillisiemens(values, variable.Name, VariableUnits.OfConductivity(variable, options), warnings);
    }

    private void TurnDepthIntoPressure(ParsedProfile draft)
    {
        float[] Pressures(float[] depths) => Array.ConvertAll(depths, depth => (float)Unit.PressureAt(depth, draft.Latitude));

        draft.Pres = Pressures(draft.Pres);
        if (draft.Adjusted.Pres is { } adjusted)
        {
            draft.Adjusted = draft.Adjusted with { Pres = Pressures(adjusted) };
        }

        if (!warnings.Contains(LevelColumns.DepthWarning))
        {
            warnings.Add(LevelColumns.DepthWarning);
        }
    }

    /// <summary>EN4 may reject a whole profile's temperature or salinity, whatever it says of the levels.</summary>
    private void ApplyEn4Conventions(List<ParsedProfile> drafts, StationValues stations)
    {
        if (matrix.Temp is not null && matrix.Temp == dataset[MatrixVariables.En4PotentialTemp])
        {
            warnings.Add($"{matrix.Temp.Name} is potential temperature, but is judged as in-situ temperature");
        }

        (Parameter Parameter, string Name)[] verdicts = [(Parameter.Temp, "PROFILE_POTM_QC"), (Parameter.Psal, "PROFILE_PSAL_QC")];
        foreach (var (parameter, name) in verdicts)
        {
            var verdict = stations.Flags(name);
            foreach (var (_, draft) in drafts.Index().Where(profile => verdict(profile.Index) == Flag.Bad))
            {
                draft.Flags?.Of(parameter).AsSpan().Replace(Flag.Good, Flag.Bad);
            }
        }
    }

    /// <summary>
    /// A synthetic profile also has the levels of other sensors, where temperature is absent or was moved there by TEMP_dPRES.
    /// </summary>
    private Predicate<int>? ForeignLevels(int count)
    {
        if (dataset["TEMP_dPRES"] is not { } variable || variable.Count != count)
        {
            return null;
        }

        var shift = new NumberReader(variable);
        return index => shift[index] != 0;
    }

    /// <summary>Null if neither the instrument nor the file says.</summary>
    private PlatformKind? KindOf(string platform, int code)
    {
        // An archive's number for a cruise may look like a float's, and a float may be listed by its CTD.
        if (matrix.IsArchive && code is > 0 and < Ctd)
        {
            return PlatformKind.Ship;
        }

        if (code is > Ctd and < FirstAfterFloats || CastNaming.IsFloatNumber(platform))
        {
            return PlatformKind.Float;
        }

        return code > 0 || matrix.IsArchive ? PlatformKind.Ship : null;
    }

    private Func<int, ParsedProfile> Identities(StationValues values)
    {
        var platform = values.Text("PLATFORM_NUMBER", "PLATFORM_CODE");
        var filePlatform = dataset.TextAttribute("platform_code") ?? "";
        var cycle = values.Number("CYCLE_NUMBER");
        var direction = values.Text("DIRECTION");
        var mode = values.Text("DATA_MODE");
        var centre = values.Text("DATA_CENTRE", "DATA_CENTER");
        var scheme = values.Text("VERTICAL_SAMPLING_SCHEME");
        var instrument = values.Text("WMO_INST_TYPE");
        var time = values.Time("JULD", "TIME");
        var latitude = values.Number("LATITUDE");
        var longitude = values.Number("LONGITUDE");
        var positionFlag = values.Flags("POSITION_QC");
        var timeFlag = values.Flags("JULD_QC");
        return station =>
        {
            var name = platform(station) is { Length: > 0 } own ? own : filePlatform;
            var code = int.TryParse(instrument(station), out var number) ? number : 0;
            var kind = KindOf(name, code);

            // CORA gives all casts of a cruise one cycle, in files of a day each. A seal's own file does count its dives.
            var hasCycles = kind != PlatformKind.Ship || (!matrix.IsArchive && code is >= FirstAfterFloats and < Unknown);
            return new ParsedProfile
            {
                Platform = name,
                Kind = kind,
                Cycle = hasCycles ? NetCdfProfiles.ToCycle(cycle(station)) : null,
                Direction = direction(station) == "D" ? Direction.Descending : Direction.Ascending,

                // EN4 says D of profiles that only its automatic tests have seen, and has no adjusted values.
                DataMode = matrix.IsEn4 ? 'R' : ParsedProfile.ParseDataMode(mode(station)),
                DataCentre = centre(station),
                SamplingScheme = scheme(station),
                Time = time(station),
                Latitude = latitude(station),
                Longitude = longitude(station),
                StationFlags = new StationFlags(positionFlag(station), timeFlag(station)),
            };
        };
    }
}

using System.Globalization;
using ArgoQc.Argo.Profiles;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>
/// Finds the profiles in a NetCDF file. Argo's own matrix, with a row for each profile, is read here, and every other layout by
/// <see cref="CfProfiles"/>.
/// </summary>
public static class NetCdfProfiles
{
    public const string DateFormat = "yyyyMMddHHmmss";

    internal static List<ParsedProfile> Read(Dataset dataset, ReadOptions options, List<string> warnings)
    {
        RefuseOtherKinds(DataType(dataset));
        var suffix = SuffixOf(dataset);
        if (suffix.Length > 0)
        {
            warnings.Add(ExportWarnings.OnlyAdjusted);
        }

        // Synthetic and merged files are made from the core file, which therefore wins wherever both are given.
        var isDerived = IsDerived(dataset);
        var updated = isDerived ? default : Updated(dataset);
        var drafts = dataset["PRES" + suffix] is { } pres && IsArgoMatrix(dataset, pres)
            ? ReadMatrix(dataset, pres, new LevelValues(dataset, CountOf(pres), suffix, options, warnings), isDerived)
            : CfProfiles.Read(dataset, suffix, options, warnings);
        drafts.ForEach(draft => draft.Updated = updated);
        if (dataset["PRES_ERROR"] is not null && dataset["PRES_ADJUSTED"] is null)
        {
            warnings.Add(ExportWarnings.Argopy);
        }

        if (Biogeochemistry.IsIn(dataset))
        {
            warnings.Add(Biogeochemistry.NotJudged);
        }

        return drafts;
    }

    internal static ProfilePlaces Locate(Dataset dataset, ReadOptions options)
    {
        var suffix = SuffixOf(dataset);
        if (dataset["PRES" + suffix] is not { } pres || !IsArgoMatrix(dataset, pres))
        {
            return CfProfiles.Locate(dataset, suffix, options);
        }

        var depth = pres.Dimensions[1].Length;
        return new ProfilePlaces(
            new RowLayout(dataset, pres.Dimensions),
            Rows: [.. Enumerable.Range(0, pres.Dimensions[0].Length).Select(profile => Enumerable.Range(profile * depth, depth).ToArray())],
            Measured: Array.ConvertAll(LevelValues.Parameters, name => dataset[name + suffix]),
            dataset["LATITUDE"],
            Time: dataset["JULD"] ?? dataset["TIME"]);
    }

    /// <summary>Whether it is in Argo's own layout, with raw values.</summary>
    internal static bool IsArgoFile(Dataset dataset) =>
        SuffixOf(dataset).Length == 0 && dataset["PRES"] is { } pres && IsArgoMatrix(dataset, pres)
        && pres.Dimensions[0].Name.Equals("N_PROF", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is a synthetic or a merged file.</summary>
    internal static bool IsDerived(Dataset dataset) => Has(DataType(dataset), "synthetic") || Has(DataType(dataset), "merged");

    private static string DataType(Dataset dataset) => dataset["DATA_TYPE"]?.Text() ?? dataset.TextAttribute("data_type") ?? "";

    /// <summary>Empty unless the file has only adjusted values.</summary>
    private static string SuffixOf(Dataset dataset)
    {
        var hasRaw = dataset["PRES"] is not null && (dataset["TEMP"] is not null || dataset["TEMP_ADJUSTED"] is null);
        return hasRaw || dataset["PRES_ADJUSTED"] is null ? "" : "_ADJUSTED";
    }

    private static bool Has(string text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

    private static void RefuseOtherKinds(string dataType)
    {
        var kind = dataType switch
        {
            _ when Has(dataType, "traj") && !Has(dataType, "profile") => "an Argo trajectory file",
            _ when Has(dataType, "meta") => "an Argo meta-data file",
            _ when Has(dataType, "technical") => "an Argo technical file",
            _ when Has(dataType, "B-Argo") => Biogeochemistry.BFile,
            _ when Has(dataType, "Aux") => "an auxiliary Argo file",
            _ => null,
        };
        if (kind is not null)
        {
            throw UnreadableFileException.OtherKind(kind);
        }
    }

    private static DateTime Updated(Dataset dataset)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        var text = dataset["DATE_UPDATE"]?.Text() ?? dataset.TextAttribute("date_update");
        var isParsed = DateTime.TryParseExact(text, [DateFormat, "yyyy-MM-ddTHH:mm:ssZ"], CultureInfo.InvariantCulture, Utc, out var time);
        return isParsed ? time : default;
    }

    private static bool IsArgoMatrix(Dataset dataset, Variable pres) =>
        pres.Dimensions is [var profiles, _]
        && (profiles.Name.Equals("N_PROF", StringComparison.OrdinalIgnoreCase) || dataset["JULD"]?.Dimensions.Contains(profiles) == true)
        && (dataset["JULD"] ?? dataset["CYCLE_NUMBER"] ?? dataset["PLATFORM_NUMBER"]) is not null;

    private static int CountOf(Variable pres)
    {
        Limits.Check((long)pres.Dimensions[0].Length * pres.Dimensions[1].Length, Limits.MaxLevelsPerFile, "levels");
        return pres.Count;
    }

    private static List<ParsedProfile> ReadMatrix(Dataset dataset, Variable pres, LevelValues levels, bool isDerived)
    {
        var profiles = pres.Dimensions[0].Length;
        var depth = pres.Dimensions[1].Length;
        Limits.Check(profiles, Limits.MaxProfilesPerFile, "profiles");
        var identify = Identities(dataset, profiles);
        var isForeign = isDerived ? ForeignLevels(dataset, profiles * depth) : null;
        var drafts = new List<ParsedProfile>(profiles);
        for (var profile = 0; profile < profiles; profile++)
        {
            drafts.Add(identify(profile));
            levels.Fill(drafts[^1], profile * depth, depth, isForeign);
        }

        return drafts;
    }

    /// <summary>
    /// A synthetic profile also has the levels of other sensors, where temperature is absent or was moved there by TEMP_dPRES.
    /// </summary>
    private static Predicate<int>? ForeignLevels(Dataset dataset, int count)
    {
        if (dataset["TEMP_dPRES"] is not { } variable || variable.Count != count)
        {
            return null;
        }

        var shift = new NumberReader(variable);
        return index => shift[index] != 0;
    }

    internal static int? ToCycle(double number) => Math.Abs(number) < StationValues.ArgoFill ? (int)number : null;

    /// <summary>WMO's table 1770 lists probes, bottles and CTDs up to 830, and floats after that.</summary>
    private static bool IsShipsInstrument(string type) => int.TryParse(type, out var code) && code is > 0 and <= 830;

    private static Func<int, ParsedProfile> Identities(Dataset dataset, int stations)
    {
        var values = new StationValues(dataset, stations);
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
        return station => new ParsedProfile
        {
            Platform = platform(station) is { Length: > 0 } name ? name : filePlatform,
            Cycle = ToCycle(cycle(station)),
            Direction = direction(station) == "D" ? Direction.Descending : Direction.Ascending,
            DataMode = ParsedProfile.ParseDataMode(mode(station)),
            DataCentre = centre(station),
            SamplingScheme = scheme(station),
            Kind = IsShipsInstrument(instrument(station)) && !CastNaming.IsFloatNumber(platform(station)) ? PlatformKind.Ship : null,
            Time = time(station),
            Latitude = latitude(station),
            Longitude = longitude(station),
            StationFlags = new StationFlags(positionFlag(station), timeFlag(station)),
        };
    }
}

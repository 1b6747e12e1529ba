using System.Globalization;
using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>
/// Finds the profiles in a NetCDF file. Argo's matrix is read by <see cref="MatrixProfiles"/>, and every other layout by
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
        var updated = IsDerived(dataset) ? default : Updated(dataset);
        var drafts = MatrixVariables.Find(dataset, suffix) is { } matrix
            ? new MatrixProfiles(dataset, matrix, options, warnings).Read()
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
        if (MatrixVariables.Find(dataset, suffix) is not { } matrix)
        {
            return CfProfiles.Locate(dataset, suffix, options);
        }

        var width = matrix.Levels.Length;
        return new ProfilePlaces(
            new RowLayout(dataset, [matrix.Profiles, matrix.Levels]),
            Rows: [.. Enumerable.Range(0, matrix.Profiles.Length).Select(profile => Enumerable.Range(profile * width, width).ToArray())],
            Measured: [matrix.Pres ?? matrix.Depth, matrix.Temp, matrix.Psal],
            dataset["LATITUDE"],
            Time: dataset["JULD"] ?? dataset["TIME"]);
    }

    /// <summary>Whether it is in Argo's own layout, with raw values.</summary>
    internal static bool IsArgoFile(Dataset dataset) =>
        SuffixOf(dataset).Length == 0 && MatrixVariables.Find(dataset, suffix: "") is { Pres: not null } matrix
        && matrix.Profiles.Name.Equals("N_PROF", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is a synthetic or a merged file.</summary>
    internal static bool IsDerived(Dataset dataset) => Has(DataType(dataset), "synthetic") || Has(DataType(dataset), "merged");

    internal static int? ToCycle(double number) => Math.Abs(number) < StationValues.ArgoFill ? (int)number : null;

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
}

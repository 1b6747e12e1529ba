using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading;

/// <summary>Whoever checks a biogeochemical float must not take a good decision for one on its oxygen or chlorophyll.</summary>
public static class Biogeochemistry
{
    public const string NotJudged = "only pressure, temperature and salinity were judged, and no biogeochemical parameter";

    internal const string BFile = "a biogeochemical (B) file";

    // The six variables of BGC-Argo, by their names in Argo's files.
    private static readonly string[] Parameters = ["DOXY", "CHLA", "BBP700", "NITRATE", "PH_IN_SITU_TOTAL", "DOWNWELLING_PAR"];

    /// <summary>Whether this is the warning about such parameters. An archive's has the member's name before it.</summary>
    public static bool IsWarning(FileProblem problem) => problem.Cause.EndsWith(NotJudged, StringComparison.Ordinal);

    public static bool IsBFile(FileProblem problem) => problem.Cause.StartsWith(BFile, StringComparison.Ordinal);

    internal static bool IsIn(Dataset dataset) => Array.Exists(Parameters, name => dataset[name] is not null);

    /// <summary>A unit may follow the name in a table's heading.</summary>
    internal static bool IsAmong(string[] headings) =>
        headings.Select(heading => heading.Split(' ')[0]).Intersect(Parameters, StringComparer.OrdinalIgnoreCase).Any();
}

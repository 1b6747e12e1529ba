namespace ArgoQc.Argo.Profiles;

/// <summary>The data assembly centres, which files name by a code and the GDAC by a folder.</summary>
public static class DataCentres
{
    private static readonly Dictionary<string, string> Folders = new(StringComparer.OrdinalIgnoreCase)
    {
        ["AO"] = "aoml",
        ["BO"] = "bodc",
        ["CS"] = "csiro",
        ["HZ"] = "csio",
        ["IF"] = "coriolis",
        ["IN"] = "incois",
        ["JA"] = "jma",
        ["KM"] = "kma",
        ["KO"] = "kiost",
        ["ME"] = "meds",
        ["NM"] = "nmdis",
        ["kordi"] = "kiost",
    };

    /// <summary>Today's folder for a code or a former name; anything else is returned as it is.</summary>
    public static string Folder(string centre) => Folders.GetValueOrDefault(centre, centre);

    /// <summary>The two-letter code for a folder; anything else is returned as it is.</summary>
    public static string Code(string folder) => Folders.FirstOrDefault(pair => pair.Value == folder).Key ?? folder;

    public static bool AreSame(string a, string b) => Folder(a).Equals(Folder(b), StringComparison.OrdinalIgnoreCase);

    /// <summary>The other name of a renamed folder, since an index and its tree are not renamed at the same moment.</summary>
    public static string? OtherFolder(string folder) => folder switch
    {
        "kordi" => "kiost",
        "kiost" => "kordi",
        _ => null,
    };
}

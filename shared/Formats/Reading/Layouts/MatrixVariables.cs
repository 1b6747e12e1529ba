using ArgoQc.NetCdf;

namespace ArgoQc.Formats.Reading.Layouts;

/// <summary>The variables that hold the levels of Argo's matrix, which the archives CORA and EN4 fill under names of their own.</summary>
/// <param name="Depth">Serves the profiles that have no pressure.</param>
internal sealed record MatrixVariables(Variable? Pres, Variable? Depth, Variable? Temp, Variable? Psal)
{
    public const string En4Depth = "DEPH_CORRECTED";
    public const string En4PotentialTemp = "POTM_CORRECTED";

    public bool IsEn4 => En4Depth.Equals(Depth?.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Argo's own files never give depth.</summary>
    public bool IsArchive => Depth is not null;

    public required Dimension Profiles { get; init; }

    public required Dimension Levels { get; init; }

    /// <summary>Null if the file has another layout.</summary>
    /// <param name="suffix">Empty for the raw values.</param>
    public static MatrixVariables? Find(Dataset dataset, string suffix)
    {
        var pres = dataset["PRES" + suffix];
        var depth = dataset["DEPH" + suffix] ?? dataset[En4Depth];
        if ((pres ?? depth)?.Dimensions is not [var profiles, var levels] || !HasStations(dataset, profiles))
        {
            return null;
        }

        var hasDepth = depth?.Dimensions.SequenceEqual([profiles, levels]) == true;
        var temp = dataset["TEMP" + suffix] ?? dataset[En4PotentialTemp];
        var psal = dataset["PSAL" + suffix] ?? dataset["PSAL_CORRECTED"];
        return new MatrixVariables(pres, hasDepth ? depth : null, temp, psal) { Profiles = profiles, Levels = levels };
    }

    private static bool HasStations(Dataset dataset, Dimension profiles) =>
        (profiles.Name.Equals("N_PROF", StringComparison.OrdinalIgnoreCase) || dataset["JULD"]?.Dimensions.Contains(profiles) == true)
        && (dataset["JULD"] ?? dataset["CYCLE_NUMBER"] ?? dataset["PLATFORM_NUMBER"]) is not null;
}

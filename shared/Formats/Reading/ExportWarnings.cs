namespace ArgoQc.Formats.Reading;

/// <summary>What users should know about exports that no longer hold what the float measured.</summary>
internal static class ExportWarnings
{
    public const string OnlyAdjusted =
        "holds only adjusted values, from which bad levels are usually gone; decisions may differ from those on the raw values";

    public const string Argopy =
        "looks like argopy's standard mode, which gives adjusted values and has already dropped bad levels; "
        + "fetch with mode='expert' for raw values";
}

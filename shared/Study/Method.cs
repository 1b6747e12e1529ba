namespace ArgoQc.Study;

/// <summary>A way to score profiles that the study compares with the others.</summary>
/// <param name="Key">Its name in <c>results.json</c>.</param>
public sealed record Method(string Key, string Title)
{
    public static Method Combined { get; } = new("combined", "Combined model");

    public static Method Departure { get; } = new("signature", "Signature model");

    public static Method LeadLag { get; } = new("lead_lag", "Paper's model");

    public static Method NoLeadLag { get; } = new("no_lead_lag", "Without lead-lag");

    public static Method Pca50 { get; } = new("pca_50", "PCA, 50 components");

    public static Method Pca100 { get; } = new("pca_100", "PCA, 100 components");

    public static IReadOnlyList<Method> All { get; } = [Combined, Departure, LeadLag, NoLeadLag, Pca50, Pca100];
}

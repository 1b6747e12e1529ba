namespace ArgoQc.Argo;

/// <summary>The release of Argo QC, as the files that it writes name it. <c>Directory.Build.props</c> sets it.</summary>
public static class Product
{
    private static readonly Version Release =
        typeof(Product).Assembly.GetName().Version ?? throw new InvalidOperationException("The assembly has no version.");

    /// <summary>The major, minor and patch numbers.</summary>
    public static string Version { get; } = Release.ToString(fieldCount: 3);

    /// <summary>The major and minor numbers, for Argo's HISTORY_SOFTWARE_RELEASE, which holds four characters.</summary>
    public static string ShortVersion { get; } = Release.ToString(fieldCount: 2);
}

namespace ArgoQc.TestSupport;

/// <summary>Finds the source tree and the real data beside it.</summary>
public static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>A file or folder under <c>../shared</c>; skips the test where that is absent.</summary>
    public static string Shared(string relativePath)
    {
        var shared = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        var path = Path.GetFullPath(relativePath, shared);
        Prerequisite.Require(Directory.Exists(shared), "needs the real data in ../shared");
        Prerequisite.Require(Path.Exists(path), $"needs the real data in ../shared/{relativePath}");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ArgoQcPipeline.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}

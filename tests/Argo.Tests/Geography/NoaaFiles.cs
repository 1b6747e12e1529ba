using ArgoQc.TestSupport;

namespace ArgoQc.Argo.Tests.Geography;

/// <summary>The sources of the grids, as the netCDF library reads them.</summary>
internal static class NoaaFiles
{
    /// <summary>The numbers on each line that grids.py prints.</summary>
    public static async Task<double[][]> SampleAsync(string kind, string fileName)
    {
        var path = Path.Join("/usr/share/ferret-vis/data", fileName);
        Prerequisite.Require(File.Exists(path), "needs Debian's ferret-datasets");
        var printed = await Peer.PythonAsync("Argo.Tests/Geography/grids.py", kind, path);
        var lines = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(2000, lines.Length);
        return Array.ConvertAll(lines, line => Array.ConvertAll(line.Split(' '), double.Parse));
    }
}

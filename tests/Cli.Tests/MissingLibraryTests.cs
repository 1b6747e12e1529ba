using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests;

public sealed class MissingLibraryTests
{
    [Fact]
    public async Task A_native_library_that_does_not_load_is_named_in_one_line()
    {
        // The native libraries lie in a folder below the program, which this copy lacks.
        using var folder = new ScratchFolder();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }

        var table = folder["cast.csv"];
        await File.WriteAllTextAsync(table, "pres,temp\n5,20\n", TestContext.Current.CancellationToken);
        using var tool = new Tool("dotnet", [folder["argoqc.dll"], "replay", table, "--data-dir", folder["store"]]);

        var result = await tool.FinishAsync();

        Assert.StartsWith("argoqc: SQLite did not load", Assert.Single(result.Errors.TrimEnd().Split('\n')));
        Assert.Equal(1, result.Status);
    }
}

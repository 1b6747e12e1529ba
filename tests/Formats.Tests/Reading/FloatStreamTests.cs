using ArgoQc.Formats.Reading;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class FloatStreamTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<FileProblem> _problems = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Floats_spread_over_daily_files_come_whole_and_in_order()
    {
        // More than the spool keeps in memory.
        var fleet = Samples.Fleet(floats: 50, cycles: 30, delayedMode: true);
        foreach (var day in fleet.GroupBy(report => report.Key.Cycle))
        {
            Save($"{100 - day.Key}.nc", ArgoFileWriter.Write([.. day.Reverse()]));
        }

        using var stream = Open(_folder.Path);

        Assert.Equal(fleet.Select(Samples.Describe), stream.Map(profiles => profiles.Reports, TestContext.Current.CancellationToken)
            .SelectMany(reports => reports).Select(Samples.Describe));
        Assert.Equal(Enumerable.Repeat(30, 50), stream.Floats().Select(profiles => profiles.Reports.Count));
        Assert.Empty(_problems);
    }

    [Theory]
    [InlineData("a.nc", "b.nc")]
    [InlineData("b.nc", "a.nc")]
    public void The_newer_version_wins_once(string older, string newer)
    {
        Save(older, ArgoFileWriter.Write(Samples.Fleet()));
        Save(newer, ArgoFileWriter.Write(Samples.Fleet(cycles: 2, delayedMode: true)));

        using var stream = Open(_folder.Path, _folder[older]);

        Assert.Equal("DDR", string.Concat(Assert.Single(stream.Floats()).Reports.Select(report => report.DataMode)));
    }

    [Fact]
    public void Another_kind_is_a_skip_in_a_folder_and_an_error_by_name()
    {
        Save("index.txt", "file,date,latitude"u8.ToArray());
        Save("empty.nc", []);
        Save(".hidden", []);

        using var stream = Open(_folder.Path, _folder["index.txt"], _folder["absent"], _folder["*.none"]);

        Assert.Equal(
            [
                "Unreadable empty.nc: the file is empty",
                "Skipped index.txt: an index of a GDAC, not a core profile file",
                "Unreadable index.txt: an index of a GDAC, not a core profile file",
                "Unreadable absent: no such file or folder",
                "Unreadable *.none: no file matches this pattern",
            ],
            _problems.Select(problem => $"{problem.Kind} {Path.GetFileName(problem.Name)}: {problem.Cause}"));
    }

    [Theory]
    [InlineData("", "a/D1.nc a/R2.nc a/b/R3.nc c.csv")]
    [InlineData("*.csv", "c.csv")]
    [InlineData("?/R*.nc", "a/R2.nc")]
    [InlineData("**/R?.nc", "a/R2.nc a/b/R3.nc")]
    [InlineData("a/b*", "b/R3.nc")]
    public void Folders_and_patterns_give_their_files_in_order(string pattern, string expected)
    {
        Array.ForEach(["c.csv", "a/R2.nc", "a/D1.nc", "a/b/R3.nc"], name => Save(name, []));

        Assert.Equal(expected.Split(' '), InputFiles.Find([_folder[pattern]]).Select(file => file.RelativePath.Replace('\\', '/')));
    }

    [Fact]
    public void A_link_that_loops_ends()
    {
        Prerequisite.Require(!OperatingSystem.IsWindows(), "needs symbolic links");
        Save("a/R1.nc", []);
        Directory.CreateSymbolicLink(_folder["a/up"], "..");

        Assert.Equal(["a/R1.nc", "a/up/a/R1.nc"], InputFiles.Find([_folder.Path]).Select(file => file.RelativePath));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using (var sparse = File.Create(_folder["huge.nc"]))
        {
            sparse.SetLength(Limits.MaxFileBytes + 1L);
        }

        using var stream = Open(_folder.Path);

        Assert.Equal("is more than the limit of 512 MiB", Assert.Single(_problems).Cause);
    }

    private FloatStream Open(params string[] paths) =>
        FloatStream.Open(paths, _problems.Add, cancellation: TestContext.Current.CancellationToken);

    private void Save(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_folder[name]) ?? "");
        File.WriteAllBytes(_folder[name], content);
    }
}

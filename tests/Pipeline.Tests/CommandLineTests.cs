using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

public sealed class CommandLineTests
{
    [Fact]
    public async Task The_demo_catches_planted_faults_and_says_that_they_are_simulated()
    {
        await using var site = new Site();

        var output = (await site.RunAsync("demo", "--keep", site.Folder["kept"])).Succeeded();

        Assert.Contains("Simulated data", output);
        Assert.Matches(@"Caught [1-9]\d* of \d+ planted faults", output);
        Assert.False(Directory.Exists(site.Folder["store"]), "The demo must leave the real store alone.");
        Assert.Equal(await Fleet.CheckAsync(site.Folder["kept/profiles"]), await site.ExportAsync("--data-dir", site.Folder["kept/store"]));
    }

    [Fact]
    public async Task An_option_beats_a_variable_which_beats_the_settings_file()
    {
        using var folder = new ScratchFolder();
        await File.WriteAllTextAsync(folder["settings.json"], """{ "data-dir": "top", "export": { "data-dir": "section" } }""",
            TestContext.Current.CancellationToken);
        var variable = new Dictionary<string, string> { ["ARGOQC_DATA_DIR"] = "variable" };

        Assert.Contains("top holds no store", await ErrorsAsync(["status"], null));
        Assert.Contains("section holds no store", await ErrorsAsync(["export"], null));
        Assert.Contains("variable holds no store", await ErrorsAsync(["export"], variable));
        Assert.Contains("option holds no store", await ErrorsAsync(["export", "--data-dir", "option"], variable));

        async Task<string> ErrorsAsync(string[] args, Dictionary<string, string>? environment)
        {
            using var tool = Tool.Start([.. args, "--settings", folder["settings.json"]], environment);
            return (await tool.FinishAsync()).Errors;
        }
    }

    [Theory]
    [InlineData("nonsense", "nonsense")]
    [InlineData("replay", "Name a SOURCE")]
    [InlineData("replay x --frmat csv", "no option --frmat")]
    [InlineData("replay x --region 1,2,3", "west,south,east,north")]
    [InlineData("replay x --from 03/04/2020", "--from must be a date")]
    [InlineData("replay x --broker http://user:s3cret@127.0.0.1", "--broker must be")]
    [InlineData("replay x --database Hots=127.0.0.1;Password=s3cret", "--database must be")]
    [InlineData("watch --source ftp://user:s3cret@127.0.0.1/", "read anonymously")]
    [InlineData("watch --source no-such-mirror", "no-such-mirror: no such folder")]
    [InlineData("replay x --webhook http://127.0.0.1:1/s3cret --webhook-secret s3cret", "needs a --webhook-secret of 16")]
    [InlineData("worker baker", "not a role")]
    [InlineData("worker scorer", "Without --broker")]
    [InlineData("export", "holds no store")]
    public async Task Wrong_usage_gets_one_line_and_status_2(string line, string expected)
    {
        await using var site = new Site();

        var result = await site.RunAsync(line.Split(' '));

        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(expected, Assert.Single(result.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.DoesNotContain("s3cret", result.Errors);
    }
}

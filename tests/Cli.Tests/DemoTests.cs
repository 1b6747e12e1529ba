using System.Globalization;
using System.Text.RegularExpressions;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests;

public sealed class DemoTests
{
    private const int Rows = 24;
    private const int Columns = 80;

    [Fact]
    public async Task The_demo_flags_most_planted_faults_and_few_sound_profiles_and_says_so_on_one_screen()
    {
        var result = await Tool.RunAsync("demo");

        var output = result.Succeeded();
        var summary = Regex.Match(output, @"Caught (\d+) of (\d+) planted faults, and flagged (\d+) of (\d+) sound profiles");
        double Count(int group) => double.Parse(summary.Groups[group].Value, CultureInfo.InvariantCulture);
        Assert.True(summary.Success, output);
        Assert.InRange(Count(1) / Count(2), 0.8, 1);
        Assert.InRange(Count(3) / Count(4), 0, 0.05);

        // The last line is the next command, whose length depends on where the program lies.
        var lines = (result.Errors + output).TrimEnd().ReplaceLineEndings("\n").Split('\n');
        Assert.InRange(lines.Length, 1, Rows - 1);
        Assert.All(lines[..^1], line => Assert.InRange(line.Length, 0, Columns));
    }

    [Fact]
    public async Task Its_last_line_works_as_printed_and_leads_to_the_drifting_float()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["fleet"], "This name is taken.");
        Task<string> RunLastLineAsync(string screen) => Screen.RunAsync(screen.TrimEnd().Split('\n')[^1], folder.Path, Columns);

        var first = await Screen.RunAsync("argoqc demo", folder.Path, Columns);
        var kept = await RunLastLineAsync(first);
        var floatChecked = await RunLastLineAsync(kept);

        Assert.EndsWith(" demo --keep fleet-2\n", first);
        Assert.Matches(@"9900009 +30 [\s\d]+alert: PSAL drift", floatChecked);
    }
}

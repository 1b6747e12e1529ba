using System.Globalization;
using System.Text.RegularExpressions;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests;

public sealed class DemoTests
{
    [Fact]
    public async Task The_demo_flags_most_planted_faults_and_few_sound_profiles()
    {
        var output = (await Tool.RunAsync("demo")).Succeeded();

        var summary = Regex.Match(output, @"Caught (\d+) of (\d+) planted faults, and flagged (\d+) of (\d+) sound profiles");
        double Count(int group) => double.Parse(summary.Groups[group].Value, CultureInfo.InvariantCulture);
        Assert.True(summary.Success, output);
        Assert.InRange(Count(1) / Count(2), 0.8, 1);
        Assert.InRange(Count(3) / Count(4), 0, 0.05);
    }
}

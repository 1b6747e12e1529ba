using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests;

public sealed class FirstMinutesTests
{
    [Theory]
    [InlineData("chekc x", "There is no command 'chekc'. Did you mean 'check'? See 'argoqc --help'.")]
    [InlineData("help eval", "Did you mean 'evaluate'?")]
    [InlineData("models promot x", "Did you mean 'promote'? See 'argoqc models --help'.")]
    [InlineData("check x --levles", "There is no option --levles. Did you mean '--levels'? See 'argoqc check --help'.")]
    [InlineData("check x -format csv", "Did you mean '--format'?")]
    [InlineData("status --datadir=x", "There is no option --datadir. Did you mean '--data-dir'?")]
    [InlineData("bake", "There is no command 'bake'. See")]
    public async Task A_mistyped_name_gets_the_nearest_one(string line, string expected)
    {
        var result = await Tool.RunAsync(line.Split(' '));

        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(expected, result.Errors);
    }

    [Fact]
    public async Task Help_is_also_a_command() =>
        Assert.Equal((await Tool.RunAsync("check", "--help")).Succeeded(), (await Tool.RunAsync("help", "check")).Succeeded());

    [Fact]
    public async Task A_shell_can_ask_for_completions()
    {
        Assert.Equal(["--levels"], (await Tool.RunAsync("[suggest:11]", "check --lev")).Lines);
        Assert.Equal(["csv", "json", "parquet", "table"], (await Tool.RunAsync("[suggest:19]", "signature --format ")).Lines);
    }

    [Fact]
    public async Task Signature_takes_some_cycles_and_names_one_that_is_absent()
    {
        var file = Checkout.Shared("argo/odd/2902093_prof.nc");

        var result = await Tool.RunAsync("signature", file, "--order", "1", "--cycle", "3,5,9999", "--format", "csv");

        Assert.Equal(["3", "5"], result.Lines[1..].Select(line => line.Split(',')[1]).Distinct());
        Assert.Equal(1, result.Status);
        Assert.Contains("it has no cycle 9999", result.Errors);
    }
}

using ArgoQc.Cli.Tests.Check;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests;

public sealed class OutTests : IDisposable
{
    private const string Earlier = "an earlier result";

    private readonly ScratchFolder _folder = new();
    private readonly string _input;

    public OutTests() => _input = _folder.Save("in/float.nc", CheckFiles.Fleet(floats: 1, cycles: 2));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("check", "out.CSV", "csv")]
    [InlineData("diagnose", "out.txt", "table")]
    [InlineData("diagnose", "out.json", "json")]
    public async Task The_file_holds_what_would_be_printed_in_the_format_of_its_ending(string command, string name, string format)
    {
        var printed = await Tool.RunAsync(command, _input, "--format", format);

        var saved = await Tool.RunAsync(command, _input, "--out", _folder[name]);

        Assert.Equal("", saved.Succeeded());
        Assert.Equal(printed.Succeeded().ReplaceLineEndings(), File.ReadAllText(_folder[name]).ReplaceLineEndings());
    }

    [Fact]
    public async Task A_given_format_beats_the_ending()
    {
        (await Tool.RunAsync("check", _input, "--out", _folder["out.csv"], "--format", "json")).Succeeded();

        Assert.StartsWith("[", File.ReadAllText(_folder["out.csv"]));
    }

    [Theory]
    [InlineData("in", "in/old.csv", 2, "which this command also uses")]
    [InlineData("in/float.nc", "old.xlsx", 2, "is set by the ending of --out")]
    [InlineData("absent.nc", "old.csv", 1, "was not written")]
    public async Task A_refusal_or_a_failure_leaves_the_file_as_it_was(string input, string name, int status, string message)
    {
        File.WriteAllText(_folder[name], Earlier);

        var result = await Tool.RunAsync("check", _folder[input], "--out", _folder[name]);

        Assert.Equal(status, result.Status);
        Assert.Contains(message, result.Errors);
        Assert.Equal(Earlier, File.ReadAllText(_folder[name]));
        Assert.Empty(Unfinished());
    }

    [Fact]
    public async Task So_does_an_interruption()
    {
        File.WriteAllText(_folder["old.csv"], Earlier);
        var slow = _folder.Save("in/slow.nc", CheckFiles.Fleet(floats: 1, cycles: 200));
        using var tool = Tool.Start(["signature", slow, "--order", "7", "--out", _folder["old.csv"]]);
        Assert.True(SpinWait.SpinUntil(() => Unfinished().Any(file => new FileInfo(file).Length > 0), TimeSpan.FromMinutes(2)));

        tool.Signal("INT");

        Assert.Equal(130, (await tool.FinishAsync()).Status);
        Assert.Equal(Earlier, File.ReadAllText(_folder["old.csv"]));
        Assert.Empty(Unfinished());
    }

    private string[] Unfinished() => Directory.GetFiles(_folder.Path, "*.part", SearchOption.AllDirectories);
}

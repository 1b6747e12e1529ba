using System.Text.RegularExpressions;

namespace ArgoQc.TestSupport;

/// <summary>Runs a line of shell as a user types it, in a terminal, where <c>argoqc</c> is the tested program.</summary>
public static partial class Screen
{
    /// <summary>What stays on the screen, from both outputs. Lines that are too long are not wrapped. The line must succeed.</summary>
    public static async Task<string> RunAsync(string line, string folder, int columns)
    {
        Prerequisite.Require(OperatingSystem.IsLinux(), "needs Linux");
        Peer.Require("script");
        var program = string.Join(' ', Tool.Command([]).Select(word => $"'{word}'"));
        var script = $"argoqc() {{ {program} \"$@\"; }}; cd '{folder}'; stty cols {columns}; export TERM=dumb; {line}";

        var result = await Peer.RunAsync("env", "SHELL=/bin/sh", "script", "--quiet", "--return", "--command", script, "/dev/null");

        var screen = Overwritten().Replace(result.Output.Replace("\r\n", "\n"), "");
        return (result with { Output = screen, Errors = screen + result.Errors }).Succeeded();
    }

    /// <summary>A progress line, which ends by returning to its start.</summary>
    [GeneratedRegex(@"^.*\r", RegexOptions.Multiline)]
    private static partial Regex Overwritten();
}

namespace ArgoQc.TestSupport;

/// <summary>Runs the independent readers and writers that tests compare with. Debian's modules install for Debian's own Python.</summary>
public static class Peer
{
    public static string Python { get; } = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    /// <summary>What a script printed. Skips the test where Python or a module that the script imports is absent.</summary>
    /// <param name="script">Its path below <c>tests/</c>.</param>
    public static async Task<string> PythonAsync(string script, params string[] args)
    {
        var result = await RunAsync(Python, [Path.Combine(Checkout.Root, "tests", script), .. args]);
        var absent = result.Errors.Split('\n').FirstOrDefault(line => line.StartsWith("ModuleNotFoundError", StringComparison.Ordinal));
        Prerequisite.Require(absent is null, $"needs a Python module: {absent}");
        return result.Succeeded();
    }

    /// <summary>Skips the test where Python or the module is absent.</summary>
    public static async Task RequirePythonAsync(string module) =>
        Prerequisite.Require((await RunAsync(Python, "-c", $"import {module}")).Status == 0, $"needs the Python module {module}");

    /// <summary>Runs a program such as <c>ncdump</c>, or skips the test where it is not installed.</summary>
    public static async Task<ToolResult> RunAsync(string program, params string[] args)
    {
        Require(program);
        using var tool = new Tool(program, args);
        return await tool.FinishAsync();
    }

    /// <summary>Skips the test where the program is not installed.</summary>
    public static void Require(string program)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        Prerequisite.Require(File.Exists(program) || folders.Any(folder => File.Exists(Path.Join(folder, program))), $"needs {program}");
    }
}

using System.Diagnostics;
using System.Text;

namespace ArgoQc.TestSupport;

/// <summary>How a finished process ended, and what it printed.</summary>
public sealed record ToolResult(int Status, string Output, string Errors)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>The output of a run that must have succeeded.</summary>
    public string Succeeded() => Status == 0 ? Output : throw new InvalidOperationException($"Exit status {Status}: {Errors}");
}

/// <summary>A running <c>argoqc</c>, or another program, as a user starts it. Disposal kills it.</summary>
public sealed class Tool : IDisposable
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(10);
    private readonly StringBuilder _errors = new();
    private readonly Task<string> _output;

    public Tool(string program, IEnumerable<string> args, IReadOnlyDictionary<string, string>? environment = null, byte[]? input = null)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("ARGOQC_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MASSTRANSIT_USAGE_TELEMETRY"] = "false";
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        Process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        Process.ErrorDataReceived += (_, line) =>
        {
            lock (_errors)
            {
                _errors.Append(line.Data is null ? "" : $"{line.Data}\n");
            }
        };
        Process.BeginErrorReadLine();
        _output = Process.StandardOutput.ReadToEndAsync();
        Process.StandardInput.BaseStream.Write(input ?? []);
        Process.StandardInput.Close();
    }

    public Process Process { get; }

    /// <summary>What it has written to standard error so far.</summary>
    public string Errors
    {
        get
        {
            lock (_errors)
            {
                return _errors.ToString();
            }
        }
    }

    /// <summary>The <c>argoqc</c> that <c>TESTED_PROGRAM</c> names, or else the one that was built beside the caller.</summary>
    public static string[] Command(IEnumerable<string> args) =>
        Environment.GetEnvironmentVariable("TESTED_PROGRAM") is { Length: > 0 } packaged
            ? [packaged, .. args]
            : ["dotnet", Path.Combine(AppContext.BaseDirectory, "argoqc.dll"), .. args];

    public static Tool Start(IEnumerable<string> args, IReadOnlyDictionary<string, string>? environment = null, byte[]? input = null)
    {
        var command = Command(args);

        // A test run in the background ignores Ctrl+C, and its children would inherit that.
        return OperatingSystem.IsLinux()
            ? new("env", ["--default-signal=INT", .. command], environment, input)
            : new(command[0], command[1..], environment, input);
    }

    public static async Task<ToolResult> RunAsync(params string[] args)
    {
        using var tool = Start(args);
        return await tool.FinishAsync();
    }

    public async Task<ToolResult> FinishAsync()
    {
        try
        {
            await Process.WaitForExitAsync().WaitAsync(Deadline);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"{string.Join(' ', Process.StartInfo.ArgumentList)} did not finish: {Errors}");
        }

        return new ToolResult(Process.ExitCode, await _output, Errors);
    }

    /// <summary>Sends a POSIX signal, such as INT or TERM.</summary>
    public void Signal(string name)
    {
        Prerequisite.Require(!OperatingSystem.IsWindows(), "needs POSIX signals");
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {Process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}

using System.ComponentModel;
using System.Diagnostics;
using ArgoQc.TestSupport;

namespace ArgoQc.Benchmarks.Measuring;

/// <summary>What one run of <c>argoqc</c> took. Its output is counted and dropped.</summary>
internal sealed record ProcessCost(double Seconds, double CpuSeconds, double PeakMegabytes, long Lines)
{
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "argoqc.dll");

    public static async Task<ProcessCost> MeasureAsync(
        IEnumerable<string> args, IReadOnlyDictionary<string, string>? environment = null, string? program = null)
    {
        var command = program is null ? Tool.Command(args) : ["dotnet", program, .. args];
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException("argoqc did not start.");
        var lines = CountLinesAsync(process.StandardOutput.BaseStream);
        var exit = process.WaitForExitAsync();
        double cpu = 0, peak = 0;
        while (await Task.WhenAny(exit, Task.Delay(20)) != exit)
        {
            try
            {
                // The system keeps the high-water mark, but only while the process lives.
                process.Refresh();
                cpu = process.TotalProcessorTime.TotalSeconds;
                peak = Math.Max(peak, process.PeakWorkingSet64 / 1e6);
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                await exit;
            }
        }

        return process.ExitCode == 0
            ? new ProcessCost(clock.Elapsed.TotalSeconds, cpu, peak, await lines)
            : throw new InvalidOperationException($"argoqc ended with status {process.ExitCode}.");
    }

    private static async Task<long> CountLinesAsync(Stream output)
    {
        var buffer = new byte[1 << 16];
        long lines = 0;
        while (await output.ReadAsync(buffer) is > 0 and var read)
        {
            lines += buffer.AsSpan(0, read).Count((byte)'\n');
        }

        return lines;
    }
}

using System.Diagnostics;

namespace ArgoQc.Benchmarks.Measuring;

/// <summary>The CPU time of the whole machine, so that the broker and the database count. Only Linux tells.</summary>
internal readonly record struct MachineCpu(double BusySeconds, double IdleSeconds)
{
    private const double TicksPerSecond = 100;

    public double BusyShare => BusySeconds / (BusySeconds + IdleSeconds);

    public static MachineCpu Read()
    {
        var fields = File.ReadLines("/proc/stat").First().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var seconds = Array.ConvertAll(fields[1..8], ticks => double.Parse(ticks) / TicksPerSecond);
        var idle = seconds[3] + seconds[4];
        return new MachineCpu(seconds.Sum() - idle, idle);
    }

    /// <summary>That of the living processes whose name starts so. PostgreSQL's backends add their state to theirs.</summary>
    public static double SecondsOf(string name) => Process.GetProcesses()
        .Where(process => process.ProcessName.StartsWith(name, StringComparison.Ordinal))
        .Sum(process => process.TotalProcessorTime.TotalSeconds);

    public MachineCpu Since(MachineCpu before) => new(BusySeconds - before.BusySeconds, IdleSeconds - before.IdleSeconds);
}

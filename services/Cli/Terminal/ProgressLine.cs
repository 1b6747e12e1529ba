namespace ArgoQc.Cli.Terminal;

/// <summary>Shows the progress of long work: in place on a terminal, now and then in a log. Short work shows none.</summary>
internal sealed class ProgressLine : IProgress<string>, IDisposable
{
    private static readonly long IntervalMilliseconds = Console.IsErrorRedirected ? 10_000 : 500;
    private long _due = Environment.TickCount64 + IntervalMilliseconds;

    public static bool IsShown { get; set; } = true;

    public void Report(string value)
    {
        var now = Environment.TickCount64;
        var due = _due;
        if (!IsShown || now < due || Interlocked.CompareExchange(ref _due, now + IntervalMilliseconds, due) != due)
        {
            return;
        }

        if (Console.IsErrorRedirected)
        {
            Messages.Write(value);
        }
        else
        {
            Messages.ShowProgress(value);
        }
    }

    public void Dispose() => Messages.ClearProgress();
}

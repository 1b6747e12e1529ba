using System.Runtime.InteropServices;

namespace ArgoQc.Cli.Terminal;

/// <summary>Turns the first Ctrl+C or SIGTERM into a request to stop, with a deadline. A second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    // Longer than a host may take to drain, and shorter than the 30 s after which Kubernetes kills.
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(29);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _terminate;

    public Interruption()
    {
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate.Dispose();
        _source.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = !_source.IsCancellationRequested;
        _ = _source.CancelAsync();
        _ = ExitAtDeadlineAsync();
    }

    /// <summary>Work that waits on a silent link may never heed the request. The store knows what is unfinished.</summary>
    private static async Task ExitAtDeadlineAsync()
    {
        await Task.Delay(Deadline);
        Messages.Write("interrupted, without waiting any longer for the work in hand");
        Environment.Exit(ExitStatus.Interrupted);
    }
}

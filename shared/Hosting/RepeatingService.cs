using ArgoQc.Hosting.Telemetry;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ArgoQc.Hosting;

/// <summary>Background work that must outlive any failure: a step, a pause, and again.</summary>
public abstract partial class RepeatingService(string stage, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(5);
    private readonly SemaphoreSlim _woken = new(0);

    /// <summary>Cuts the present pause short.</summary>
    public void Wake()
    {
        if (_woken.CurrentCount == 0)
        {
            _woken.Release();
        }
    }

    public override void Dispose()
    {
        _woken.Dispose();
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Returns how long to pause.</summary>
    protected abstract Task<TimeSpan> StepAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            while (true)
            {
                await _woken.WaitAsync(await TryStepAsync(stoppingToken), stoppingToken);
            }
        }
        catch (Exception) when (stoppingToken.IsCancellationRequested)
        {
            // The store remembers what was unfinished.
        }
    }

    private async Task<TimeSpan> TryStepAsync(CancellationToken cancellation)
    {
        try
        {
            return await StepAsync(cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            Instruments.Failures.Add(1, Instruments.Stage(stage));
            LogFailure(logger, stage, error);
            return PauseAfterFailure;
        }
    }

    [LoggerMessage(LogLevel.Error, "The {Stage} failed and will try again")]
    private static partial void LogFailure(ILogger logger, string stage, Exception error);
}

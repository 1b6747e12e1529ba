using Polly;
using Polly.Retry;

namespace ArgoQc.Retries;

/// <summary>Repeats work after a <see cref="TransientFault"/>, with pauses that double up to a few seconds.</summary>
public sealed class RetryPolicy
{
    private const int FewRetries = 4;

    private static readonly TimeSpan UsualFirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(3);

    private readonly ResiliencePipeline _pipeline;

    private RetryPolicy(int retries, TimeSpan firstPause, Action<Exception>? waiting)
    {
        var options = new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(TransientFault.Is(attempt.Outcome.Exception)),
            MaxRetryAttempts = retries,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = firstPause,
            MaxDelay = LongestPause,
            OnRetry = attempt =>
            {
                // Ever more rarely, so that a long outage does not fill the log.
                if (attempt.Outcome.Exception is { } error && int.IsPow2(attempt.AttemptNumber))
                {
                    waiting?.Invoke(error);
                }

                return ValueTask.CompletedTask;
            },
        };
        _pipeline = new ResiliencePipelineBuilder().AddRetry(options).Build();
    }

    /// <summary>For a service, which waits for as long as it takes.</summary>
    /// <param name="waiting">Hears of the faults.</param>
    public static RetryPolicy Endless(Action<Exception>? waiting = null) => new(int.MaxValue, UsualFirstPause, waiting);

    /// <summary>For a command or a download, which soon gives up.</summary>
    public static RetryPolicy Brief(TimeSpan? firstPause = null) => new(FewRetries, firstPause ?? UsualFirstPause, waiting: null);

    public async Task<T> RunAsync<T>(Func<CancellationToken, Task<T>> attempt, CancellationToken cancellation) =>
        await _pipeline.ExecuteAsync(async token => await attempt(token), cancellation);

    public async Task RunAsync(Func<CancellationToken, Task> attempt, CancellationToken cancellation) =>
        await _pipeline.ExecuteAsync(async token => await attempt(token), cancellation);
}

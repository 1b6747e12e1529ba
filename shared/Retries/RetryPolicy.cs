using System.Net.Sockets;
using Polly;
using Polly.Retry;

namespace ArgoQc.Retries;

/// <summary>Repeats work after a fault that waiting may cure: a restart, a lost connection, a silent server, a full disk.</summary>
public sealed class RetryPolicy
{
    private const int FewRetries = 4;

    private static readonly Backoff UsualPauses = new(First: TimeSpan.FromMilliseconds(100), Longest: TimeSpan.FromSeconds(3));

    private readonly int _retries;
    private readonly Backoff _pauses;
    private readonly Action<Exception>? _waiting;
    private readonly Predicate<Exception>? _isTransient;
    private readonly ResiliencePipeline _pipeline;

    private RetryPolicy(int retries, Backoff pauses, Action<Exception>? waiting, Predicate<Exception>? isTransient = null)
    {
        _retries = retries;
        _pauses = pauses;
        _waiting = waiting;
        _isTransient = isTransient;
        var options = new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(IsTransient(attempt.Outcome.Exception)),
            MaxRetryAttempts = retries,

            // Spread out, so that workers that failed together do not try again together.
            DelayGenerator = attempt => new(pauses.After(attempt.AttemptNumber + 1) * (0.75 + (Random.Shared.NextDouble() / 2))),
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
    public static RetryPolicy Endless(Action<Exception>? waiting = null) => new(int.MaxValue, UsualPauses, waiting);

    /// <summary>For a command or a download, which soon gives up.</summary>
    public static RetryPolicy Brief(TimeSpan? firstPause = null) =>
        new(FewRetries, UsualPauses with { First = firstPause ?? UsualPauses.First }, waiting: null);

    /// <summary>Faults of files and sockets are always transient. The user of a library says which of that library's are too.</summary>
    public RetryPolicy AlsoAfter(Predicate<Exception> isTransient) => new(_retries, _pauses, _waiting, isTransient);

    public async Task<T> RunAsync<T>(Func<CancellationToken, Task<T>> attempt, CancellationToken cancellation) =>
        await _pipeline.ExecuteAsync(async token => await attempt(token), cancellation);

    public async Task RunAsync(Func<CancellationToken, Task> attempt, CancellationToken cancellation) =>
        await _pipeline.ExecuteAsync(async token => await attempt(token), cancellation);

    private bool IsTransient(Exception? error) => error switch
    {
        null or RefusedException => false,
        IOException or SocketException or TimeoutException => true,
        _ => _isTransient?.Invoke(error) == true || IsTransient(error.InnerException),
    };
}

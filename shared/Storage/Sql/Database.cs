using System.Data.Common;
using Polly;
using Polly.Retry;

namespace ArgoQc.Storage.Sql;

/// <summary>
/// Runs units of work on one engine, after bringing its schema up to date. A unit may run more than once, since a
/// passing fault (a restart, a lost connection, a full disk) is retried, so each must be safe to repeat.
/// </summary>
public abstract class Database : IAsyncDisposable
{
    private const int ImpatientRetries = 3;
    private readonly ResiliencePipeline _retry;
    private volatile bool _migrated;

    /// <param name="waiting">Told of each passing fault, which is then retried for as long as it takes. If null, one soon ends the
    /// work.</param>
    protected Database(Action<Exception>? waiting) =>
        _retry = new ResiliencePipelineBuilder().AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is { } error && IsTransient(error)),
            MaxRetryAttempts = waiting is null ? ImpatientRetries : int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = TimeSpan.FromMilliseconds(100),
            MaxDelay = TimeSpan.FromSeconds(3),
            OnRetry = attempt =>
            {
                if (attempt.Outcome.Exception is { } error && int.IsPow2(attempt.AttemptNumber))
                {
                    waiting?.Invoke(error);
                }

                return ValueTask.CompletedTask;
            },
        }).Build();

    /// <summary>What this engine writes for the placeholders in our SQL.</summary>
    public abstract Dialect Dialect { get; }

    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        RetryAsync(token => QueryAsync(work, token), cancellation);

    /// <summary>Runs the work in one transaction.</summary>
    public Task<T> WriteAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        RetryAsync(token => TransactAsync(work, token), cancellation);

    public Task WriteAsync(Func<Session, Task> work, CancellationToken cancellation) =>
        WriteAsync(async session =>
        {
            await work(session);
            return true;
        }, cancellation);

    /// <summary>One attempt to reach the engine.</summary>
    public Task PingAsync(CancellationToken cancellation) => QueryAsync(session => session.NumberAsync("SELECT 1"), cancellation);

    public abstract ValueTask DisposeAsync();

    protected abstract Task<DbConnection> ConnectAsync(CancellationToken cancellation);

    protected abstract bool IsTransient(Exception error);

    protected virtual async Task<T> TransactAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation)
    {
        await using var connection = await ConnectAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var result = await work(new Session(connection, transaction, Dialect, cancellation));
        await transaction.CommitAsync(cancellation);
        return result;
    }

    private async Task<T> QueryAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation)
    {
        await using var connection = await ConnectAsync(cancellation);
        return await work(new Session(connection, null, Dialect, cancellation));
    }

    private async Task<T> RetryAsync<T>(Func<CancellationToken, Task<T>> attempt, CancellationToken cancellation) =>
        await _retry.ExecuteAsync(async token =>
        {
            _migrated = _migrated || await QueryAsync(Schema.IsCurrentAsync, token) || await TransactAsync(Schema.MigrateAsync, token);
            return await attempt(token);
        }, cancellation);
}

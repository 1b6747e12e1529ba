using System.Data.Common;
using ArgoQc.Retries;

namespace ArgoQc.Storage.Sql;

/// <summary>
/// Runs units of work on one engine, after bringing its schema up to date. A unit runs again after a transient fault, so each must be
/// safe to repeat.
/// </summary>
internal abstract class Database(RetryPolicy retry) : IAsyncDisposable
{
    protected const int DefaultTimeoutSeconds = 20;

    private static readonly TimeSpan LongestTimeout = TimeSpan.FromMinutes(20);

    private volatile bool _isMigrated;

    /// <summary>What this engine writes for the placeholders in our SQL.</summary>
    public abstract Dialect Dialect { get; }

    /// <summary>The deadline of a statement's first try.</summary>
    protected virtual int TimeoutSeconds => DefaultTimeoutSeconds;

    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        RetryAsync((seconds, token) => ConnectAndRunAsync(work, seconds, token), cancellation);

    /// <summary>Runs the work in one transaction.</summary>
    public Task<T> WriteAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        RetryAsync((seconds, token) => TransactAsync(work, seconds, token), cancellation);

    public async Task WriteAsync(Func<Session, Task> work, CancellationToken cancellation)
    {
        async Task<bool> WorkAsync(Session session)
        {
            await work(session);
            return true;
        }

        try
        {
            await WriteAsync(WorkAsync, cancellation);
        }
        catch (CallerException error)
        {
            error.ThrowOriginal();
        }
    }

    public Task<List<T>> QueryAsync<T>(string sql, object? parameters, CancellationToken cancellation) =>
        ReadAsync(session => session.QueryAsync<T>(sql, parameters), cancellation);

    /// <inheritdoc cref="Session.NumberAsync"/>
    public Task<long> NumberAsync(string sql, object? parameters, CancellationToken cancellation) =>
        ReadAsync(session => session.NumberAsync(sql, parameters), cancellation);

    /// <inheritdoc cref="Session.ExecuteAsync"/>
    public Task<int> ExecuteAsync(string sql, object? parameters, CancellationToken cancellation) =>
        WriteAsync(session => session.ExecuteAsync(sql, parameters), cancellation);

    /// <inheritdoc cref="Session.ExecuteAllAsync"/>
    public Task ExecuteAllAsync<TRow>(string sql, IEnumerable<TRow> rows, CancellationToken cancellation)
        where TRow : notnull => WriteAsync(session => session.ExecuteAllAsync(sql, rows), cancellation);

    /// <summary>Ends the transactions whose client has been silent past the deadline, and which would otherwise keep their locks.</summary>
    public virtual Task EndAbandonedTransactionsAsync(CancellationToken cancellation) => Task.CompletedTask;

    /// <summary>One attempt to reach the engine.</summary>
    public Task PingAsync(CancellationToken cancellation) =>
        ConnectAndRunAsync(session => session.NumberAsync("SELECT 1"), TimeoutSeconds, cancellation);

    public abstract ValueTask DisposeAsync();

    protected abstract Task<DbConnection> ConnectAsync(CancellationToken cancellation);

    /// <summary>Clears away what a silent link has left behind, before a try that follows a missed deadline.</summary>
    protected virtual Task RecoverAsync(CancellationToken cancellation) => Task.CompletedTask;

    protected virtual async Task<T> TransactAsync<T>(Func<Session, Task<T>> work, int timeoutSeconds, CancellationToken cancellation)
    {
        await using var connection = await ConnectAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var result = await work(new Session(connection, transaction, Dialect, timeoutSeconds, cancellation));
        await transaction.CommitAsync(cancellation);
        return result;
    }

    protected async Task<T> ConnectAndRunAsync<T>(Func<Session, Task<T>> work, int timeoutSeconds, CancellationToken cancellation)
    {
        await using var connection = await ConnectAsync(cancellation);
        return await work(new Session(connection, transaction: null, Dialect, timeoutSeconds, cancellation));
    }

    private static bool IsTimeout(Exception? error) => error is not null && (error is TimeoutException || IsTimeout(error.InnerException));

    private Task<T> RetryAsync<T>(Func<int, CancellationToken, Task<T>> attempt, CancellationToken cancellation)
    {
        // A statement may be slow rather than lost, so each new try gets longer.
        var deadlines = new Backoff(TimeSpan.FromSeconds(TimeoutSeconds), LongestTimeout);
        var timeouts = 0;
        async Task<T> MigrateAndAttemptAsync(CancellationToken token)
        {
            var seconds = (int)deadlines.After(timeouts + 1).TotalSeconds;
            try
            {
                if (timeouts > 0)
                {
                    await RecoverAsync(token);
                }

                if (!_isMigrated && !await ConnectAndRunAsync(Schema.IsCurrentAsync, seconds, token))
                {
                    await TransactAsync(Schema.MigrateAsync, seconds, token);
                }

                _isMigrated = true;
                return await attempt(seconds, token);
            }
            catch (Exception error) when (IsTimeout(error))
            {
                timeouts++;
                throw;
            }
        }

        return retry.RunAsync(MigrateAndAttemptAsync, cancellation);
    }
}

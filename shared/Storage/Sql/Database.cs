using System.Data.Common;
using ArgoQc.Retries;

namespace ArgoQc.Storage.Sql;

/// <summary>
/// Runs units of work on one engine, after bringing its schema up to date. A unit runs again after a transient fault, so each must be
/// safe to repeat.
/// </summary>
internal abstract class Database(RetryPolicy retry) : IAsyncDisposable
{
    private volatile bool _isMigrated;

    /// <summary>What this engine writes for the placeholders in our SQL.</summary>
    public abstract Dialect Dialect { get; }

    public Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        RetryAsync(token => ConnectAndRunAsync(work, token), cancellation);

    /// <summary>Runs the work in one transaction.</summary>
    public Task<T> WriteAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        RetryAsync(token => TransactAsync(work, token), cancellation);

    public Task WriteAsync(Func<Session, Task> work, CancellationToken cancellation)
    {
        async Task<bool> WorkAsync(Session session)
        {
            await work(session);
            return true;
        }

        return WriteAsync(WorkAsync, cancellation);
    }

    public Task<List<T>> QueryAsync<T>(string sql, object? parameters, CancellationToken cancellation) =>
        ReadAsync(session => session.QueryAsync<T>(sql, parameters), cancellation);

    /// <inheritdoc cref="Session.NumberAsync"/>
    public Task<long> NumberAsync(string sql, object? parameters, CancellationToken cancellation) =>
        ReadAsync(session => session.NumberAsync(sql, parameters), cancellation);

    /// <inheritdoc cref="Session.ExecuteAsync"/>
    public Task<int> ExecuteAsync(string sql, object? parameters, CancellationToken cancellation) =>
        WriteAsync(session => session.ExecuteAsync(sql, parameters), cancellation);

    /// <inheritdoc cref="Session.ExecuteEachAsync"/>
    public Task ExecuteEachAsync(string sql, IEnumerable<object> rows, CancellationToken cancellation) =>
        WriteAsync(session => session.ExecuteEachAsync(sql, rows), cancellation);

    /// <summary>One attempt to reach the engine.</summary>
    public Task PingAsync(CancellationToken cancellation) => ConnectAndRunAsync(session => session.NumberAsync("SELECT 1"), cancellation);

    public abstract ValueTask DisposeAsync();

    protected abstract Task<DbConnection> ConnectAsync(CancellationToken cancellation);

    protected virtual async Task<T> TransactAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation)
    {
        await using var connection = await ConnectAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var result = await work(new Session(connection, transaction, Dialect, cancellation));
        await transaction.CommitAsync(cancellation);
        return result;
    }

    private async Task<T> ConnectAndRunAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation)
    {
        await using var connection = await ConnectAsync(cancellation);
        return await work(new Session(connection, transaction: null, Dialect, cancellation));
    }

    private Task<T> RetryAsync<T>(Func<CancellationToken, Task<T>> attempt, CancellationToken cancellation)
    {
        async Task<T> MigrateAndAttemptAsync(CancellationToken token)
        {
            if (!_isMigrated && !await ConnectAndRunAsync(Schema.IsCurrentAsync, token))
            {
                await TransactAsync(Schema.MigrateAsync, token);
            }

            _isMigrated = true;
            return await attempt(token);
        }

        return retry.RunAsync(MigrateAndAttemptAsync, cancellation);
    }
}

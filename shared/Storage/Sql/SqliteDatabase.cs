using System.Data.Common;
using System.Runtime.CompilerServices;
using ArgoQc.Retries;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace ArgoQc.Storage.Sql;

/// <summary>The embedded store: one file in the data folder.</summary>
internal sealed class SqliteDatabase(string path, RetryPolicy retry) : Database(retry.AlsoAfter(IsTransient))
{
    // A power cut may lose the last commits but never part of one, and the work that they recorded is then done again.
    // Each checkpoint holds up the one writer for a flush, so the log may grow to 64 MB first.
    private const string Pragmas =
        "PRAGMA page_size = 16384; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 4000";

    // The pooled connections that have had the pragmas.
    private readonly ConditionalWeakTable<SQLitePCL.sqlite3, string> _prepared = [];
    private readonly string _connectionString = new SqliteConnectionStringBuilder { DataSource = path }.ToString();

    // SQLite has one writer, and a second one would sleep in long steps: queue them here instead.
    private readonly SemaphoreSlim _writer = new(1);

    public override Dialect Dialect => Dialect.Sqlite;

    public override ValueTask DisposeAsync()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
        _writer.Dispose();
        return ValueTask.CompletedTask;
    }

    protected override async Task<DbConnection> ConnectAsync(CancellationToken cancellation)
    {
        var connection = new SqliteConnection(_connectionString);
        try
        {
            await connection.OpenAsync(cancellation);

            if (connection.Handle is { } handle && !_prepared.TryGetValue(handle, out _))
            {
                using var pragmas = new SqliteCommand(Pragmas, connection);
                await pragmas.ExecuteNonQueryAsync(cancellation);
                _prepared.Add(handle, Pragmas);
            }

            return connection;
        }
        catch (SqliteException error)
        {
            await connection.DisposeAsync();
            throw new SqliteException($"{path}: {error.Message}", error.SqliteErrorCode);
        }
    }

    protected override async Task<T> TransactAsync<T>(Func<Session, Task<T>> work, int timeoutSeconds, CancellationToken cancellation)
    {
        await _writer.WaitAsync(cancellation);
        try
        {
            return await base.TransactAsync(work, timeoutSeconds, cancellation);
        }
        finally
        {
            _writer.Release();
        }
    }

    private static bool IsTransient(Exception error) =>
        error is SqliteException { SqliteErrorCode: SQLITE_BUSY or SQLITE_LOCKED or SQLITE_FULL or SQLITE_IOERR };
}

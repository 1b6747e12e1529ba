using System.Data.Common;
using System.Diagnostics;
using ArgoQc.Retries;
using Npgsql;

namespace ArgoQc.Storage.Sql;

/// <summary>The store that separate workers share.</summary>
internal sealed class PostgresDatabase(string connectionString, RetryPolicy retry) : Database(retry)
{
    // Polling is no part of any trace, and would start dozens a second.
    private readonly NpgsqlDataSource _source = new NpgsqlDataSourceBuilder(WithDefaults(connectionString).ConnectionString)
        .ConfigureTracing(tracing => tracing
            .ConfigureCommandFilter(_ => Activity.Current is not null)
            .ConfigureBatchFilter(_ => Activity.Current is not null))
        .Build();

    public override Dialect Dialect => Dialect.Postgres;

    protected override int TimeoutSeconds { get; } = WithDefaults(connectionString).CommandTimeout;

    public override ValueTask DisposeAsync() => _source.DisposeAsync();

    protected override async Task<DbConnection> ConnectAsync(CancellationToken cancellation) =>
        await _source.OpenConnectionAsync(cancellation);

    protected override void DropConnections() => _source.Clear();

    protected override Task<T> TransactAsync<T>(Func<Session, Task<T>> work, int timeoutSeconds, CancellationToken cancellation)
    {
        // The server may never learn that a connection is dead, and would hold its locks for ever.
        async Task<T> WorkWithDeadlineAsync(Session session)
        {
            await session.ExecuteAsync($"SET LOCAL idle_in_transaction_session_timeout = '{2L * timeoutSeconds}s'");
            return await work(session);
        }

        return base.TransactAsync(WorkWithDeadlineAsync, timeoutSeconds, cancellation);
    }

    private static NpgsqlConnectionStringBuilder WithDefaults(string connectionString)
    {
        var given = new NpgsqlConnectionStringBuilder(connectionString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = "argoqc",
            MaxAutoPrepare = 64,
            MaxPoolSize = 16,
            NoResetOnClose = true,
            CommandTimeout = DefaultTimeoutSeconds,

            // Looking for Kerberos prints an error on machines that lack it.
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (var (name, value) in given)
        {
            settings[name] = value;
        }

        return settings;
    }
}

using System.Data.Common;
using System.Diagnostics;
using ArgoQc.Retries;
using Npgsql;

namespace ArgoQc.Storage.Sql;

/// <summary>The store that separate workers share.</summary>
internal sealed class PostgresDatabase(string connectionString, RetryPolicy retry) : Database(retry.AlsoAfter(IsTransient))
{
    private const string IdleTransactionEnded = "25P03";

    // A backend whose link has died keeps its locks, and in the middle of a request no timeout of PostgreSQL 15 ends it.
    private const string EndAbandonedTransactions = """
        SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = session_user AND application_name = current_setting('application_name')
            AND xact_start IS NOT NULL AND wait_event IN ('ClientRead', 'ClientWrite')
            AND state_change < now() - @seconds * interval '1 second'
        """;

    // Polling is no part of any trace, and would start dozens a second.
    private readonly NpgsqlDataSource _source = new NpgsqlDataSourceBuilder(WithDefaults(connectionString).ConnectionString)
        .ConfigureTracing(tracing => tracing
            .ConfigureCommandFilter(_ => Activity.Current is not null)
            .ConfigureBatchFilter(_ => Activity.Current is not null))
        .Build();

    public override Dialect Dialect => Dialect.Postgres;

    protected override int TimeoutSeconds { get; } = WithDefaults(connectionString).CommandTimeout;

    public static bool IsTransient(Exception error) => error switch
    {
        // It calls it an internal error when a full disk keeps a new connection from writing its cache.
        PostgresException { SqlState: PostgresErrorCodes.InternalError } => error.Message.Contains("could not write init file"),
        PostgresException { SqlState: IdleTransactionEnded } => true,
        _ => error is NpgsqlException { IsTransient: true },
    };

    public override ValueTask DisposeAsync() => _source.DisposeAsync();

    public override Task EndAbandonedTransactionsAsync(CancellationToken cancellation) =>
        NumberAsync(EndAbandonedTransactions, new { Seconds = TimeoutSeconds }, cancellation);

    protected override async Task<DbConnection> ConnectAsync(CancellationToken cancellation) =>
        await _source.OpenConnectionAsync(cancellation);

    protected override Task RecoverAsync(CancellationToken cancellation)
    {
        // The idle connections are probably dead too.
        _source.Clear();

        // Half the deadline, since the holder of a lock may have fallen silent after we began to wait for it.
        var silence = new { Seconds = Math.Max(TimeoutSeconds / 2, 1) };
        return ConnectAndRunAsync(session => session.NumberAsync(EndAbandonedTransactions, silence), TimeoutSeconds, cancellation);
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

using System.Data.Common;
using ArgoQc.Retries;
using Npgsql;

namespace ArgoQc.Storage.Sql;

/// <summary>The store that separate workers share.</summary>
internal sealed class PostgresDatabase(string connectionString, RetryPolicy retry) : Database(retry)
{
    private readonly NpgsqlDataSource _source = NpgsqlDataSource.Create(WithDefaults(connectionString));

    public override Dialect Dialect { get; } = new(
        Bytes: "bytea",
        Real: "double precision",
        Key: "text COLLATE \"C\"",
        LikeInAnyCase: "ILIKE",
        SkipLocked: "FOR UPDATE SKIP LOCKED",
        Lock: "SELECT pg_advisory_xact_lock(hashtext('argoqc'))",
        CountSchemaTables: "SELECT count(*) FROM pg_tables WHERE tablename = 'schema_versions' AND schemaname = current_schema()");

    public override ValueTask DisposeAsync() => _source.DisposeAsync();

    protected override async Task<DbConnection> ConnectAsync(CancellationToken cancellation) =>
        await _source.OpenConnectionAsync(cancellation);

    private static NpgsqlConnectionStringBuilder WithDefaults(string connectionString)
    {
        var given = new NpgsqlConnectionStringBuilder(connectionString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = "argoqc",
            MaxAutoPrepare = 64,
            MaxPoolSize = 16,
            NoResetOnClose = true,
            CommandTimeout = 600,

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

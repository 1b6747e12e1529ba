namespace ArgoQc.Storage.Sql;

/// <summary>The few places where SQLite and PostgreSQL need different SQL.</summary>
/// <param name="Key">Text that sorts by code point, as <c>check</c> does.</param>
/// <param name="SkipLocked">Ends a subquery that claims rows, so that two workers claim different ones.</param>
/// <param name="Lock">Makes other transactions that run it wait until this one ends.</param>
/// <param name="CountSchemaTables">Gives 0 in a database that has no schema yet.</param>
/// <param name="OnlyPostgres">Starts a line of a migration that SQLite must pass over.</param>
/// <param name="HasArrays">Whether one statement can take many rows, as an array for each column.</param>
internal sealed record Dialect(
    string Bytes, string Real, string Key, string LikeInAnyCase, string ForUpdate, string SkipLocked, string Lock, string CountSchemaTables,
    string OnlyPostgres, bool HasArrays)
{
    public static Dialect Postgres { get; } = new(
        Bytes: "bytea",
        Real: "double precision",
        Key: "text COLLATE \"C\"",
        LikeInAnyCase: "ILIKE",
        ForUpdate: "FOR UPDATE",
        SkipLocked: "FOR UPDATE SKIP LOCKED",
        Lock: "SELECT pg_advisory_xact_lock(hashtext('argoqc'))",
        CountSchemaTables: "SELECT count(*) FROM pg_tables WHERE tablename = 'schema_versions' AND schemaname = current_schema()",
        OnlyPostgres: "",
        HasArrays: true);

    public static Dialect Sqlite { get; } = new(
        Bytes: "blob",
        Real: "", // A column declared real would turn -0.0 into 0.
        Key: "text",
        LikeInAnyCase: "LIKE",
        ForUpdate: "",
        SkipLocked: "",
        Lock: "SELECT 1",
        CountSchemaTables: "SELECT count(*) FROM sqlite_schema WHERE name = 'schema_versions'",
        OnlyPostgres: "--",
        HasArrays: false);
}

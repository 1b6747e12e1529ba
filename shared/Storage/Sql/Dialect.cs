namespace ArgoQc.Storage.Sql;

/// <summary>The few places where SQLite and PostgreSQL need different SQL.</summary>
/// <param name="Key">Text that sorts by code point, as <c>check</c> does.</param>
/// <param name="SkipLocked">Ends a subquery that claims rows, so that two workers claim different ones.</param>
/// <param name="Lock">Makes other transactions that run it wait until this one ends.</param>
/// <param name="CountSchemaTables">Gives 0 in a database that has no schema yet.</param>
internal sealed record Dialect(
    string Bytes, string Real, string Key, string LikeInAnyCase, string SkipLocked, string Lock, string CountSchemaTables);

using System.Text.Json;
using ArgoQc.Alerts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <param name="Revision">Rises each time that the float is locked, so it orders the float's decisions, reviews and messages.</param>
/// <param name="Bookmark">Null unless the stored alerts are up to date, and nothing but new cycles has come since.</param>
public sealed record LockedFloat(long Revision, AlertBookmark? Bookmark);

/// <summary>A float's row is the lock on all that the store holds of it.</summary>
public static class FloatTable
{
    /// <summary>Holds the floats until the transaction ends.</summary>
    public static Task<Dictionary<string, LockedFloat>> LockAsync(Transaction transaction, IEnumerable<string> platforms) =>
        LockAsync(transaction.Session, platforms);

    public static Task SaveBookmarksAsync(Transaction transaction, IReadOnlyDictionary<string, AlertBookmark?> bookmarks) =>
        transaction.Session.ExecuteAllAsync(
            $"UPDATE floats SET alert_bookmark = r.bookmark FROM {Statements.Rows} WHERE floats.platform = r.platform",
            bookmarks.Select(one => new { Platform = one.Key, Bookmark = one.Value is null ? null : JsonSerializer.Serialize(one.Value) }));

    internal static Task ClearBookmarksAsync(Session session, IEnumerable<string> platforms) =>
        session.ExecuteAllAsync($"UPDATE floats SET alert_bookmark = NULL WHERE {Keys.InFloats}", Keys.Floats(platforms));

    /// <summary>Returns the float's new revision.</summary>
    internal static async Task<long> LockAsync(Session session, string platform) =>
        (await LockAsync(session, [platform]))[platform].Revision;

    internal static async Task<Dictionary<string, LockedFloat>> LockAsync(Session session, IEnumerable<string> platforms)
    {
        const string Sql = $"""
            INSERT INTO floats (platform, revision) SELECT platform, 1 FROM {Statements.Rows} WHERE true
            ON CONFLICT (platform) DO UPDATE SET revision = floats.revision + 1 RETURNING platform, revision, alert_bookmark
            """;
        var rows = await session.QueryAllAsync<OfFloat, FloatRow>(Sql, Keys.Floats(platforms));
        return rows.ToDictionary(row => row.Platform, row => new LockedFloat(row.Revision, ReadBookmark(row.AlertBookmark)));
    }

    private static AlertBookmark? ReadBookmark(string? json) => json is null ? null : JsonSerializer.Deserialize<AlertBookmark>(json);

    private sealed record FloatRow
    {
        public required string Platform { get; init; }

        public long Revision { get; init; }

        public string? AlertBookmark { get; init; }
    }
}

using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <param name="Since">Files updated before this are of no interest, but as a float's history.</param>
/// <param name="RecentTag">The version of the weekly index that has been taken in whole.</param>
/// <param name="FullTag">The same for the full index.</param>
public sealed record WatchState(DateTime Since, string? RecentTag, string? FullTag);

/// <summary>What <c>watch</c> remembers between polls and between runs.</summary>
public sealed class WatchTable(Database database, TimeProvider clock)
{
    /// <summary>Takes up a watch, or begins it. A start other than the stored one makes both indexes count as unread.</summary>
    /// <param name="since">Null keeps the stored start.</param>
    /// <param name="firstSince">The start of a new watch.</param>
    public Task<WatchState> OpenAsync(string id, string source, DateTime? since, DateTime firstSince, CancellationToken cancellation) =>
        database.WriteAsync(async session =>
        {
            await session.ExecuteAsync(
                "INSERT INTO watches (id, source, since) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", id, source, firstSince);
            if (since is not null)
            {
                await session.ExecuteAsync(
                    "UPDATE watches SET since = $2, weekly_tag = NULL, full_tag = NULL WHERE id = $1 AND since <> $2", id, since);
            }

            return (await session.QueryAsync(
                "SELECT since, weekly_tag, full_tag FROM watches WHERE id = $1",
                row => new WatchState(row.Time(), row.TextOrNull(), row.TextOrNull()), id))[0];
        }, cancellation);

    public Task SavePollAsync(string id, string? recentTag, CancellationToken cancellation) =>
        database.WriteAsync(
            session => session.ExecuteAsync(
                "UPDATE watches SET weekly_tag = $2, polled_at = $3 WHERE id = $1", id, recentTag, clock.GetUtcNow().UtcDateTime),
            cancellation);

    public Task SaveReconciliationAsync(string id, string? fullTag, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync("UPDATE watches SET full_tag = $2 WHERE id = $1", id, fullTag), cancellation);

    /// <summary>
    /// Notes the cycles that a listing holds for each float. A new float lacks its history, and so does one that has skipped cycles.
    /// </summary>
    public Task MeetAsync(string id, IReadOnlyDictionary<string, (int First, int Last)> cycles, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteEachAsync(
            """
            INSERT INTO watched_floats (watch_id, platform, cycle, has_history) VALUES ($1, $2, $3, CASE WHEN $4 = 0 THEN 1 ELSE 0 END)
            ON CONFLICT (watch_id, platform) DO UPDATE SET cycle = $3,
              has_history = CASE WHEN $4 > watched_floats.cycle + 1 THEN 0 ELSE watched_floats.has_history END
            WHERE watched_floats.cycle < $3
            """,
            cycles.OrderBy(entry => entry.Key, StringComparer.Ordinal)
                .Select(entry => new object?[] { id, entry.Key, entry.Value.Last, entry.Value.First })),
            cancellation);

    /// <summary>The floats whose earlier cycles are still to be fetched, each with the last cycle met.</summary>
    public async Task<Dictionary<string, int>> WithoutHistoryAsync(string id, CancellationToken cancellation) =>
        (await database.ReadAsync(session => session.QueryAsync(
            "SELECT platform, cycle FROM watched_floats WHERE watch_id = $1 AND has_history = 0",
            row => (row.Text(), row.Int()), id), cancellation))
        .ToDictionary();

    public Task SaveHistoryAsync(string id, IReadOnlyDictionary<string, int> cycles, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteEachAsync(
            "UPDATE watched_floats SET has_history = 1 WHERE watch_id = $1 AND platform = $2 AND cycle = $3",
            cycles.OrderBy(entry => entry.Key, StringComparer.Ordinal)
                .Select(entry => new object?[] { id, entry.Key, entry.Value })), cancellation);
}

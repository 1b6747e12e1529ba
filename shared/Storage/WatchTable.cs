using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

public sealed record WatchState
{
    /// <summary>Files updated before this are of no interest, but as a float's history.</summary>
    public DateTime Since { get; init; }

    /// <summary>The version of the weekly index that has been taken in whole.</summary>
    public string? WeeklyTag { get; init; }

    /// <summary>The same for the full index.</summary>
    public string? FullTag { get; init; }
}

/// <summary>What <c>watch</c> remembers between polls and between runs.</summary>
public sealed class WatchTable : Table
{
    internal WatchTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>Takes up a watch, or begins it. A start other than the stored one makes both indexes count as unread.</summary>
    /// <param name="since">Null keeps the stored start.</param>
    /// <param name="firstSince">The start of a new watch.</param>
    public Task<WatchState> OpenAsync(string id, string source, DateTime? since, DateTime firstSince, CancellationToken cancellation)
    {
        async Task<WatchState> OpenAndReadAsync(Session session)
        {
            await session.ExecuteAsync(
                "INSERT INTO watches (id, source, since) VALUES (@id, @source, @first_since) ON CONFLICT DO NOTHING",
                new { id, source, firstSince });
            if (since is not null)
            {
                await session.ExecuteAsync(
                    """
                    UPDATE watches SET since = @since, weekly_tag = NULL, full_tag = NULL, passed_over = NULL
                    WHERE id = @id AND since <> @since
                    """,
                    new { id, since });
            }

            var sql = $"SELECT {Statements.Columns<WatchState>()} FROM watches WHERE id = @id";
            return (await session.QueryAsync<WatchState>(sql, new { id })).Single();
        }

        return Database.WriteAsync(OpenAndReadAsync, cancellation);
    }

    /// <summary>Null until the watch has read the full index.</summary>
    public async Task<byte[]?> PassedOverAsync(string id, CancellationToken cancellation)
    {
        const string Sql = "SELECT passed_over FROM watches WHERE id = @id AND passed_over IS NOT NULL";
        return (await Database.QueryAsync<byte[]>(Sql, new { id }, cancellation)).FirstOrDefault();
    }

    public Task SavePassedOverAsync(string id, byte[] hashes, CancellationToken cancellation) =>
        Database.ExecuteAsync("UPDATE watches SET passed_over = @hashes WHERE id = @id", new { id, hashes }, cancellation);

    public Task SavePollAsync(string id, string? tag, CancellationToken cancellation) =>
        Database.ExecuteAsync("UPDATE watches SET weekly_tag = @tag, polled_at = @now WHERE id = @id", new { id, tag, Now }, cancellation);

    public Task SaveReconciliationAsync(string id, string? tag, CancellationToken cancellation) =>
        Database.ExecuteAsync("UPDATE watches SET full_tag = @tag WHERE id = @id", new { id, tag }, cancellation);

    /// <summary>
    /// Notes the cycles that a listing holds for each float. A new float lacks its history, and so does one that has skipped cycles.
    /// </summary>
    public Task MeetAsync(string id, IEnumerable<CycleSpan> runs, CancellationToken cancellation)
    {
        const string Sql = $"""
            INSERT INTO watched_floats (watch_id, platform, cycle, has_history)
            SELECT r.id, r.platform, r.last_cycle,
                CASE WHEN r.first_cycle <= coalesce(t.cycle + 1, 0) THEN coalesce(t.has_history, 1) ELSE 0 END
            FROM {Statements.Rows} LEFT JOIN watched_floats t ON t.watch_id = r.id AND t.platform = r.platform WHERE true
            ON CONFLICT (watch_id, platform) DO UPDATE SET cycle = excluded.cycle, has_history = excluded.has_history
            WHERE watched_floats.cycle < excluded.cycle
            """;
        var inOrder = runs.OrderBy(run => run.Platform, StringComparer.Ordinal);
        return Database.ExecuteAllAsync(Sql, inOrder.Select(run => new { id, run.Platform, run.FirstCycle, run.LastCycle }), cancellation);
    }

    /// <summary>The floats whose earlier cycles are still to be fetched, each with the last cycle met.</summary>
    public async Task<Dictionary<string, int>> WithoutHistoryAsync(string id, CancellationToken cancellation)
    {
        const string Sql = "SELECT platform, cycle FROM watched_floats WHERE watch_id = @id AND has_history = 0";
        var rows = await Database.QueryAsync<KeyRow>(Sql, new { id }, cancellation);
        return rows.ToDictionary(row => row.Platform, row => row.Cycle);
    }

    public Task SaveHistoryAsync(string id, IReadOnlyDictionary<string, int> cycles, CancellationToken cancellation) =>
        Database.ExecuteAllAsync(
            $"UPDATE watched_floats SET has_history = 1 WHERE (watch_id, platform, cycle) IN (SELECT * FROM {Statements.Rows})",
            cycles.OrderBy(
                entry => entry.Key, StringComparer.Ordinal).Select(entry => new { id, Platform = entry.Key, Cycle = entry.Value }),
            cancellation);
}

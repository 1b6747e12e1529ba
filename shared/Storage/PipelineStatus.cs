using ArgoQc.Contracts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>What waits in one lane.</summary>
/// <param name="LagSeconds">The age of the oldest waiting file or profile; 0 if nothing waits.</param>
public sealed record LaneStatus(Lane Lane, long Files, long Profiles, double LagSeconds);

/// <param name="PolledAt">When its index was last read or found unchanged.</param>
public sealed record SourceStatus(string Source, DateTime? PolledAt);

/// <summary>The work in hand. It reads only unfinished rows, so it stays cheap on any archive.</summary>
public sealed record PipelineStatus(
    string? Model, IReadOnlyList<LaneStatus> Lanes, long MissingFiles, long ParkedFiles,
    long ParkedProfiles, IReadOnlyList<SourceStatus> Sources)
{
    public static async Task<PipelineStatus> ReadAsync(Store store, TimeProvider clock, CancellationToken cancellation)
    {
        var model = await store.Models.InUseAsync(cancellation);
        var now = clock.GetUtcNow().UtcDateTime;
        return await store.Database.ReadAsync(async session => new PipelineStatus(
            model,
            [await ReadLaneAsync(session, Lane.Live, now), await ReadLaneAsync(session, Lane.Replay, now)],
            await session.NumberAsync("SELECT count(*) FROM files WHERE state >= 3 AND state = $1", FileState.Missing),
            await session.NumberAsync("SELECT count(*) FROM files WHERE state >= 3 AND state <> $1", FileState.Missing),
            await session.NumberAsync("SELECT count(*) FROM pending WHERE cause IS NOT NULL"),
            await session.QueryAsync(
                "SELECT source, max(polled_at) FROM watches GROUP BY source ORDER BY source",
                row => new SourceStatus(row.Text(), row.TimeOrNull()))),
            cancellation);
    }

    private static async Task<LaneStatus> ReadLaneAsync(Session session, Lane lane, DateTime now)
    {
        var waiting = await session.QueryAsync(
            """
            SELECT 0 AS kind, count(*), min(seen_at) FROM files WHERE state = 0 AND lane = $1
            UNION ALL SELECT 1, count(*), min(seen_at) FROM pending WHERE cause IS NULL AND lane = $1 ORDER BY kind
            """,
            row => (Kind: row.Int(), Count: row.Long(), Oldest: row.TimeOrNull() ?? now), lane);
        return new LaneStatus(lane, waiting[0].Count, waiting[1].Count, Math.Max(0, (now - waiting.Min(kind => kind.Oldest)).TotalSeconds));
    }
}

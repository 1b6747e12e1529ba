using ArgoQc.Contracts;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>What waits in one lane.</summary>
/// <param name="LagSeconds">The age of the oldest waiting file or profile; 0 if nothing waits.</param>
public sealed record LaneStatus(Lane Lane, long Files, long Profiles, double LagSeconds);

public sealed record SourceStatus
{
    public required string Source { get; init; }

    /// <summary>When its index was last read or found unchanged.</summary>
    public required DateTime? PolledAt { get; init; }
}

/// <summary>The work in hand. It reads only unfinished rows, so it stays cheap on any archive.</summary>
public sealed record PipelineStatus(
    string? Model,
    IReadOnlyList<LaneStatus> Lanes,
    long MissingFiles,
    long ParkedFiles,
    long ParkedProfiles,
    IReadOnlyList<SourceStatus> Sources)
{
    public static async Task<PipelineStatus> ReadAsync(Store store, TimeProvider clock, CancellationToken cancellation)
    {
        var model = await store.Models.InUseAsync(cancellation);
        var now = clock.GetUtcNow().UtcDateTime;
        return await store.Database.ReadAsync(session => ReadAsync(session, model, now), cancellation);
    }

    private static async Task<PipelineStatus> ReadAsync(Session session, string? model, DateTime now)
    {
        var failedFiles = $"SELECT count(*) FROM files WHERE {FileRow.HasFailed}";
        return new PipelineStatus(
            model,
            Lanes: [await ReadLaneAsync(session, Lane.Live, now), await ReadLaneAsync(session, Lane.Replay, now)],
            MissingFiles: await session.NumberAsync($"{failedFiles} AND state = @missing", new { FileState.Missing }),
            ParkedFiles: await session.NumberAsync($"{failedFiles} AND state <> @missing", new { FileState.Missing }),
            ParkedProfiles: await session.NumberAsync("SELECT count(*) FROM parked_profiles"),
            Sources: await session.QueryAsync<SourceStatus>(
                "SELECT source, max(polled_at) AS polled_at FROM watches GROUP BY source ORDER BY source"));
    }

    /// <summary>In one statement, so that a file that is just turning into profiles shows as one or the other.</summary>
    private static async Task<LaneStatus> ReadLaneAsync(Session session, Lane lane, DateTime now)
    {
        var sql = $"""
            SELECT f.files, p.profiles, f.oldest_file, p.oldest_profile
            FROM (SELECT count(*) AS files, min(seen_at) AS oldest_file FROM files WHERE {FileRow.IsQueued} AND lane = @lane) AS f,
                (SELECT sum(profiles) AS profiles, min(seen_at) AS oldest_profile FROM pending_floats WHERE lane = @lane) AS p
            """;
        var waiting = (await session.QueryAsync<Waiting>(sql, new { lane })).Single();
        DateTime[] times = [now, waiting.OldestFile ?? now, waiting.OldestProfile ?? now];
        return new LaneStatus(lane, waiting.Files, waiting.Profiles, (now - times.Min()).TotalSeconds);
    }

    private sealed record Waiting
    {
        public long Files { get; init; }

        public long Profiles { get; init; }

        public DateTime? OldestFile { get; init; }

        public DateTime? OldestProfile { get; init; }
    }
}

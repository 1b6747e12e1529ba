using ArgoQc.Contracts;
using ArgoQc.Retries;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The files that wait to be read in one lane.</summary>
public sealed record FileBacklog
{
    public long Files { get; init; }

    public long Bytes { get; init; }
}

/// <summary>Each file's progress, and its content between the fetcher and the normalizer.</summary>
public sealed class FileTable : Table
{
    private const string WithoutContent =
        "id, source, path, origin, stamp, options, lane, is_watched, state, cause, attempts, seen_at, refetch_at, reader_version";

    private const string AmongIds = $"id IN (SELECT id FROM {Statements.Rows})";

    private static readonly string Save = Statements.UpsertAll<FileRow>("files", key: "id");
    private static readonly TimeSpan LongestResendWait = TimeSpan.FromMinutes(10);

    private readonly Backoff _resending;

    internal FileTable(Database database, TimeProvider clock, Waits waits)
        : base(database, clock)
    {
        _resending = new Backoff(waits.ResendAfter, LongestResendWait);
    }

    public async Task<Dictionary<string, FileRecord>> FindAsync(IReadOnlyCollection<string> ids, CancellationToken cancellation)
    {
        var rows = await SelectByIdAsync(WithoutContent, ids, cancellation);
        return rows.ToDictionary(row => row.Id, row => row.ToRecord());
    }

    /// <summary>Those of the files that still wait to be read.</summary>
    public async Task<List<FetchedFile>> LoadQueuedAsync(IReadOnlyCollection<string> ids, CancellationToken cancellation)
    {
        var rows = await SelectByIdAsync($"{WithoutContent}, content", ids, cancellation);
        return rows.FindAll(row => row.State == FileState.Queued).ConvertAll(row => new FetchedFile(row.ToRecord(), row.Content));
    }

    public Task SaveAsync(IReadOnlyList<FetchedFile> files, CancellationToken cancellation)
    {
        // A statement may change a row only once.
        var inOrder = files.Reverse().DistinctBy(file => file.Record.Id).OrderBy(file => file.Record.Id, StringComparer.Ordinal);
        return Database.ExecuteAllAsync(Save, inOrder.Select(file => FileRow.Of(file, dueAt: Now + _resending.First)), cancellation);
    }

    /// <summary>Records what became of queued files, unless one was fetched anew in the meantime.</summary>
    public Task FinishAsync(IReadOnlyList<FileRecord> files, CancellationToken cancellation) => Database.ExecuteAllAsync(
        $"""
        UPDATE files SET state = r.state, cause = r.cause, content = NULL, reader_version = r.latest_reader FROM {Statements.Rows}
        WHERE files.id = r.id AND files.seen_at = r.seen_at AND files.stamp = r.stamp
        """,
        files.Select(file => new { file.State, file.Cause, FileRecord.LatestReader, file.Id, file.SeenAt, file.Stamp }),
        cancellation);

    /// <summary>Drops the record of a failed file that another has replaced.</summary>
    public Task ForgetFailedAsync(IReadOnlyList<string> ids, CancellationToken cancellation) => Database.ExecuteAllAsync(
        $"DELETE FROM files WHERE {AmongIds} AND {FileRow.HasFailed}", ids.Select(id => new { id }), cancellation);

    public async Task<bool> HasOverdueAsync(Lane lane, CancellationToken cancellation)
    {
        var sql = $"SELECT 1 FROM files WHERE {FileRow.IsQueued} AND lane = @lane AND due_at <= @now LIMIT 1";
        return await Database.NumberAsync(sql, new { lane, Now }, cancellation) == 1;
    }

    /// <summary>Queued files whose message seems lost. They fall due again after a longer wait.</summary>
    public Task<List<string>> ClaimOverdueAsync(Lane lane, CancellationToken cancellation)
    {
        async Task<List<string>> ClaimAsync(Session session)
        {
            var sql = $"""
                SELECT {WithoutContent}, times_sent FROM files
                WHERE {FileRow.IsQueued} AND lane = @lane AND due_at <= @now {session.Dialect.SkipLocked}
                """;
            var overdue = await session.QueryAsync<FileRow>(sql, new { lane, Now });
            await session.ExecuteAllAsync(
                $"UPDATE files SET due_at = r.due_at, times_sent = times_sent + 1 FROM {Statements.Rows} WHERE files.id = r.id",
                overdue.Select(row => new { row.Id, DueAt = Now + _resending.After(row.TimesSent + 1) }));
            return overdue.ConvertAll(row => row.Id);
        }

        return Database.WriteAsync(ClaimAsync, cancellation);
    }

    /// <summary>For a start on the in-memory bus, where no message outlives its process.</summary>
    public Task MakeQueuedDueAsync(CancellationToken cancellation) =>
        Database.ExecuteAsync($"UPDATE files SET due_at = 0 WHERE {FileRow.IsQueued}", parameters: null, cancellation);

    public async Task<FileBacklog> BacklogAsync(Lane lane, CancellationToken cancellation)
    {
        var sql = $"SELECT count(*) AS files, CAST(sum(size) AS bigint) AS bytes FROM files WHERE {FileRow.IsQueued} AND lane = @lane";
        return (await Database.QueryAsync<FileBacklog>(sql, new { lane }, cancellation)).Single();
    }

    /// <summary>How many files that were seen by then still wait to be read.</summary>
    public Task<long> CountQueuedAsync(DateTime seenBy, CancellationToken cancellation) =>
        Database.NumberAsync($"SELECT count(*) FROM files WHERE {FileRow.IsQueued} AND seen_at <= @seen_by", new { seenBy }, cancellation);

    /// <summary>Missing and parked files in order of id, a page at a time.</summary>
    public Task<List<FileRecord>> FailedAsync(string afterId, int limit, CancellationToken cancellation) =>
        SelectAsync($"{FileRow.HasFailed} AND id > @after_id ORDER BY id LIMIT @limit", new { afterId, limit }, cancellation);

    /// <summary>Some of the files that are to be fetched again by a given time. A queued one must be read first.</summary>
    /// <param name="source">Null for every source.</param>
    /// <param name="seenBefore">Leaves out the files that have just been tried.</param>
    public Task<List<FileRecord>> ToRefetchAsync(
        string? source, DateTime dueBy, DateTime seenBefore, int limit, CancellationToken cancellation)
    {
        var condition = $"""
            refetch_at <= @due_by AND seen_at < @seen_before AND NOT {FileRow.IsQueued} {(source is null ? "" : "AND source = @source")}
            ORDER BY refetch_at LIMIT @limit
            """;
        return SelectAsync(condition, new { source, dueBy, seenBefore, limit }, cancellation);
    }

    /// <summary>The files seen since then that have something to say: failures, skips and warnings.</summary>
    public Task<List<FileRecord>> RemarksAsync(DateTime seenSince, CancellationToken cancellation) =>
        SelectAsync("cause <> '' AND seen_at >= @seen_since ORDER BY id", new { seenSince }, cancellation);

    public Task<long> CountDoneAsync(CancellationToken cancellation) =>
        Database.NumberAsync("SELECT count(*) FROM files WHERE state = @done", new { FileState.Done }, cancellation);

    private async Task<List<FileRecord>> SelectAsync(string condition, object parameters, CancellationToken cancellation)
    {
        var rows = await Database.QueryAsync<FileRow>($"SELECT {WithoutContent} FROM files WHERE {condition}", parameters, cancellation);
        return rows.ConvertAll(row => row.ToRecord());
    }

    private Task<List<FileRow>> SelectByIdAsync(string columns, IEnumerable<string> ids, CancellationToken cancellation)
    {
        var sql = $"SELECT {columns} FROM files WHERE {AmongIds} ORDER BY id";
        var rows = ids.Distinct().Order(StringComparer.Ordinal).Select(id => new IdRow(id));
        return Database.ReadAsync(session => session.QueryAllAsync<IdRow, FileRow>(sql, rows), cancellation);
    }

    private sealed record IdRow(string Id);
}

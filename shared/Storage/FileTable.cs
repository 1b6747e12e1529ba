using ArgoQc.Contracts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>Each file's progress, and its content between the fetcher and the normalizer.</summary>
public sealed class FileTable(Database database, TimeProvider clock)
{
    private const string Columns = "id, source, path, origin, stamp, options, lane, state, cause, attempts, seen_at, reader_version";

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    public async Task<Dictionary<string, FileRecord>> FindAsync(IReadOnlyCollection<string> ids, CancellationToken cancellation) =>
        (await SelectAsync(Columns, ids, Read, cancellation)).ToDictionary(file => file.Id);

    /// <summary>Those of the files that still wait to be read.</summary>
    public async Task<List<FetchedFile>> LoadQueuedAsync(IReadOnlyCollection<string> ids, CancellationToken cancellation) =>
        (await SelectAsync($"{Columns}, content", ids, row => new FetchedFile(Read(row), row.BytesOrNull()), cancellation))
            .FindAll(file => file.Record.State == FileState.Queued);

    public Task SaveAsync(IReadOnlyList<FetchedFile> files, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteEachAsync(
            $"""
            INSERT INTO files ({Columns}, due_at, size, content) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)
            ON CONFLICT (id) DO UPDATE SET source = $2, path = $3, origin = $4, stamp = $5, options = $6, lane = $7, state = $8,
              cause = $9, attempts = $10, seen_at = $11, reader_version = $12, due_at = $13, size = $14, content = $15
            """,
            files.OrderBy(file => file.Record.Id, StringComparer.Ordinal).Select(Values)), cancellation);

    /// <summary>Records what became of queued files, unless one was fetched anew in the meantime.</summary>
    public Task FinishAsync(IReadOnlyList<FileRecord> files, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteEachAsync(
            $"UPDATE files SET state = $1, cause = $2, content = NULL, reader_version = {FileRecord.LatestReader} "
            + "WHERE id = $3 AND seen_at = $4 AND stamp = $5",
            files.Select(file => new object?[] { file.State, file.Cause, file.Id, file.SeenAt, file.Stamp })), cancellation);

    /// <summary>Drops the record of a failed file that another has replaced.</summary>
    public Task ForgetFailedAsync(IReadOnlyList<string> ids, CancellationToken cancellation) =>
        database.WriteAsync(
            session => session.ExecuteEachAsync("DELETE FROM files WHERE id = $1 AND state >= 3", ids.Select(id => new object?[] { id })),
            cancellation);

    /// <summary>Queued files whose message seems lost. They fall due again later, as <see cref="Resending"/> says.</summary>
    public Task<List<string>> ClaimOverdueAsync(Lane lane, CancellationToken cancellation) =>
        database.WriteAsync(session => session.QueryAsync(
            $"""
            UPDATE files SET due_at = {Resending.NextDue("$2")}
            WHERE id IN (SELECT id FROM files WHERE state = 0 AND lane = $1 AND due_at <= $2 {session.Dialect.SkipLocked}) RETURNING id
            """,
            row => row.Text(), lane, Now), cancellation);

    /// <summary>For a start on the in-memory bus, where no message outlives its process.</summary>
    public Task MakeQueuedDueAsync(CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync("UPDATE files SET due_at = 0 WHERE state = 0"), cancellation);

    public async Task<(long Files, long Bytes)> BacklogAsync(Lane lane, CancellationToken cancellation) =>
        (await database.ReadAsync(session => session.QueryAsync(
            "SELECT count(*), CAST(sum(size) AS bigint) FROM files WHERE state = 0 AND lane = $1",
            row => (row.Long(), row.LongOrNull() ?? 0), lane), cancellation))[0];

    /// <summary>How many files that were seen by then still wait to be read.</summary>
    public Task<long> CountQueuedAsync(DateTime seenBy, CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.NumberAsync("SELECT count(*) FROM files WHERE state = 0 AND seen_at <= $1", seenBy), cancellation);

    /// <summary>Missing and parked files in order of id, a page at a time.</summary>
    public Task<List<FileRecord>> FailedAsync(string afterId, int limit, CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.QueryAsync(
                $"SELECT {Columns} FROM files WHERE state >= 3 AND id > $1 ORDER BY id LIMIT $2", Read, afterId, limit),
            cancellation);

    /// <summary>The files seen since then that have something to say: failures, skips and warnings.</summary>
    public Task<List<FileRecord>> RemarksAsync(DateTime seenSince, CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.QueryAsync($"SELECT {Columns} FROM files WHERE cause <> '' AND seen_at >= $1 ORDER BY id", Read, seenSince),
            cancellation);

    public Task<long> CountDoneAsync(CancellationToken cancellation) =>
        database.ReadAsync(session => session.NumberAsync("SELECT count(*) FROM files WHERE state = 1"), cancellation);

    private static FileRecord Read(Row row) => new()
    {
        Id = row.Text(),
        Source = row.Text(),
        Path = row.Text(),
        Origin = (FileOrigin)row.Int(),
        Stamp = row.Text(),
        Options = row.Text(),
        Lane = (Lane)row.Int(),
        State = (FileState)row.Int(),
        Cause = row.Text(),
        Attempts = row.Int(),
        SeenAt = row.Time(),
        ReaderVersion = row.Int(),
    };

    private object?[] Values(FetchedFile fetched)
    {
        var (file, content) = fetched;
        return
        [
            file.Id, file.Source, file.Path, file.Origin, file.Stamp, file.Options, file.Lane, file.State, file.Cause, file.Attempts,
            file.SeenAt, file.ReaderVersion, Now + Resending.FirstWait, content?.LongLength ?? 0, content,
        ];
    }

    private async Task<List<T>> SelectAsync<T>(
        string columns, IReadOnlyCollection<string> ids, Func<Row, T> read, CancellationToken cancellation)
    {
        var places = string.Join(", ", Enumerable.Range(1, ids.Count).Select(i => $"${i}"));
        return ids.Count == 0
            ? []
            : await database.ReadAsync(session => session.QueryAsync(
                $"SELECT {columns} FROM files WHERE id IN ({places}) ORDER BY id", read, [.. ids]), cancellation);
    }
}

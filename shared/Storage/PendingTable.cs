using ArgoQc.Contracts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// The profiles that wait for a decision: the pipeline's outbox. A row goes only once its decision is stored and published.
/// </summary>
public sealed class PendingTable(Database database, TimeProvider clock)
{
    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    /// <summary>Locks the float until the transaction ends.</summary>
    public static Task<long> NextRevisionAsync(Session session, string platform) =>
        session.NumberAsync(
            "INSERT INTO floats VALUES ($1, 1) ON CONFLICT (platform) DO UPDATE SET revision = floats.revision + 1 RETURNING revision",
            platform);

    /// <summary>Makes pending those profiles of a float that meet a condition on <c>$6</c>.</summary>
    public static Task<int> AddAsync(Session session, string platform, long revision, Arrival arrival, string condition, object value) =>
        session.ExecuteAsync(
            $"""
            INSERT INTO pending ({Keys.Columns}, revision, lane, seen_at, due_at, trace)
            SELECT {Keys.Columns}, $2, $3, $4, 0, $5 FROM profiles WHERE platform = $1 AND {condition} ORDER BY {Keys.Columns}
            ON CONFLICT ({Keys.Columns}) DO UPDATE SET revision = $2, due_at = 0, trace = $5, cause = NULL,
              lane = CASE WHEN pending.lane < $3 THEN pending.lane ELSE $3 END
            """,
            platform, revision, arrival.Lane, arrival.SeenAt, arrival.Trace, value);

    /// <summary>Makes pending the float's profiles that this model has not decided on, and counts them.</summary>
    public Task<int> AddUndecidedByAsync(string platform, string modelId, CancellationToken cancellation) =>
        database.WriteAsync(async session => await AddAsync(
            session, platform, await NextRevisionAsync(session, platform), new Arrival(Lane.Replay, Now),
            "(cycle, direction, number) NOT IN (SELECT cycle, direction, number FROM decisions WHERE platform = $1 AND model_id = $6)",
            modelId), cancellation);

    /// <summary>Takes the oldest rows that are due, in key order. They fall due again later, as <see cref="Resending"/> says.</summary>
    public Task<List<ClaimedProfile>> ClaimAsync(Lane lane, int limit, CancellationToken cancellation) =>
        database.WriteAsync(async session =>
        {
            var rows = await session.QueryAsync(
                $"""
                UPDATE pending SET due_at = {Resending.NextDue("$2")} WHERE ({Keys.Columns}) IN (
                  SELECT {Keys.Columns} FROM pending WHERE lane = $1 AND cause IS NULL AND due_at <= $2
                  ORDER BY seen_at, {Keys.Columns} LIMIT $3 {session.Dialect.SkipLocked})
                RETURNING {Keys.Columns}, revision, trace
                """,
                row => (Key: row.Key(), Revision: row.Long(), Trace: row.Text()), lane, Now, limit);

            // Read while the rows are locked, so that the measurements are those of the revision.
            var claimed = new List<ClaimedProfile>();
            foreach (var ofFloat in rows.OrderBy(row => row.Key).GroupBy(row => row.Key.Platform))
            {
                var reports = await ProfileTable.LoadAsync(session, ofFloat.Key, ofFloat.First().Key.Cycle, ofFloat.Last().Key.Cycle);
                var profiles = reports.ToDictionary(report => report.Key, report => report.Profile);
                claimed.AddRange(
                    ofFloat.Select(row => new ClaimedProfile(new Ticket(row.Key, row.Revision), row.Trace, profiles[row.Key])));
            }

            return claimed;
        }, cancellation);

    /// <summary>A float's tickets that are not stale, each with the time when its file was seen.</summary>
    public async Task<Dictionary<Ticket, DateTime>> OpenTicketsAsync(string platform, CancellationToken cancellation) =>
        (await database.ReadAsync(session => session.QueryAsync(
            $"SELECT {Keys.Columns}, revision, seen_at FROM pending WHERE platform = $1",
            row => (new Ticket(row.Key(), row.Long()), row.Time()), platform), cancellation)).ToDictionary();

    public Task CloseAsync(IEnumerable<Ticket> tickets, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteEachAsync(
            $"DELETE FROM pending WHERE {Keys.Match} AND revision = $5",
            tickets.OrderBy(ticket => ticket.Key).Select(ticket => ticket.Key.With(ticket.Revision))), cancellation);

    public Task ParkAsync(Ticket ticket, string cause, CancellationToken cancellation) =>
        database.WriteAsync(
            session => session.ExecuteAsync(
                $"UPDATE pending SET cause = $6 WHERE {Keys.Match} AND revision = $5", ticket.Key.With(ticket.Revision, cause)),
            cancellation);

    /// <summary>Returns how many were parked.</summary>
    public Task<int> UnparkAsync(CancellationToken cancellation) =>
        database.WriteAsync(
            session => session.ExecuteAsync("UPDATE pending SET cause = NULL, due_at = 0, seen_at = $1 WHERE cause IS NOT NULL", Now),
            cancellation);

    public Task<List<ParkedProfile>> ParkedAsync(int limit, CancellationToken cancellation) =>
        database.ReadAsync(session => session.QueryAsync(
            $"SELECT {Keys.Columns}, cause FROM pending WHERE cause IS NOT NULL ORDER BY {Keys.Columns} LIMIT $1",
            row => new ParkedProfile(row.Key(), row.Text()), limit), cancellation);

    /// <summary>For a start on the in-memory bus, where no message outlives its process.</summary>
    public Task MakeAllDueAsync(CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync("UPDATE pending SET due_at = 0"), cancellation);

    /// <summary>The lane's rows that wait to be sent, and those that are on their way.</summary>
    public async Task<(long Due, long Sent)> BacklogAsync(Lane lane, CancellationToken cancellation) =>
        (await database.ReadAsync(session => session.QueryAsync(
            "SELECT count(*) FILTER (WHERE due_at <= $2), count(*) FILTER (WHERE due_at > $2) "
            + "FROM pending WHERE lane = $1 AND cause IS NULL",
            row => (row.Long(), row.Long()), lane, Now), cancellation))[0];

    /// <summary>How many profiles that were seen by then are neither decided nor parked.</summary>
    public Task<long> CountOpenAsync(DateTime seenBy, CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.NumberAsync("SELECT count(*) FROM pending WHERE cause IS NULL AND seen_at <= $1", seenBy), cancellation);

    public Task<long> CountAllAsync(CancellationToken cancellation) =>
        database.ReadAsync(session => session.NumberAsync("SELECT count(*) FROM pending"), cancellation);
}

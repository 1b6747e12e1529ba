using ArgoQc.Contracts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The profiles that wait in one lane.</summary>
public sealed record PendingBacklog
{
    /// <summary>Those that wait to be sent.</summary>
    public long Due { get; init; }

    /// <summary>Those that are on their way.</summary>
    public long Sent { get; init; }
}

/// <summary>
/// The profiles that wait for a decision: the pipeline's outbox. A row goes only once its decision is stored and published.
/// </summary>
public sealed class PendingTable : Table
{
    internal const string IsOpen = "cause IS NULL";
    internal const string IsParked = "cause IS NOT NULL";

    private const string IsReleased = $"{IsOpen} AND held_until <= @now";
    private const string IsUnsent = "due_at = 0";
    private const string IsSent = "due_at > 0";
    private const string OfTicket = $"{Keys.Match} AND revision = @revision";

    /// <summary>How long a float must have had no late cycle before the cycles after one are decided.</summary>
    internal static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(10);

    internal PendingTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>Makes pending the float's profiles that this model has not decided on, and counts them.</summary>
    public Task<int> AddUndecidedByAsync(string platform, string modelId, CancellationToken cancellation)
    {
        var sql = Add("""
            (cycle, direction, number) NOT IN (
                SELECT cycle, direction, number FROM decisions WHERE platform = @platform AND model_id = @model_id)
            """);
        async Task<int> AddAsync(Session session)
        {
            var revision = await NextRevisionAsync(session, platform);
            var parameters = new { platform, revision, Lane = Lane.Replay, SeenAt = Now, Trace = "", HeldUntil = 0L, modelId };
            return await session.ExecuteAsync(sql, parameters);
        }

        return Database.WriteAsync(AddAsync, cancellation);
    }

    /// <summary>
    /// Takes the oldest rows that wait to be sent, in key order. A float that has rows on their way must wait, since its later cycles
    /// need the summaries of those.
    /// </summary>
    public Task<List<ClaimedProfile>> ClaimAsync(Lane lane, int limit, CancellationToken cancellation)
    {
        var sql = $"""
            UPDATE pending SET due_at = {Resending.NextDue}, times_sent = times_sent + 1 WHERE ({Keys.Columns}) IN (
                SELECT {Keys.Columns} FROM pending WHERE lane = @lane AND {IsReleased} AND {IsUnsent}
                    AND platform NOT IN (SELECT platform FROM pending WHERE lane = @lane AND {IsReleased} AND {IsSent})
                ORDER BY seen_at, {Keys.Columns} LIMIT @limit {Database.Dialect.SkipLocked})
            RETURNING {Keys.Columns}, revision, trace
            """;
        async Task<List<ClaimedProfile>> ClaimAndLoadAsync(Session session)
        {
            var rows = await session.QueryAsync<PendingRow>(sql, new { lane, Now, limit });

            // Read while the rows are locked, so that the measurements are those of the revision.
            var claimed = new List<ClaimedProfile>();
            foreach (var ofFloat in rows.OrderBy(row => row.Key).GroupBy(row => row.Platform))
            {
                var reports = await ProfileTable.LoadAsync(session, ofFloat.Key, ofFloat.First().Cycle, ofFloat.Last().Cycle);
                var byKey = reports.ToDictionary(report => report.Key);
                claimed.AddRange(ofFloat.Select(row => new ClaimedProfile(row.ToTicket(), row.Trace, byKey[row.Key])));
            }

            return claimed;
        }

        return Database.WriteAsync(ClaimAndLoadAsync, cancellation);
    }

    /// <summary>A float's tickets within a range of cycles that are not stale.</summary>
    public async Task<Dictionary<Ticket, OpenTicket>> OpenTicketsAsync(
        string platform, int firstCycle, int lastCycle, CancellationToken cancellation)
    {
        const string Sql = $"""
            SELECT {Keys.Columns}, revision, seen_at, times_sent FROM pending
            WHERE platform = @platform AND cycle BETWEEN @first_cycle AND @last_cycle
            """;
        var rows = await Database.QueryAsync<PendingRow>(Sql, new { platform, firstCycle, lastCycle }, cancellation);
        return rows.ToDictionary(row => row.ToTicket(), row => new OpenTicket(row.SeenAt, WasSentBefore: row.TimesSent > 1));
    }

    /// <summary>Closes the tickets that are not stale, and keeps the summaries if nothing that they rest on has changed.</summary>
    public Task CloseAsync(string modelId, IEnumerable<FinishedWork> floats, CancellationToken cancellation)
    {
        async Task CloseAllAsync(Session session)
        {
            foreach (var work in floats.OrderBy(work => work.Tickets[0].Key))
            {
                // A change to any earlier cycle would have made the last ticket stale.
                var last = work.Tickets[^1];
                await LockFloatAsync(session, last.Key.Platform);
                if (await session.NumberAsync($"SELECT 1 FROM pending WHERE {OfTicket}", last) == 1)
                {
                    await SummaryTable.SaveAsync(session, modelId, work.Summaries);
                }

                await session.ExecuteEachAsync($"DELETE FROM pending WHERE {OfTicket}", work.Tickets.Cast<object>());
            }
        }

        return Database.WriteAsync(CloseAllAsync, cancellation);
    }

    /// <summary>Whether some rows were sent so long ago that their message may be lost.</summary>
    public async Task<bool> HasOverdueAsync(Lane lane, CancellationToken cancellation)
    {
        const string Sql = $"SELECT 1 FROM pending WHERE lane = @lane AND {IsReleased} AND {IsSent} AND due_at <= @now LIMIT 1";
        return await Database.NumberAsync(Sql, new { lane, Now }, cancellation) == 1;
    }

    /// <summary>Has those rows sent again.</summary>
    public Task ResendOverdueAsync(Lane lane, CancellationToken cancellation) => Database.ExecuteAsync(
        $"UPDATE pending SET due_at = 0 WHERE lane = @lane AND {IsReleased} AND {IsSent} AND due_at <= @now",
        new { lane, Now }, cancellation);

    /// <summary>For a command that knows that no more cycles are coming.</summary>
    public Task ReleaseHeldAsync(DateTime seenBy, CancellationToken cancellation) =>
        Database.ExecuteAsync(
            "UPDATE pending SET held_until = 0 WHERE held_until > 0 AND seen_at <= @seen_by", new { seenBy }, cancellation);

    public Task ParkAsync(Ticket ticket, string cause, CancellationToken cancellation) =>
        Database.ExecuteAsync(
            $"UPDATE pending SET cause = @cause WHERE {OfTicket}", new { ticket.Key, ticket.Revision, cause }, cancellation);

    /// <summary>Returns how many were parked.</summary>
    public Task<int> UnparkAsync(CancellationToken cancellation) =>
        Database.ExecuteAsync($"UPDATE pending SET cause = NULL, due_at = 0, seen_at = @now WHERE {IsParked}", new { Now }, cancellation);

    public async Task<List<ParkedProfile>> ParkedAsync(int limit, CancellationToken cancellation)
    {
        const string Sql = $"SELECT {Keys.Columns}, cause FROM pending WHERE {IsParked} ORDER BY {Keys.Columns} LIMIT @limit";
        var rows = await Database.QueryAsync<PendingRow>(Sql, new { limit }, cancellation);
        return rows.ConvertAll(row => new ParkedProfile(row.Key, row.Cause));
    }

    /// <summary>For a start on the in-memory bus, where no message outlives its process.</summary>
    public Task MakeAllDueAsync(CancellationToken cancellation) =>
        Database.ExecuteAsync("UPDATE pending SET due_at = 0", parameters: null, cancellation);

    public async Task<PendingBacklog> BacklogAsync(Lane lane, CancellationToken cancellation)
    {
        const string Sql = $"""
            SELECT count(*) FILTER (WHERE {IsUnsent}) AS due, count(*) FILTER (WHERE {IsSent}) AS sent
            FROM pending WHERE lane = @lane AND {IsReleased}
            """;
        return (await Database.QueryAsync<PendingBacklog>(Sql, new { lane, Now }, cancellation)).Single();
    }

    /// <summary>How many profiles that were seen by then are neither decided nor parked.</summary>
    public Task<long> CountOpenAsync(DateTime seenBy, CancellationToken cancellation) =>
        Database.NumberAsync($"SELECT count(*) FROM pending WHERE {IsOpen} AND seen_at <= @seen_by", new { seenBy }, cancellation);

    public Task<long> CountAllAsync(CancellationToken cancellation) =>
        Database.NumberAsync("SELECT count(*) FROM pending", parameters: null, cancellation);

    /// <summary>Locks the float until the transaction ends.</summary>
    internal static Task<long> NextRevisionAsync(Session session, string platform) => session.NumberAsync(
        """
        INSERT INTO floats (platform, revision) VALUES (@platform, 1)
        ON CONFLICT (platform) DO UPDATE SET revision = floats.revision + 1 RETURNING revision
        """,
        new { platform });

    /// <summary>Holds the float until the transaction ends.</summary>
    internal static Task LockFloatAsync(Session session, string platform) =>
        session.ExecuteAsync("UPDATE floats SET revision = revision WHERE platform = @platform", new { platform });

    /// <summary>
    /// Makes pending a cycle of a float, and all later ones. One late cycle foretells others, each of which would have the later ones
    /// decided again. So they are held until the float is quiet, but for a newest cycle that has no decision at all.
    /// </summary>
    /// <param name="isLate">Whether the store had a later cycle already.</param>
    internal static async Task AddFromCycleAsync(
        Session session, string platform, int firstCycle, bool isLate, long revision, Arrival arrival, DateTime now)
    {
        var hold = new { platform, now, Quiet = now + QuietTime };
        var hasHeld = await session.ExecuteAsync(
            "UPDATE pending SET held_until = @quiet WHERE platform = @platform AND held_until > @now", hold) > 0;
        var isHeld = isLate || (hasHeld && arrival.Lane == Lane.Replay);
        var heldUntil = isHeld ? hold.Quiet : DateTime.UnixEpoch;
        await SummaryTable.DeleteFromCycleAsync(session, platform, firstCycle);
        await session.ExecuteAsync(
            Add("cycle >= @first_cycle"), new { platform, revision, arrival.Lane, arrival.SeenAt, arrival.Trace, heldUntil, firstCycle });
        if (isLate)
        {
            await session.ExecuteAsync(
                """
                UPDATE pending SET held_until = 0
                WHERE platform = @platform AND cycle = (SELECT max(cycle) FROM profiles WHERE platform = @platform)
                    AND NOT EXISTS (SELECT 1 FROM decisions d WHERE d.platform = @platform AND d.cycle = pending.cycle)
                """,
                new { platform });
        }
    }

    /// <summary>A row that waits already keeps the more urgent lane.</summary>
    private static string Add(string condition) => $"""
        INSERT INTO pending ({Keys.Columns}, revision, lane, seen_at, due_at, trace, held_until, times_sent)
        SELECT {Keys.Columns}, @revision, @lane, @seen_at, 0, @trace, @held_until, 0
        FROM profiles WHERE platform = @platform AND {condition} ORDER BY {Keys.Columns}
        ON CONFLICT ({Keys.Columns}) DO UPDATE SET revision = @revision, due_at = 0, trace = @trace, cause = NULL,
            held_until = @held_until, lane = CASE WHEN pending.lane < @lane THEN pending.lane ELSE @lane END
        """;

    private sealed record PendingRow : KeyRow
    {
        public long Revision { get; init; }

        public DateTime SeenAt { get; init; }

        public int TimesSent { get; init; }

        public string Trace { get; init; } = "";

        public string Cause { get; init; } = "";

        public Ticket ToTicket() => new(Key, Revision);
    }
}

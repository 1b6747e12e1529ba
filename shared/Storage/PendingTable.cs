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

    private const string OfTicket = $"{Keys.Match} AND revision = @revision";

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
            return await session.ExecuteAsync(sql, new { platform, revision, Lane = Lane.Replay, SeenAt = Now, Trace = "", modelId });
        }

        return Database.WriteAsync(AddAsync, cancellation);
    }

    /// <summary>Takes the oldest rows that are due, in key order. They fall due again later, as <see cref="Resending"/> says.</summary>
    public Task<List<ClaimedProfile>> ClaimAsync(Lane lane, int limit, CancellationToken cancellation)
    {
        var sql = $"""
            UPDATE pending SET due_at = {Resending.NextDue} WHERE ({Keys.Columns}) IN (
                SELECT {Keys.Columns} FROM pending WHERE lane = @lane AND {IsOpen} AND due_at <= @now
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
                var profiles = reports.ToDictionary(report => report.Key, report => report.Profile);
                claimed.AddRange(ofFloat.Select(row => new ClaimedProfile(row.ToTicket(), row.Trace, profiles[row.Key])));
            }

            return claimed;
        }

        return Database.WriteAsync(ClaimAndLoadAsync, cancellation);
    }

    /// <summary>A float's tickets that are not stale, each with the time when its file was seen.</summary>
    public async Task<Dictionary<Ticket, DateTime>> OpenTicketsAsync(string platform, CancellationToken cancellation)
    {
        const string Sql = $"SELECT {Keys.Columns}, revision, seen_at FROM pending WHERE platform = @platform";
        var rows = await Database.QueryAsync<PendingRow>(Sql, new { platform }, cancellation);
        return rows.ToDictionary(row => row.ToTicket(), row => row.SeenAt);
    }

    public Task CloseAsync(IEnumerable<Ticket> tickets, CancellationToken cancellation) => Database.ExecuteEachAsync(
        $"DELETE FROM pending WHERE {OfTicket}",
        tickets.OrderBy(ticket => ticket.Key).Select(ticket => new { ticket.Key, ticket.Revision }),
        cancellation);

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
            SELECT count(*) FILTER (WHERE due_at <= @now) AS due, count(*) FILTER (WHERE due_at > @now) AS sent
            FROM pending WHERE lane = @lane AND {IsOpen}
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

    /// <summary>Makes pending a cycle of a float, and all later ones.</summary>
    internal static Task AddFromCycleAsync(Session session, string platform, int firstCycle, long revision, Arrival arrival) =>
        session.ExecuteAsync(
            Add("cycle >= @first_cycle"), new { platform, revision, arrival.Lane, arrival.SeenAt, arrival.Trace, firstCycle });

    /// <summary>A row that waits already keeps the more urgent lane.</summary>
    private static string Add(string condition) => $"""
        INSERT INTO pending ({Keys.Columns}, revision, lane, seen_at, due_at, trace)
        SELECT {Keys.Columns}, @revision, @lane, @seen_at, 0, @trace
        FROM profiles WHERE platform = @platform AND {condition} ORDER BY {Keys.Columns}
        ON CONFLICT ({Keys.Columns}) DO UPDATE SET revision = @revision, due_at = 0, trace = @trace, cause = NULL,
            lane = CASE WHEN pending.lane < @lane THEN pending.lane ELSE @lane END
        """;

    private sealed record PendingRow : KeyRow
    {
        public long Revision { get; init; }

        public DateTime SeenAt { get; init; }

        public string Trace { get; init; } = "";

        public string Cause { get; init; } = "";

        public Ticket ToTicket() => new(Key, Revision);
    }
}

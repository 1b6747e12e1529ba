using ArgoQc.Contracts;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The work that waits in one lane.</summary>
public sealed record PendingBacklog
{
    /// <summary>The floats that wait to be sent.</summary>
    public long DueFloats { get; init; }

    /// <summary>Their profiles.</summary>
    public long Due { get; init; }

    /// <summary>The profiles that are on their way.</summary>
    public long Sent { get; init; }
}

/// <summary>The floats that wait for decisions. A row goes in the transaction that stores the last of them.</summary>
public sealed class PendingTable : Table
{
    internal const string IsDue = "lease IS NULL AND due_at <= @now";

    internal static readonly string Select = $"SELECT {Statements.Columns<PendingFloat>()} FROM pending_floats";
    internal static readonly string Save = Statements.UpsertAll<PendingFloat>("pending_floats", key: "platform");

    private const int FloatsAtOnce = 256;

    private readonly TimeSpan _quietTime;

    internal PendingTable(Database database, TimeProvider clock, Waits waits)
        : base(database, clock) => _quietTime = waits.QuietTime;

    /// <summary>The floats must be locked.</summary>
    public static Task<Dictionary<string, PendingFloat>> LoadAsync(Transaction transaction, IEnumerable<string> platforms) =>
        LoadAsync(transaction.Session, platforms);

    /// <param name="floats">What is left to do for each; null for nothing.</param>
    public static async Task ReplaceAsync(Transaction transaction, IReadOnlyDictionary<string, PendingFloat?> floats)
    {
        var finished = floats.Where(one => one.Value is null).Select(one => one.Key);
        await transaction.Session.ExecuteAllAsync($"DELETE FROM pending_floats WHERE {Keys.InFloats}", Keys.Floats(finished));
        await SaveAsync(transaction.Session, [.. floats.Values.OfType<PendingFloat>()]);
    }

    /// <summary>Has every profile decided again whose decision is from another model or other rules, and counts those.</summary>
    public async Task<long> AddOutdatedAsync(string modelId, int rulesVersion, CancellationToken cancellation)
    {
        const string Sql = """
            SELECT platform, min(cycle) AS first_cycle, count(*) AS profiles FROM decisions
            WHERE model_id <> @model_id OR rules_version <> @rules_version GROUP BY platform ORDER BY platform
            """;
        var outdated = await Database.QueryAsync<PendingFloat>(Sql, new { modelId, rulesVersion }, cancellation);
        return await AddAgainAsync(outdated, cancellation);
    }

    /// <summary>Has the parked profiles tried again, and counts them.</summary>
    public async Task<long> AddParkedAsync(CancellationToken cancellation)
    {
        const string Sql = "SELECT platform, min(cycle) AS first_cycle, count(*) AS profiles FROM parked_profiles GROUP BY platform";
        return await AddAgainAsync(await Database.QueryAsync<PendingFloat>(Sql, parameters: null, cancellation), cancellation);
    }

    /// <summary>For a command that knows that no more cycles are coming.</summary>
    public Task StopWaitingAsync(DateTime seenBy, CancellationToken cancellation) => Database.ExecuteAsync(
        "UPDATE pending_floats SET due_at = 0 WHERE due_at > 0 AND seen_at <= @seen_by", new { seenBy }, cancellation);

    public async Task<PendingBacklog> BacklogAsync(Lane lane, CancellationToken cancellation)
    {
        const string Sql = $"""
            SELECT count(*) FILTER (WHERE {IsDue}) AS due_floats, sum(profiles) FILTER (WHERE {IsDue}) AS due,
                sum(leased_profiles) FILTER (WHERE lease IS NOT NULL) AS sent
            FROM pending_floats WHERE lane = @lane
            """;
        return (await Database.QueryAsync<PendingBacklog>(Sql, new { lane, Now }, cancellation)).Single();
    }

    /// <summary>How many floats wait with a change that was seen by then.</summary>
    public Task<long> CountFloatsAsync(DateTime seenBy, CancellationToken cancellation) =>
        Database.NumberAsync("SELECT count(*) FROM pending_floats WHERE seen_at <= @seen_by", new { seenBy }, cancellation);

    public async Task<HashSet<string>> PlatformsAsync(CancellationToken cancellation) =>
        [.. await Database.QueryAsync<string>("SELECT platform FROM pending_floats", parameters: null, cancellation)];

    /// <summary>The first of a float's cycles that waits, or <see cref="PendingFloat.NoCycle"/>.</summary>
    public async Task<int> FirstCycleAsync(string platform, CancellationToken cancellation)
    {
        var rows = await Database.QueryAsync<PendingFloat>($"{Select} WHERE platform = @platform", new { platform }, cancellation);
        return rows is [var pending] ? pending.FirstCycle : PendingFloat.NoCycle;
    }

    /// <summary>How many profiles wait for a decision or are parked.</summary>
    public Task<long> CountAllAsync(CancellationToken cancellation) => Database.NumberAsync(
        "SELECT (SELECT coalesce(sum(profiles), 0) FROM pending_floats) + (SELECT count(*) FROM parked_profiles)",
        parameters: null,
        cancellation);

    /// <summary>The floats must be locked.</summary>
    internal async Task AddAsync(Session session, List<FloatChange> changes, Arrival arrival)
    {
        var waiting = await LoadAsync(session, changes.Select(change => change.Platform));
        var now = Now;
        await SaveAsync(
            session,
            changes.ConvertAll(change => PendingFloat.With(waiting.GetValueOrDefault(change.Platform), change, arrival, now, _quietTime)));
    }

    /// <summary>Also locks the rows, since a lease is taken without its float's lock.</summary>
    internal static async Task<Dictionary<string, PendingFloat>> LoadAsync(Session session, IEnumerable<string> platforms)
    {
        var sql = $"{Select} WHERE {Keys.InFloats} {session.Dialect.ForUpdate}";
        var rows = await session.QueryAllAsync<OfFloat, PendingFloat>(sql, Keys.Floats(platforms));
        return rows.ToDictionary(row => row.Platform);
    }

    private static async Task SaveAsync(Session session, List<PendingFloat> floats)
    {
        const string Count = $"""
            UPDATE pending_floats SET profiles = (
                SELECT count(*) FROM profiles t WHERE t.platform = pending_floats.platform AND t.cycle >= pending_floats.first_cycle)
            WHERE {Keys.InFloats}
            """;
        await session.ExecuteAllAsync(Save, floats);
        await session.ExecuteAllAsync(Count, Keys.Floats(floats.Select(one => one.Platform)));
    }

    private async Task<long> AddAgainAsync(List<PendingFloat> floats, CancellationToken cancellation)
    {
        foreach (var some in floats.Chunk(FloatsAtOnce))
        {
            async Task AddSomeAsync(Session session)
            {
                await FloatTable.LockAsync(session, some.Select(one => one.Platform));
                var changes = some.Select(one => new FloatChange(one.Platform, one.FirstCycle));
                await AddAsync(session, [.. changes], new Arrival(Lane.Replay, Now));
            }

            await Database.WriteAsync(AddSomeAsync, cancellation);
        }

        return floats.Sum(one => (long)one.Profiles);
    }
}

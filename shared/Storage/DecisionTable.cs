using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <param name="Revision">Its float's, when it was stored.</param>
public sealed record StoredDecision(long Revision, DecidedProfile Decided)
{
    /// <inheritdoc cref="ReviewedProfile.IsOutdated"/>
    public bool IsOutdated { get; init; }
}

/// <summary>The decision that holds for each profile.</summary>
public sealed class DecisionTable : Table
{
    private static readonly string Save = Statements.UpsertAll<DecisionRow>("decisions");
    private static readonly string SelectInSpans = $"SELECT {Statements.Columns<DecisionRow>("t")} FROM decisions t JOIN {Keys.InSpans}";

    internal DecisionTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>All that alerts and the review queue read of some cycles, in key order.</summary>
    public static async Task<List<CycleDecision>> LoadCyclesAsync(Transaction transaction, IEnumerable<CycleSpan> spans)
    {
        var rows = await transaction.Session.QueryAllAsync<CycleSpan, StandingRow>(StandingRow.SelectInSpans, spans);
        return [.. rows.OrderBy(row => row.Key).Select(row => row.ToCycle())];
    }

    /// <summary>Returns those that differ from what was stored. The floats must be locked.</summary>
    public async Task<List<StoredDecision>> SaveAsync(Transaction transaction, List<StoredDecision> decisions)
    {
        var session = transaction.Session;
        var now = Now;
        var rows = decisions.ConvertAll(one => DecisionRow.Of(one.Decided, one.Revision, now));
        var inSpans = await session.QueryAllAsync<CycleSpan, DecisionRow>(SelectInSpans, CycleSpan.Around(rows.Select(row => row.Key)));
        var stored = inSpans.ToDictionary(row => row.Key);
        await session.ExecuteAllAsync(Save, rows);

        var changed = rows.FindAll(row => !stored.TryGetValue(row.Key, out var old) || !row.Repeats(old));
        var replaced = changed.Where(row => stored.ContainsKey(row.Key)).Select(row => stored[row.Key]);
        await CountTable.AddAsync(session, added: changed, removed: replaced);
        var changedKeys = changed.Select(row => row.Key).ToHashSet();
        return decisions.FindAll(one => changedKeys.Contains(one.Decided.Report.Key));
    }

    /// <summary>Throws what saving them would, and stores nothing.</summary>
    public Task TrySaveAsync(IEnumerable<DecidedProfile> decided, CancellationToken cancellation)
    {
        async Task SaveAndUndoAsync(Session session)
        {
            await session.ExecuteAsync("SAVEPOINT trial");
            await session.ExecuteAllAsync(Save, decided.Select(one => DecisionRow.Of(one, revision: 0, Now)));
            await session.ExecuteAsync("ROLLBACK TO trial");
        }

        return Database.WriteAsync(SaveAndUndoAsync, cancellation);
    }

    public Task<List<StoredDecision>> LoadAsync(IReadOnlyList<CycleSpan> spans, CancellationToken cancellation) =>
        Database.ReadAsync(session => LoadAsync(session, spans), cancellation);

    /// <summary>A float's decided profiles, in key order.</summary>
    public Task<List<DecidedProfile>> LoadAsync(string platform, CancellationToken cancellation) =>
        Database.ReadAsync(session => LoadAsync(session, new CycleSpan(platform)), cancellation);

    public async Task<DecidedProfile?> FindAsync(ProfileKey key, CancellationToken cancellation) =>
        (await LoadAsync(CycleSpan.Of([key]), cancellation)).Find(stored => stored.Decided.Report.Key == key)?.Decided;

    /// <summary>The keys of a float's profiles that were measured within an inclusive span of time.</summary>
    public async Task<List<ProfileKey>> MeasuredAsync(string platform, DateTime from, DateTime to, CancellationToken cancellation)
    {
        const string Sql =
            $"SELECT {Keys.Columns} FROM decisions WHERE platform = @platform AND measured_time BETWEEN @earliest AND @latest";
        var rows = await Database.QueryAsync<KeyRow>(Sql, new { platform, Earliest = from, Latest = to }, cancellation);
        return rows.ConvertAll(row => row.Key);
    }

    public async Task<Dictionary<Verdict, long>> CountAsync(CancellationToken cancellation)
    {
        const string Sql = $"SELECT verdict, CAST(sum(profiles) AS bigint) AS profiles FROM {CountTable.ByDay} GROUP BY verdict";
        var counts = await Database.QueryAsync<DailyCount>(Sql, parameters: null, cancellation);
        return counts.ToDictionary(count => count.Verdict, count => count.Profiles);
    }

    internal static async Task<List<DecidedProfile>> LoadAsync(Session session, CycleSpan span) =>
        (await LoadAsync(session, [span])).ConvertAll(stored => stored.Decided);

    /// <summary>With their profiles, in key order.</summary>
    internal static async Task<List<StoredDecision>> LoadAsync(Session session, IReadOnlyList<CycleSpan> spans)
    {
        // The profiles come first, so that one which is revised meanwhile shows as outdated.
        var reports = await ProfileTable.LoadAsync(session, spans);
        var rows = await session.QueryAllAsync<CycleSpan, DecisionRow>(SelectInSpans, spans);
        return [.. reports.Join(rows, report => report.Key, row => row.Key, (report, row) => row.Join(report))];
    }

    internal static Task MarkOutdatedAsync(Session session, IEnumerable<ProfileKey> keys) => session.ExecuteAllAsync(
        $"UPDATE decisions SET is_outdated = 1 WHERE ({Keys.Columns}) IN (SELECT {Keys.Columns} FROM {Statements.Rows})",
        keys.Select(key => new KeyRow { Key = key }));
}

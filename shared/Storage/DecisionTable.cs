using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The decision that holds for each profile.</summary>
public sealed class DecisionTable : Table
{
    private static readonly string Save = Statements.Upsert<DecisionRow>("decisions");
    private static readonly string Select = $"SELECT {Statements.Columns<DecisionRow>()} FROM decisions";

    internal DecisionTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>A decision for an older revision than the stored one changes nothing.</summary>
    /// <returns>The profiles whose decision is just what an earlier revision's was.</returns>
    public Task<HashSet<ProfileKey>> SaveAsync(
        IEnumerable<(long Revision, DecidedProfile Decided)> decisions, CancellationToken cancellation)
    {
        var rows = decisions.Select(entry => DecisionRow.Of(entry.Decided, entry.Revision, Now));
        var floats = rows.OrderBy(row => row.Key).DistinctBy(row => row.Key).GroupBy(row => row.Platform).ToList();
        async Task<HashSet<ProfileKey>> SaveAllAsync(Session session)
        {
            var unchanged = new HashSet<ProfileKey>();
            var days = new DailyCounts();
            var wordings = new WordingCounts();
            foreach (var ofFloat in floats)
            {
                unchanged.UnionWith(await SaveFloatAsync(session, [.. ofFloat], days, wordings));
            }

            await days.SaveAsync(session);
            await wordings.SaveAsync(session);
            return unchanged;
        }

        return Database.WriteAsync(SaveAllAsync, cancellation);
    }

    /// <summary>A float's decided profiles in key order, within an inclusive span of time if one is given.</summary>
    public Task<List<DecidedProfile>> LoadAsync(string platform, DateTime? from, DateTime? to, CancellationToken cancellation)
    {
        if (from is null && to is null)
        {
            return LoadAsync(platform, cancellation);
        }

        var parameters = new { platform, Earliest = from ?? DateTime.MinValue, Latest = to ?? DateTime.MaxValue };
        return SelectAsync("platform = @platform AND measured_time BETWEEN @earliest AND @latest", parameters, cancellation);
    }

    public Task<List<DecidedProfile>> LoadAsync(string platform, CancellationToken cancellation) =>
        SelectAsync("platform = @platform", new { platform }, cancellation);

    public async Task<DecidedProfile?> FindAsync(ProfileKey key, CancellationToken cancellation) =>
        (await SelectAsync(Keys.Match, new { key }, cancellation)).FirstOrDefault();

    /// <summary>The floats that have a decision from another model than this one.</summary>
    public Task<List<string>> PlatformsDecidedByOtherAsync(string modelId, CancellationToken cancellation) => Database.QueryAsync<string>(
        "SELECT DISTINCT platform FROM decisions WHERE model_id <> @model_id ORDER BY platform", new { modelId }, cancellation);

    public async Task<Dictionary<Verdict, long>> CountAsync(CancellationToken cancellation)
    {
        const string Sql = "SELECT verdict, CAST(sum(profiles) AS bigint) AS profiles FROM daily_counts GROUP BY verdict";
        var counts = await Database.QueryAsync<DailyCount>(Sql, parameters: null, cancellation);
        return counts.ToDictionary(count => count.Verdict, count => count.Profiles);
    }

    internal static Task<List<DecidedProfile>> LoadAsync(
        Session session, string platform, int firstCycle = int.MinValue, int lastCycle = int.MaxValue) =>
        SelectAsync(
            session, "platform = @platform AND cycle BETWEEN @first_cycle AND @last_cycle", new { platform, firstCycle, lastCycle });

    private static async Task<List<ProfileKey>> SaveFloatAsync(
        Session session, List<DecisionRow> rows, DailyCounts days, WordingCounts wordings)
    {
        // The float's lock keeps two scorers with the same profile from both counting it as new.
        var platform = rows[0].Platform;
        await FindingTable.MarkStaleAsync(session, platform);
        var inRange = await session.QueryAsync<DecisionRow>(
            $"{Select} WHERE platform = @platform AND cycle BETWEEN @first_cycle AND @last_cycle",
            new { platform, FirstCycle = rows[0].Cycle, LastCycle = rows[^1].Cycle });
        var stored = inRange.ToDictionary(row => row.Key);

        var current = rows.FindAll(row => !stored.TryGetValue(row.Key, out var old) || old.Revision <= row.Revision);
        foreach (var row in current)
        {
            if (stored.TryGetValue(row.Key, out var replaced))
            {
                days.Add(replaced.MeasuredTime, replaced.Verdict, change: -1);
                wordings.Add(replaced.Wording, change: -1);
            }

            days.Add(row.MeasuredTime, row.Verdict, change: 1);
            wordings.Add(row.Wording, change: 1);
        }

        await session.ExecuteEachAsync(Save, current);
        var repeated = current.Where(row => stored.TryGetValue(row.Key, out var old) && old.Revision < row.Revision && row.Repeats(old));
        return [.. repeated.Select(row => row.Key)];
    }

    /// <param name="condition">Picks decisions of one float.</param>
    private static async Task<List<DecidedProfile>> SelectAsync(Session session, string condition, object parameters)
    {
        var rows = await session.QueryAsync<DecisionRow>($"{Select} WHERE {condition} ORDER BY {Keys.Columns}", parameters);
        if (rows.Count == 0)
        {
            return [];
        }

        var reports = await ProfileTable.LoadAsync(session, rows[0].Platform, rows[0].Cycle, rows[^1].Cycle);
        return [.. rows.Join(reports, row => row.Key, report => report.Key, (row, report) => row.Join(report))];
    }

    private Task<List<DecidedProfile>> SelectAsync(string condition, object parameters, CancellationToken cancellation) =>
        Database.ReadAsync(session => SelectAsync(session, condition, parameters), cancellation);
}

using ArgoQc.Alerts;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// What follows from a float as a whole: its alerts, its fault groups, and the reviews that ranges give its new cycles. A change marks the
/// float as stale, and these are worked out again once none of its profiles waits for a decision.
/// </summary>
public sealed class FindingTable : Table
{
    private const int FloatsAtOnce = 20;

    private const string IsReady =
        $"is_stale = 1 AND NOT EXISTS (SELECT 1 FROM pending p WHERE p.platform = floats.platform AND {PendingTable.IsOpen})";

    private static readonly string AddGroup = Statements.Insert<FaultGroup>("fault_groups");

    internal FindingTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>Returns once no stale float is ready.</summary>
    public async Task RefreshAsync(CancellationToken cancellation)
    {
        const string Sql = $"SELECT platform FROM floats WHERE {IsReady} ORDER BY platform LIMIT @limit";
        while (await Database.QueryAsync<string>(Sql, new { Limit = FloatsAtOnce }, cancellation) is [_, ..] platforms)
        {
            async Task RefreshAllAsync(Session session)
            {
                foreach (var platform in platforms)
                {
                    await RefreshAsync(session, platform, Now);
                }
            }

            await Database.WriteAsync(RefreshAllAsync, cancellation);
        }
    }

    public Task<long> CountStaleAsync(CancellationToken cancellation) =>
        Database.NumberAsync("SELECT count(*) FROM floats WHERE is_stale = 1", parameters: null, cancellation);

    /// <param name="centre">A GDAC folder; null for all.</param>
    public Task<List<FaultGroup>> GroupsAsync(string? centre, bool withReviewed, CancellationToken cancellation)
    {
        var sql = $"""
            SELECT {Statements.Columns<FaultGroup>()} FROM fault_groups
            WHERE is_reviewed <= @with_reviewed {(centre is null ? "" : "AND centre = @centre")}
            """;
        return Database.QueryAsync<FaultGroup>(sql, new { withReviewed, centre }, cancellation);
    }

    /// <summary>Also locks the float until the transaction ends.</summary>
    /// <param name="isNews">Whether a watch brought the change.</param>
    internal static Task MarkStaleAsync(Session session, string platform, bool isNews = false) => session.ExecuteAsync(
        $"UPDATE floats SET is_stale = 1 {(isNews ? ", has_news = 1" : "")} WHERE platform = @platform", new { platform });

    /// <summary>For a reviewer's change, which must show in the queue at once.</summary>
    internal static async Task MarkAndRefreshAsync(Session session, string platform, DateTime now)
    {
        await MarkStaleAsync(session, platform);
        await RefreshAsync(session, platform, now);
    }

    private static async Task RefreshAsync(Session session, string platform, DateTime now)
    {
        var ofFloat = new { platform };
        await PendingTable.LockFloatAsync(session, platform);
        const string StateSql = $"SELECT has_news FROM floats WHERE platform = @platform AND {IsReady}";
        if (await session.QueryAsync<FloatRow>(StateSql, ofFloat) is not [var state])
        {
            return;
        }

        await RangeReviewTable.ApplyAsync(session, platform, now);
        var profiles = await session.QueryAsync<FindingRow>(FindingRow.SelectOfFloat, ofFloat);
        var (alerts, changes) = await AlertTable.ReplaceAsync(session, platform, FloatAlerts.Of(profiles.Select(row => row.ToCycle())));
        await AlertOutbox.AddAsync(session, changes, state.HasNews, now);
        await session.ExecuteAsync("DELETE FROM fault_groups WHERE platform = @platform", ofFloat);
        await session.ExecuteEachAsync(AddGroup, FaultGroup.Of(profiles, alerts.FindAll(alert => alert.IsOpen)));
        await session.ExecuteAsync("UPDATE floats SET is_stale = 0, has_news = 0 WHERE platform = @platform", ofFloat);
    }

    private sealed record FloatRow
    {
        public bool HasNews { get; init; }
    }
}

using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>
/// Decisions counted by day and by wording, so that no total needs a pass over them all. A scorer only appends its changes, so that no two
/// wait for one row, and a reader adds those that have not been folded in yet.
/// </summary>
public sealed class CountTable : Table
{
    internal const string ByDay =
        "(SELECT day, verdict, profiles FROM daily_counts UNION ALL SELECT day, verdict, profiles FROM count_changes) AS counts";

    internal const string ByWording =
        "(SELECT wording, profiles FROM wording_counts UNION ALL SELECT wording, profiles FROM count_changes) AS counts";

    private static readonly string Add = Statements.InsertAll<ChangeRow>("count_changes");

    internal CountTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    public async Task FoldAsync(CancellationToken cancellation)
    {
        if (await Database.NumberAsync("SELECT 1 FROM count_changes LIMIT 1", parameters: null, cancellation) == 1)
        {
            await Database.WriteAsync(FoldAsync, cancellation);
        }
    }

    /// <summary>A reason without its numbers. If a reason holds some text, its wording holds the wording of that text.</summary>
    internal static string Wording(string reason) =>
        string.Concat(reason.Where(letter => letter is not (>= '0' and <= '9' or '.' or ',' or '-')));

    internal static Task AddAsync(Session session, IEnumerable<DecisionRow> added, IEnumerable<DecisionRow> removed) =>
        session.ExecuteAllAsync(Add, added.Select(row => ChangeOf(row, 1)).Concat(removed.Select(row => ChangeOf(row, -1))));

    private static ChangeRow ChangeOf(DecisionRow row, int profiles) => new()
    {
        Day = DateOnly.FromDateTime(row.MeasuredTime.GetValueOrDefault()).DayNumber,
        Verdict = (int)row.Verdict,
        Wording = row.Wording,
        Profiles = profiles,
    };

    private static async Task FoldAsync(Session session)
    {
        await session.ExecuteAsync(session.Dialect.Lock);
        var changes = await session.QueryAsync<ChangeRow>("DELETE FROM count_changes RETURNING day, verdict, wording, profiles");
        await session.ExecuteAllAsync(
            $"""
            INSERT INTO daily_counts SELECT day, verdict, profiles FROM {Statements.Rows} WHERE true
            ON CONFLICT (day, verdict) DO UPDATE SET profiles = daily_counts.profiles + excluded.profiles
            """,
            Sums(changes.GroupBy(change => (change.Day, change.Verdict))));
        await session.ExecuteAllAsync(
            $"""
            INSERT INTO wording_counts SELECT wording, profiles FROM {Statements.Rows} WHERE true
            ON CONFLICT (wording) DO UPDATE SET profiles = wording_counts.profiles + excluded.profiles
            """,
            Sums(changes.Where(change => change.Wording is not null).GroupBy(change => change.Wording)));
    }

    private static IEnumerable<ChangeRow> Sums(IEnumerable<IEnumerable<ChangeRow>> groups) =>
        groups.Select(alike => alike.First() with { Profiles = alike.Sum(change => change.Profiles) });

    private sealed record ChangeRow
    {
        public int Day { get; init; }

        public int Verdict { get; init; }

        public string? Wording { get; init; }

        public long Profiles { get; init; }
    }
}

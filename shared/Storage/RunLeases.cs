using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Models;
using ArgoQc.Retries;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <param name="Trace">That of the float's latest change.</param>
/// <param name="Bytes">About how large its message is, with the descriptions.</param>
public sealed record ClaimedRun(FloatRun Run, string Trace, int Bytes);

/// <summary>Cuts the pending floats into runs. A lease lets one run of a float be on its way, and only that one be committed.</summary>
public sealed class RunLeases : Table
{
    /// <summary>A larger or longer float is cut between cycles, so that a message stays well within what a broker takes.</summary>
    public const int RunBytes = 4 << 20;

    internal const int RunProfiles = 512;

    private const int FloatsAtOnce = 128;
    private const string IsOverdue = "lane = @lane AND lease IS NOT NULL AND leased_until <= @now";

    private static readonly TimeSpan LongestLease = TimeSpan.FromMinutes(10);

    private readonly Backoff _leaseTime;

    internal RunLeases(Database database, TimeProvider clock, Waits waits)
        : base(database, clock) => _leaseTime = new Backoff(waits.ResendAfter, LongestLease);

    /// <summary>Leases the floats that have waited longest, until their runs hold so many profiles, and reads those.</summary>
    public async Task<List<ClaimedRun>> ClaimAsync(Lane lane, QcModel model, int profiles, CancellationToken cancellation)
    {
        var plans = await Database.WriteAsync(session => LeaseAsync(session, lane, model, profiles), cancellation);

        // A change from now on is noted on the leased row, so the profiles need no lock.
        var reports = await Database.ReadAsync(session => ProfileTable.LoadAsync(session, plans.Select(plan => plan.Cycles)), cancellation);
        var byFloat = reports.ToLookup(report => report.Key.Platform, ToRunProfile);
        return plans.ConvertAll(
            plan => new ClaimedRun(plan.Run with { Profiles = [.. byFloat[plan.Run.Platform]] }, plan.Pending.Trace, plan.Bytes));
    }

    /// <summary>Gives up runs, so that their floats are sent again at once.</summary>
    public Task ReleaseAsync(IEnumerable<FloatRun> runs, CancellationToken cancellation)
    {
        const string Sql =
            $"UPDATE pending_floats SET lease = NULL WHERE (platform, lease) IN (SELECT platform, lease FROM {Statements.Rows})";
        return Database.ExecuteAllAsync(Sql, runs.Select(run => new { run.Platform, run.Lease }), cancellation);
    }

    /// <summary>Whether some runs left so long ago that their message may be lost.</summary>
    public async Task<bool> HasOverdueAsync(Lane lane, CancellationToken cancellation) =>
        await Database.NumberAsync($"SELECT 1 FROM pending_floats WHERE {IsOverdue} LIMIT 1", new { lane, Now }, cancellation) == 1;

    public Task ReleaseOverdueAsync(Lane lane, CancellationToken cancellation) =>
        Database.ExecuteAsync($"UPDATE pending_floats SET lease = NULL WHERE {IsOverdue}", new { lane, Now }, cancellation);

    /// <summary>For a start on the in-memory bus, where no message outlives its process.</summary>
    public Task ReleaseAllAsync(CancellationToken cancellation) =>
        Database.ExecuteAsync("UPDATE pending_floats SET lease = NULL WHERE lease IS NOT NULL", parameters: null, cancellation);

    private static RunProfile ToRunProfile(ProfileReport report)
    {
        var bare = ProfileReport.Bare(report.Profile, report.DataCentre, report.IsPositionDoubted);
        return new RunProfile(bare, IsDelayed: report.Labels is not null);
    }

    /// <summary>As many items as stay within a limit, and the one that passes it.</summary>
    private static List<T> UpTo<T>(int limit, IEnumerable<T> items, Func<T, int> size)
    {
        List<T> taken = [];
        foreach (var item in items.TakeWhile(_ => limit > 0))
        {
            taken.Add(item);
            limit -= size(item);
        }

        return taken;
    }

    private static int StartOf(PendingFloat pending, int? historyCycle, QcModel model) =>
        model.LooksBack && pending.FirstCycle != PendingFloat.NoCycle ? historyCycle ?? int.MinValue : pending.FirstCycle;

    /// <summary>The size of each of the floats' profiles from a cycle on, to just past the longest run.</summary>
    private static async Task<ILookup<string, SizeRow>> SizesAsync(Session session, IEnumerable<CycleSpan> starts)
    {
        var sql = $"""
            SELECT t.platform, t.cycle, length(t.levels) AS bytes FROM profiles t JOIN {Statements.Rows} ON t.platform = r.platform
                AND t.cycle BETWEEN r.first_cycle AND coalesce(
                    (SELECT min(cycle) FROM profiles o WHERE o.platform = r.platform AND o.cycle > (
                        SELECT cycle FROM profiles l WHERE l.platform = r.platform AND l.cycle >= r.first_cycle
                        ORDER BY cycle LIMIT 1 OFFSET {RunProfiles - 1})),
                    r.last_cycle)
            """;
        var rows = await session.QueryAllAsync<CycleSpan, SizeRow>(sql, starts);
        return rows.OrderBy(row => row.Cycle).ToLookup(row => row.Platform);
    }

    private static Plan Cut(PendingFloat pending, int? historyCycle, List<SizeRow> sizes, QcModel model)
    {
        int BytesOf(SizeRow size) => size.Bytes + model.DescriptionBytes;

        var start = StartOf(pending, historyCycle, model);
        var fitting = UpTo(RunBytes, sizes.Take(RunProfiles), BytesOf);
        var last = fitting is [.., var end] ? end.Cycle : start;
        var next = sizes.Find(size => size.Cycle > last)?.Cycle;
        var resumed = start == historyCycle && model.LooksBack ? historyCycle : null;
        var run = new FloatRun(pending.Platform, Lease: Random.Shared.NextInt64(), resumed, pending.FirstCycle, next, Profiles: []);
        var taken = sizes.FindAll(size => size.Cycle <= last);
        return new Plan(pending, run, new CycleSpan(pending.Platform, start, last), taken.Count, taken.Sum(BytesOf));
    }

    private async Task<List<Plan>> LeaseAsync(Session session, Lane lane, QcModel model, int profiles)
    {
        var sql = $"""
            {PendingTable.Select} WHERE lane = @lane AND {PendingTable.IsDue}
            ORDER BY seen_at, platform LIMIT {FloatsAtOnce} {session.Dialect.SkipLocked}
            """;
        var now = Now;
        var floats = UpTo(profiles, await session.QueryAsync<PendingFloat>(sql, new { lane, now }), one => one.Profiles);
        var histories = await HistoryTable.NextCyclesAsync(session, floats.Select(one => one.Platform), model);

        // A history that reaches past the first cycle to decide holds what has since changed.
        int? HistoryCycle(PendingFloat one) => histories.TryGetValue(one.Platform, out var next) && next <= one.FirstCycle ? next : null;

        var sizes = await SizesAsync(session, floats.Select(one => new CycleSpan(one.Platform, StartOf(one, HistoryCycle(one), model))));
        var candidates = floats.Select(one => Cut(one, HistoryCycle(one), [.. sizes[one.Platform]], model));
        var plans = UpTo(profiles, candidates, plan => plan.Profiles);
        await session.ExecuteAllAsync(PendingTable.Save, plans.Select(plan => plan.Pending with
        {
            Lease = plan.Run.Lease,
            LeasedUntil = now + _leaseTime.After(plan.Pending.Attempts + 1),
            LeasedProfiles = plan.Profiles,
            Attempts = plan.Pending.Attempts + 1,
            ChangedCycle = null,
        }));
        return plans;
    }

    private sealed record Plan(PendingFloat Pending, FloatRun Run, CycleSpan Cycles, int Profiles, int Bytes);

    private sealed record SizeRow
    {
        public required string Platform { get; init; }

        public int Cycle { get; init; }

        public int Bytes { get; init; }
    }
}

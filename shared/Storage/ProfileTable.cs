using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The newest report of each profile, with its labels and the reviewer's correction.</summary>
public sealed class ProfileTable : Table
{
    private static readonly string Save = Statements.Upsert<ProfileRow>("profiles");
    private static readonly string Select = $"SELECT {Statements.Columns<ProfileRow>()} FROM profiles";

    internal ProfileTable(Database database, TimeProvider clock)
        : base(database, clock)
    {
    }

    /// <summary>
    /// Keeps each report that supersedes the stored one. Where the measurements or the doubt of the position are new, that cycle and all
    /// later ones, which look back on it, become pending in the same transaction.
    /// </summary>
    public Task SaveAsync(IEnumerable<ProfileReport> reports, Arrival arrival, CancellationToken cancellation)
    {
        var floats = ReportVersion.Newest(reports).GroupBy(report => report.Key.Platform).ToList();
        async Task SaveAllAsync(Session session)
        {
            foreach (var ofFloat in floats)
            {
                await SaveFloatAsync(session, [.. ofFloat], arrival);
            }
        }

        return Database.WriteAsync(SaveAllAsync, cancellation);
    }

    /// <summary>A float's profiles within a range of cycles, in key order.</summary>
    public Task<List<ProfileReport>> LoadAsync(string platform, int firstCycle, int lastCycle, CancellationToken cancellation) =>
        Database.ReadAsync(session => LoadAsync(session, platform, firstCycle, lastCycle), cancellation);

    public Task<List<ProfileReport>> LoadAsync(string platform, CancellationToken cancellation) =>
        LoadAsync(platform, int.MinValue, int.MaxValue, cancellation);

    /// <summary>In key order.</summary>
    public async Task<List<ProfileKey>> KeysAsync(string platform, CancellationToken cancellation)
    {
        const string Sql = $"SELECT {Keys.Columns} FROM profiles WHERE platform = @platform ORDER BY {Keys.Columns}";
        var rows = await Database.QueryAsync<KeyRow>(Sql, new { platform }, cancellation);
        return rows.ConvertAll(row => row.Key);
    }

    public Task<List<string>> PlatformsAsync(CancellationToken cancellation) =>
        Database.QueryAsync<string>("SELECT platform FROM floats ORDER BY platform", parameters: null, cancellation);

    internal static async Task<List<ProfileReport>> LoadAsync(Session session, string platform, int firstCycle, int lastCycle)
    {
        var rows = await session.QueryAsync<ProfileRow>(
            $"{Select} WHERE platform = @platform AND cycle BETWEEN @first_cycle AND @last_cycle ORDER BY {Keys.Columns}",
            new { platform, firstCycle, lastCycle });
        return rows.ConvertAll(row => row.ToReport());
    }

    internal static bool MeasuresTheSame(ProfileReport a, ProfileReport b)
    {
        static ReportVersion OfMeasurements(ProfileReport report) =>
            ReportVersion.Of(new ProfileReport { Profile = report.Profile, DataCentre = report.DataCentre });

        return a.Profile.IsUnpumped == b.Profile.IsUnpumped && a.Profile.IsFloat == b.Profile.IsFloat
            && OfMeasurements(a) == OfMeasurements(b);
    }

    private async Task SaveFloatAsync(Session session, List<ProfileReport> reports, Arrival arrival)
    {
        var platform = reports[0].Key.Platform;
        var revision = await PendingTable.NextRevisionAsync(session, platform);
        var inRange = await LoadAsync(session, platform, reports[0].Key.Cycle, reports[^1].Key.Cycle);
        var stored = inRange.ToDictionary(report => report.Key);

        bool IsNewer(ProfileReport report) =>
            !stored.TryGetValue(report.Key, out var old) || ReportVersion.Of(report).Supersedes(ReportVersion.Of(old));
        bool NeedsDecision(ProfileReport report) => !stored.TryGetValue(report.Key, out var old)
            || !MeasuresTheSame(report, old)
            || report.IsPositionDoubted != old.IsPositionDoubted;

        var newer = reports.FindAll(IsNewer);
        var lastCycle = await session.NumberAsync("SELECT max(cycle) FROM profiles WHERE platform = @platform", new { platform });
        await session.ExecuteEachAsync(Save, newer.Select(report => ProfileRow.Of(report, Now)));
        if (newer.Count > 0)
        {
            await FindingTable.MarkStaleAsync(session, platform, isNews: arrival.IsWatched);
        }

        if (newer.Find(NeedsDecision) is { } earliest)
        {
            var cycle = earliest.Key.Cycle;
            await PendingTable.AddFromCycleAsync(session, platform, cycle, isLate: cycle < lastCycle, revision, arrival, Now);
        }
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Rows;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The newest report of each profile, with its labels and the reviewer's correction.</summary>
public sealed class ProfileTable : Table
{
    private static readonly string Save = Statements.UpsertAll<ProfileRow>("profiles");
    private static readonly string SelectInSpans = $"SELECT {Statements.Columns<ProfileRow>("t")} FROM profiles t JOIN {Keys.InSpans}";

    private readonly PendingTable _pending;

    internal ProfileTable(Database database, TimeProvider clock, PendingTable pending)
        : base(database, clock) => _pending = pending;

    /// <summary>Keeps each report that replaces the stored one, and makes its float pending in the same transaction.</summary>
    public Task SaveAsync(IEnumerable<Reading> readings, Arrival arrival, CancellationToken cancellation)
    {
        var incoming = readings.ToLookup(reading => reading.Report.Key);
        return Database.WriteAsync(session => SaveAsync(session, incoming, arrival), cancellation);
    }

    /// <summary>A float's profiles within a range of cycles, in key order.</summary>
    public Task<List<ProfileReport>> LoadAsync(string platform, int firstCycle, int lastCycle, CancellationToken cancellation) =>
        Database.ReadAsync(session => LoadAsync(session, [new CycleSpan(platform, firstCycle, lastCycle)]), cancellation);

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

    /// <summary>In key order.</summary>
    internal static async Task<List<ProfileReport>> LoadAsync(Session session, IEnumerable<CycleSpan> spans)
    {
        var rows = await session.QueryAllAsync<CycleSpan, ProfileRow>(SelectInSpans, spans);
        return [.. rows.OrderBy(row => row.Key).Select(row => row.ToReport())];
    }

    internal static bool MeasuresTheSame(ProfileReport a, ProfileReport b)
    {
        static ReportVersion OfMeasurements(ProfileReport report) =>
            ReportVersion.Of(new ProfileReport { Profile = report.Profile, DataCentre = report.DataCentre });

        return a.Profile.IsUnpumped == b.Profile.IsUnpumped && a.Profile.IsFloat == b.Profile.IsFloat
            && OfMeasurements(a) == OfMeasurements(b);
    }

    private static async Task<Dictionary<string, int>> LastCyclesAsync(Session session, IEnumerable<string> platforms)
    {
        const string Sql =
            $"SELECT platform, (SELECT max(cycle) FROM profiles t WHERE t.platform = r.platform) AS cycle FROM {Statements.Rows}";
        var rows = await session.QueryAllAsync<OfFloat, KeyRow>(Sql, Keys.Floats(platforms));
        return rows.ToDictionary(row => row.Platform, row => row.Cycle);
    }

    private static FloatChange ChangeOf(IGrouping<string, Replacement> ofFloat, Dictionary<string, int> lastCycles)
    {
        var cycles = ofFloat.Where(one => one.NeedsDecision).Select(one => one.Winner.Report.Key.Cycle).ToList();
        if (cycles.Count == 0)
        {
            return new FloatChange(ofFloat.Key, PendingFloat.NoCycle);
        }

        return new FloatChange(ofFloat.Key, cycles.Min(), IsLate: cycles.Max() < lastCycles.GetValueOrDefault(ofFloat.Key, int.MinValue));
    }

    private async Task SaveAsync(Session session, ILookup<ProfileKey, Reading> incoming, Arrival arrival)
    {
        var spans = CycleSpan.Around(incoming.Select(readings => readings.Key));
        var floats = await FloatTable.LockAsync(session, spans.Select(span => span.Platform));
        var known = spans.FindAll(span => floats[span.Platform].Revision > 1);
        var stored = (await session.QueryAllAsync<CycleSpan, ProfileRow>(SelectInSpans, known)).ToDictionary(row => row.Key);
        var lastCycles = await LastCyclesAsync(session, known.Select(span => span.Platform));

        var replacements = incoming.OrderBy(readings => readings.Key)
            .Select(readings => new Replacement(stored.GetValueOrDefault(readings.Key), readings))
            .ToList();
        var now = Now;
        await session.ExecuteAllAsync(Save, replacements.Where(one => one.IsChange || one.IsOfOtherFile).Select(one => one.ToRow(now)));

        var changes = replacements.Where(one => one.IsChange).ToLookup(one => one.Winner.Report.Key.Platform);
        var revised = changes.Where(ofFloat => ofFloat.Any(one => one.Stored is not null));
        await FloatTable.ClearBookmarksAsync(session, revised.Select(ofFloat => ofFloat.Key));
        await _pending.AddAsync(session, [.. changes.Select(ofFloat => ChangeOf(ofFloat, lastCycles))], arrival);

        // New measurements count as a change when they have their decision, and new flags at once.
        var byNeed = replacements.Where(one => one is { IsChange: true, Stored: not null })
            .ToLookup(one => one.NeedsDecision, one => one.Winner.Report.Key);
        await DecisionTable.MarkOutdatedAsync(session, byNeed[true]);
        await ChangeTable.AddAsync(new Transaction(session), byNeed[false], now);
    }

    /// <summary>What new readings make of one profile.</summary>
    private sealed class Replacement
    {
        private readonly ProfileRow? _row;

        public Replacement(ProfileRow? row, IEnumerable<Reading> incoming)
        {
            _row = row;
            Stored = row is null ? null : new Reading(row.ToReport(), row.FileHash, row.ReadAt);
            Winner = Reading.Winner(Stored, incoming);
            IsChange = Stored is null || ReportVersion.Of(Winner.Report) != ReportVersion.Of(Stored.Report)
                || Winner.Report.StationFlags != Stored.Report.StationFlags;
        }

        public Reading? Stored { get; }

        public Reading Winner { get; }

        public bool IsChange { get; }

        public bool IsOfOtherFile => Winner.FileHash != Stored?.FileHash;

        /// <summary>New flags or labels alone change no decision.</summary>
        public bool NeedsDecision => Stored is null
            || !MeasuresTheSame(Winner.Report, Stored.Report)
            || Winner.Report.IsPositionDoubted != Stored.Report.IsPositionDoubted;

        public ProfileRow ToRow(DateTime now)
        {
            var row = IsChange || _row is null ? ProfileRow.Of(Winner.Report, now) : _row;
            return row with { FileHash = Winner.FileHash, ReadAt = Winner.ReadAt };
        }
    }
}

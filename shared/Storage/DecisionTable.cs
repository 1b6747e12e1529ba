using System.Runtime.InteropServices;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The decision that holds for each profile.</summary>
public sealed class DecisionTable(Database database, TimeProvider clock)
{
    private const string Columns = $"{DecisionColumns.Names}, flags, level_scores";

    private static readonly string Save = Upsert.ByProfile(
        "decisions", $"revision, decided_at, measured_time, measured_latitude, measured_longitude, centre, {Columns}, wording");

    /// <summary>A decision for an older revision than the stored one changes nothing.</summary>
    public Task SaveAsync(IEnumerable<(long Revision, DecidedProfile Decided)> decisions, CancellationToken cancellation)
    {
        var floats = decisions.OrderBy(entry => entry.Decided.Report.Key).GroupBy(entry => entry.Decided.Report.Key.Platform).ToList();
        return database.WriteAsync(async session =>
        {
            var (days, wordings) = (new DailyCounts(), new WordingCounts());
            foreach (var ofFloat in floats)
            {
                await SaveFloatAsync(session, [.. ofFloat], days, wordings);
            }

            await days.SaveAsync(session);
            await wordings.SaveAsync(session);
        }, cancellation);
    }

    /// <summary>A float's decided profiles in key order, within an inclusive span of time if one is given.</summary>
    public Task<List<DecidedProfile>> LoadAsync(string platform, DateTime? from, DateTime? to, CancellationToken cancellation) =>
        from is null && to is null
            ? LoadAsync(platform, cancellation)
            : SelectAsync("platform = $1 AND measured_time BETWEEN $2 AND $3",
                [platform, from ?? DateTime.MinValue, to ?? DateTime.MaxValue], cancellation);

    public Task<List<DecidedProfile>> LoadAsync(string platform, CancellationToken cancellation) =>
        SelectAsync("platform = $1", [platform], cancellation);

    public async Task<DecidedProfile?> FindAsync(ProfileKey key, CancellationToken cancellation) =>
        (await SelectAsync(Keys.Match, key.With(), cancellation)).FirstOrDefault();

    /// <summary>The floats that have a decision from another model than this one.</summary>
    public Task<List<string>> PlatformsDecidedByOtherAsync(string modelId, CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.QueryAsync(
                "SELECT DISTINCT platform FROM decisions WHERE model_id <> $1 ORDER BY platform", row => row.Text(), modelId),
            cancellation);

    public async Task<Dictionary<Verdict, long>> CountAsync(CancellationToken cancellation) =>
        (await database.ReadAsync(
            session => session.QueryAsync("SELECT verdict, CAST(sum(profiles) AS bigint) FROM daily_counts GROUP BY verdict",
                row => ((Verdict)row.Int(), row.Long())),
            cancellation)).ToDictionary();

    private static Decision Read(Row row)
    {
        var decision = DecisionColumns.Read(row);
        if ((row.BytesOrNull(), row.BytesOrNull()) is not ({ } flags, { } packedScores))
        {
            return decision;
        }

        var scores = MemoryMarshal.Cast<byte, float>(packedScores);
        var levels = scores.Length / 2;
        return decision with
        {
            Levels = new LevelDecisions(
            ProfileCodec.UnpackFlags(flags), scores[..levels].ToArray(), scores[levels..].ToArray())
        };
    }

    private static byte[] PackScores(LevelDecisions levels) =>
        [.. MemoryMarshal.AsBytes<float>(levels.TempScores), .. MemoryMarshal.AsBytes<float>(levels.PsalScores)];

    /// <summary>A revised profile keeps its old decision until the new one comes, and the old flags may not fit its levels.</summary>
    private static DecidedProfile Join(ProfileReport report, Decision decision) =>
        new(report, decision.Levels?.TempScores.Length == report.Profile.Levels ? decision : decision with { Levels = null });

    private Task<List<DecidedProfile>> SelectAsync(string condition, object?[] values, CancellationToken cancellation) =>
        database.ReadAsync(session => session.QueryAsync(
            $"SELECT {ProfileTable.Columns}, {Columns} FROM profiles JOIN decisions USING ({Keys.Columns}) "
            + $"WHERE {condition} ORDER BY {Keys.Columns}",
            row => Join(ProfileTable.Read(row), Read(row)), values), cancellation);

    private async Task SaveFloatAsync(
        Session session, List<(long Revision, DecidedProfile Decided)> decisions, DailyCounts days, WordingCounts wordings)
    {
        // The float's lock keeps two scorers with the same profile from both counting it as new.
        var (first, last) = (decisions[0].Decided.Report.Key, decisions[^1].Decided.Report.Key);
        await session.ExecuteAsync("UPDATE floats SET revision = revision WHERE platform = $1", first.Platform);
        var stored = (await session.QueryAsync(
            $"SELECT {Keys.Columns}, revision, measured_time, verdict, wording FROM decisions "
            + "WHERE platform = $1 AND cycle BETWEEN $2 AND $3",
            row => (row.Key(), (Revision: row.Long(), Time: row.TimeOrNull(), Verdict: (Verdict)row.Int(), Wording: row.TextOrNull())),
            first.Platform, first.Cycle, last.Cycle)).ToDictionary();

        var rows = new List<object?[]>();
        foreach (var (revision, (report, decision)) in decisions.DistinctBy(entry => entry.Decided.Report.Key))
        {
            var replaces = stored.TryGetValue(report.Key, out var old);
            if (!replaces || old.Revision <= revision)
            {
                var wording = decision.Verdict is Verdict.Suspect or Verdict.Bad ? WordingCounts.Wording(decision.Reason) : null;
                days.Add(old.Time, old.Verdict, replaces ? -1 : 0);
                days.Add(report.Profile.Time, decision.Verdict, 1);
                wordings.Add(old.Wording, -1);
                wordings.Add(wording, 1);
                rows.Add(Values(revision, report, decision, wording));
            }
        }

        await session.ExecuteEachAsync(Save, rows);
    }

    private object?[] Values(long revision, ProfileReport report, Decision decision, string? wording) => report.Key.With(
    [
        revision,
        clock.GetUtcNow().UtcDateTime,
        report.Profile.Time,
        report.Profile.Latitude,
        report.Profile.Longitude,
        DataCentres.Folder(report.DataCentre),
        .. DecisionColumns.Values(decision),
        decision.Levels is null ? null : ProfileCodec.PackFlags(decision.Levels.Flags),
        decision.Levels is null ? null : PackScores(decision.Levels),
        wording,
    ]);
}

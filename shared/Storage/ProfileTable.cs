using ArgoQc.Argo.Profiles;
using ArgoQc.Storage.Sql;

namespace ArgoQc.Storage;

/// <summary>The newest report of each profile, with its labels and the reviewer's correction.</summary>
public sealed class ProfileTable(Database database, TimeProvider clock)
{
    public const string Columns = $"{Keys.Columns}, {ReportColumns}";

    private const string ReportColumns =
        "updated, data_mode, data_centre, time, latitude, longitude, labels, levels, sampling_scheme, raw_flags, reviewed_psal_correction";

    private static readonly string Save = Upsert.ByProfile("profiles", $"{ReportColumns}, labelled_at");

    /// <summary>
    /// Keeps each report that supersedes the stored one. Where the measurements are new, that cycle and all later ones, which look
    /// back on it, become pending in the same transaction.
    /// </summary>
    public Task SaveAsync(IEnumerable<ProfileReport> reports, Arrival arrival, CancellationToken cancellation)
    {
        var floats = ReportVersion.Newest(reports).GroupBy(report => report.Key.Platform).ToList();
        return database.WriteAsync(async session =>
        {
            foreach (var reportsOfFloat in floats)
            {
                await SaveFloatAsync(session, [.. reportsOfFloat], arrival);
            }
        }, cancellation);
    }

    /// <summary>A float's profiles within a range of cycles, in key order.</summary>
    public Task<List<ProfileReport>> LoadAsync(string platform, int firstCycle, int lastCycle, CancellationToken cancellation) =>
        database.ReadAsync(session => LoadAsync(session, platform, firstCycle, lastCycle), cancellation);

    public Task<List<ProfileReport>> LoadAsync(string platform, CancellationToken cancellation) =>
        LoadAsync(platform, int.MinValue, int.MaxValue, cancellation);

    /// <summary>In key order.</summary>
    public Task<List<ProfileKey>> KeysAsync(string platform, CancellationToken cancellation) =>
        database.ReadAsync(
            session => session.QueryAsync(
                $"SELECT {Keys.Columns} FROM profiles WHERE platform = $1 ORDER BY {Keys.Columns}", row => row.Key(), platform),
            cancellation);

    public Task<List<string>> PlatformsAsync(CancellationToken cancellation) =>
        database.ReadAsync(session => session.QueryAsync("SELECT platform FROM floats ORDER BY platform", row => row.Text()), cancellation);

    public static Task<List<ProfileReport>> LoadAsync(Session session, string platform, int firstCycle, int lastCycle) =>
        session.QueryAsync(
            $"SELECT {Columns} FROM profiles WHERE platform = $1 AND cycle BETWEEN $2 AND $3 ORDER BY {Keys.Columns}",
            Read, platform, firstCycle, lastCycle);

    public static ProfileReport Read(Row row)
    {
        var (key, updated, dataMode, dataCentre) = (row.Key(), row.Time(), row.Text(), row.Text());
        var (time, latitude, longitude, labels) = (row.TimeOrNull(), row.RealOrNull(), row.RealOrNull(), row.BytesOrNull());
        var (pres, temp, psal) = ProfileCodec.UnpackLevels(row.Bytes());
        var scheme = row.Text();
        return new ProfileReport
        {
            Profile = new Profile
            {
                Key = key,
                Time = time,
                Latitude = latitude,
                Longitude = longitude,
                Pres = pres,
                Temp = temp,
                Psal = psal,
                IsUnpumped = Profile.IsUnpumpedScheme(scheme),
            },
            Updated = updated,
            DataMode = dataMode[0],
            DataCentre = dataCentre,
            Labels = labels is null ? null : ProfileCodec.UnpackFlags(labels),
            SamplingScheme = scheme,
            Flags = row.BytesOrNull() is { } flags ? ProfileCodec.UnpackFlags(flags) : null,
            PsalCorrection = (float?)row.RealOrNull(),
        };
    }

    private static bool MeasuresTheSame(ProfileReport a, ProfileReport b) =>
        a.Profile.IsUnpumped == b.Profile.IsUnpumped
        && ReportVersion.Of(new ProfileReport { Profile = a.Profile, DataCentre = a.DataCentre })
        == ReportVersion.Of(new ProfileReport { Profile = b.Profile, DataCentre = b.DataCentre });

    private async Task SaveFloatAsync(Session session, List<ProfileReport> reports, Arrival arrival)
    {
        var platform = reports[0].Key.Platform;
        var revision = await PendingTable.NextRevisionAsync(session, platform);
        var stored = (await LoadAsync(session, platform, reports[0].Key.Cycle, reports[^1].Key.Cycle)).ToDictionary(report => report.Key);
        var newer = reports.FindAll(
            report => !stored.TryGetValue(report.Key, out var old) || ReportVersion.Of(report).Supersedes(ReportVersion.Of(old)));
        await session.ExecuteEachAsync(Save, newer.Select(Values));
        if (newer.Find(report => !stored.TryGetValue(report.Key, out var old) || !MeasuresTheSame(report, old)) is { } earliest)
        {
            await PendingTable.AddAsync(session, platform, revision, arrival, "cycle >= $6", earliest.Key.Cycle);
        }
    }

    private object?[] Values(ProfileReport report) => report.Key.With(
        report.Updated,
        report.DataMode.ToString(),
        report.DataCentre,
        report.Profile.Time,
        report.Profile.Latitude,
        report.Profile.Longitude,
        report.Labels is null ? null : ProfileCodec.PackFlags(report.Labels),
        ProfileCodec.PackLevels(report.Profile),
        report.SamplingScheme,
        report.Flags is null ? null : ProfileCodec.PackFlags(report.Flags),
        (double?)report.PsalCorrection,
        report.Labels is null ? null : clock.GetUtcNow().UtcDateTime);
}

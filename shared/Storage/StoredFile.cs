using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Storage;

/// <summary>What the store holds on the profiles of one file.</summary>
public sealed class StoredFile
{
    private readonly Dictionary<ProfileKey, ReviewedProfile> _profiles = [];
    private readonly Dictionary<string, int> _firstPendingCycles = [];
    private readonly HashSet<ProfileKey> _parked = [];

    public static async Task<StoredFile> LoadAsync(Store store, IEnumerable<ProfileReport> reports, CancellationToken cancellation)
    {
        var stored = new StoredFile();
        var spans = CycleSpan.Around(reports.Select(report => report.Key));
        foreach (var profile in await store.Reviews.LoadAsync(spans, cancellation))
        {
            stored._profiles[profile.Decided.Report.Key] = profile;
        }

        foreach (var platform in spans.Select(span => span.Platform))
        {
            stored._firstPendingCycles[platform] = await store.Pending.FirstCycleAsync(platform, cancellation);
            stored._parked.UnionWith(await store.Database.ReadAsync(session => ParkedTable.KeysAsync(session, [platform]), cancellation));
        }

        return stored;
    }

    /// <summary>Why the stored decision is not one on this report; null if it is.</summary>
    public string? Mismatch(ProfileReport report)
    {
        if (report.Key.Cycle >= _firstPendingCycles[report.Key.Platform] || _parked.Contains(report.Key))
        {
            return $"{report.Key} still waits for a decision, or for a new one";
        }

        if (_profiles.GetValueOrDefault(report.Key)?.Decided.Report is not { } stored)
        {
            return $"the store has no decision on {report.Key}; replay the file first";
        }

        // A float's multi-profile file and its single ones hold the same profile under different dates.
        var isOlder = report.Updated < stored.Updated;
        var hasSameValues = ProfileTable.MeasuresTheSame(report, stored);
        if (isOlder)
        {
            return hasSameValues ? null : $"the decision on {report.Key} is of a newer version than this";
        }

        var (given, known) = (ReportVersion.Of(report), ReportVersion.Of(stored));
        var isSame = (given.Updated, given.DataMode, given.Fingerprint) == (known.Updated, known.DataMode, known.Fingerprint);
        return isSame ? null : $"{report.Key} has changed since the decision; replay the file first";
    }

    public Decision DecisionOn(ProfileReport report) => _profiles[report.Key].Decided.Decision;

    /// <summary>Those that stand.</summary>
    public IReadOnlyList<Review> ReviewsOf(ProfileKey key) => Review.Standing(_profiles[key].Reviews);
}

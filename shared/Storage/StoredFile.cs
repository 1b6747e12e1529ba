using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;

namespace ArgoQc.Storage;

/// <summary>What the store holds on the profiles of one file.</summary>
public sealed class StoredFile
{
    private readonly Dictionary<ProfileKey, DecidedProfile> _decided = [];
    private readonly Dictionary<ProfileKey, Review> _reviews = [];
    private readonly Dictionary<string, int> _firstPendingCycles = [];
    private readonly HashSet<ProfileKey> _parked = [];

    public static async Task<StoredFile> LoadAsync(Store store, IEnumerable<ProfileReport> reports, CancellationToken cancellation)
    {
        var stored = new StoredFile();
        var spans = CycleSpan.Around(reports.Select(report => report.Key));
        foreach (var (_, decided) in await store.Decisions.LoadAsync(spans, cancellation))
        {
            stored._decided[decided.Report.Key] = decided;
        }

        foreach (var platform in spans.Select(span => span.Platform))
        {
            foreach (var (key, review) in await store.Reviews.StandingAsync(platform, cancellation))
            {
                stored._reviews[key] = review;
            }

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

        if (_decided.GetValueOrDefault(report.Key)?.Report is not { } stored)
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

        var isSame = ReportVersion.Of(report) with { PsalCorrection = null } == ReportVersion.Of(stored) with { PsalCorrection = null };
        return isSame ? null : $"{report.Key} has changed since the decision; replay the file first";
    }

    public Decision DecisionOn(ProfileReport report) => _decided[report.Key].Decision;

    public ReviewerFlags? ReviewOf(ProfileReport report) => _reviews.GetValueOrDefault(report.Key)?.ToReviewerFlags(report.Profile);
}

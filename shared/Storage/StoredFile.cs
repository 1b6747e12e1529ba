using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Storage;

/// <summary>What the store holds on the profiles of one file.</summary>
public sealed class StoredFile
{
    private readonly Dictionary<ProfileKey, DecidedProfile> _decided = [];
    private readonly Dictionary<ProfileKey, Review> _reviews = [];
    private readonly HashSet<ProfileKey> _pending = [];

    public static async Task<StoredFile> LoadAsync(Store store, IEnumerable<ProfileReport> reports, CancellationToken cancellation)
    {
        var stored = new StoredFile();
        foreach (var ofFloat in reports.Select(report => report.Key).GroupBy(key => key.Platform))
        {
            var first = ofFloat.Min(key => key.Cycle);
            var last = ofFloat.Max(key => key.Cycle);
            var decided = await store.Database.ReadAsync(
                session => DecisionTable.LoadAsync(session, ofFloat.Key, first, last), cancellation);
            decided.ForEach(one => stored._decided[one.Report.Key] = one);
            foreach (var (key, review) in await store.Reviews.StandingAsync(ofFloat.Key, cancellation))
            {
                stored._reviews[key] = review;
            }

            var tickets = await store.Pending.OpenTicketsAsync(ofFloat.Key, first, last, cancellation);
            stored._pending.UnionWith(tickets.Keys.Select(ticket => ticket.Key));
        }

        return stored;
    }

    /// <summary>Why the stored decision is not one on this report; null if it is.</summary>
    public string? Mismatch(ProfileReport report)
    {
        if (_pending.Contains(report.Key))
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

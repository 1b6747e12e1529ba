using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Storage;

namespace ArgoQc.Exporting;

/// <summary>Which stored decisions to write, and how.</summary>
public sealed record ExportPlan(ProfileFilter Filter, IReadOnlyCollection<Verdict> Verdicts, OutputFormat Format)
{
    public bool HasLevels { get; init; }

    /// <summary>Null adds the reviews' columns once the store has a review.</summary>
    public bool? HasReviews { get; init; }

    public ExclusionList? Exclusions { get; init; }
}

/// <summary>Reads a store float by float, and never writes to it.</summary>
public sealed class StoreExport(Store store, IProgress<string>? progress, CancellationToken cancellation)
{
    /// <param name="exported">Receives the key of each profile that is written.</param>
    public async Task WriteAsync(ExportPlan plan, Stream output, ISet<ProfileKey>? exported)
    {
        var filter = plan.Filter;
        var levels = plan.HasLevels;
        var platforms = (await store.Profiles.PlatformsAsync(cancellation))
            .FindAll(platform => filter.Floats.Count == 0 || filter.Floats.Contains(platform));
        var withReviews = plan.HasReviews ?? await store.Reviews.AnyAsync(cancellation);
        var writer = withReviews
            ? DecisionWriter.Create(plan.Format, levels, output, ReviewColumns.Names(levels), ReviewColumns.LastNames(levels))
            : DecisionWriter.Create(plan.Format, levels, output);
        try
        {
            foreach (var (done, platform) in platforms.Index())
            {
                var reviews = withReviews ? await store.Reviews.StandingAsync(platform, cancellation) : null;
                foreach (var stored in await store.Decisions.LoadAsync(platform, filter.From, filter.To, cancellation))
                {
                    var decided = plan.Exclusions?.Apply(stored) ?? stored;
                    if (filter.Picks(decided.Report) && plan.Verdicts.Contains(decided.Decision.Verdict))
                    {
                        ReviewColumns.Write(writer, decided, reviews, levels);
                        exported?.Add(decided.Report.Key);
                    }
                }

                progress?.Report($"exporting: {done:N0} of {platforms.Count:N0} floats");
            }
        }
        finally
        {
            writer.Complete();
        }
    }

    /// <summary>The alerts that follow from the stored decisions. A pending float's may be behind, so they are found anew.</summary>
    public async Task<List<Alert>> AlertsAsync()
    {
        var pending = await store.Pending.PlatformsAsync(cancellation);
        var alerts = await store.Alerts.AllAsync(cancellation);
        alerts.RemoveAll(alert => pending.Contains(alert.Platform));
        foreach (var (done, platform) in pending.Index())
        {
            alerts.AddRange(FloatAlerts.Of(await store.Decisions.LoadAsync(platform, cancellation)));
            progress?.Report($"reading: {done:N0} of {pending.Count:N0} floats");
        }

        return [.. alerts.OrderBy(alert => alert.Platform, StringComparer.Ordinal)];
    }
}

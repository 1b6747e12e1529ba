using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Storage;

namespace ArgoQc.Exporting;

/// <summary>Which stored decisions to write, and how.</summary>
public sealed record ExportPlan(Selection Selection, IReadOnlyCollection<Verdict> Verdicts, OutputFormat Format)
{
    public bool HasLevels { get; init; }

    /// <summary>Null adds the reviews' columns once the store has a review.</summary>
    public bool? HasReviews { get; init; }

    public bool HasFinal { get; init; }
}

/// <summary>Reads a store float by float, and never writes to it.</summary>
public sealed class StoreExport(Store store, IProgress<string>? progress, CancellationToken cancellation)
{
    /// <param name="exported">Receives the key of each profile that is written.</param>
    public async Task WriteAsync(ExportPlan plan, Stream output, ISet<ProfileKey>? exported)
    {
        var extra = new ExtraColumns(
            HasReviews: plan.HasReviews ?? await store.Reviews.AnyAsync(cancellation),
            plan.HasFinal,
            HasChange: plan.Selection.Changes is not null);
        var writer = DecisionWriter.Create(plan.Format, plan.HasLevels, output, extra);
        try
        {
            await foreach (var (decided, reviews, change) in StoredProfiles.ReadAsync(store, plan.Selection, progress, cancellation))
            {
                if (plan.Verdicts.Contains(decided.Decision.Verdict))
                {
                    writer.Write(decided, plan.HasReviews == false && !plan.HasFinal ? [] : reviews, change);
                    exported?.Add(decided.Report.Key);
                }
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

using ArgoQc.Argo.Decisions;
using ArgoQc.Exporting;
using ArgoQc.Reviews;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>A changed profile, under the names of the columns of <c>export --final --after</c>.</summary>
internal sealed record ChangeRow : ProfileRow
{
    public ChangeRow(StoredProfile profile)
        : base(Of(profile.Decided, ReviewSummary.Of(profile.Decided, profile.Reviews)))
    {
        Model = profile.Decided.Decision.ModelId;
        FinalDecision = FinalFlags.Of(profile.Decided, profile.Reviews).Verdict;
        ChangedAt = profile.Change?.At;
        Change = profile.Change?.Number;
    }

    public string Model { get; }

    public Verdict FinalDecision { get; }

    public DateTime? ChangedAt { get; }

    public long? Change { get; }
}

/// <param name="Next">The value of <c>after</c> for the next page; null on the last.</param>
/// <param name="Last">The store's latest change. A reader who has passed a higher one was following another store.</param>
internal sealed record ChangesPage(IReadOnlyList<ChangeRow> Items, long? Next, long Last);

internal static class ChangeApi
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/changes", ListAsync).WithSummary("The profiles whose values, decision or reviews have changed, oldest change first");

    private static async Task<ChangesPage> ListAsync(long? after, DateTime? since, int? limit, Store store, CancellationToken cancellation)
    {
        if (after < 0)
        {
            throw Refusal.Invalid("after must be 0 or more.");
        }

        var span = await store.Changes.SpanAsync(after ?? 0, since, cancellation);
        var page = await StoredProfiles.PageAsync(store, span, QueueApi.PageSize(limit), cancellation);
        return new ChangesPage(page.Profiles.ConvertAll(profile => new ChangeRow(profile)), page.Next, span.Last);
    }
}

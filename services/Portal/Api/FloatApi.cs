using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Checking.Plots;
using ArgoQc.Hosting;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Portal.Plots;
using ArgoQc.Portal.Reviews;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <param name="Drift">Deep salinity beside the reference; null if the model has none here.</param>
/// <param name="Flags">One for each of the profiles.</param>
/// <param name="RangeReviews">Oldest first, with those undone.</param>
/// <param name="Revision">To send with a range review.</param>
internal sealed record FloatDetail(
    string Platform, IReadOnlyList<ProfileRow> Profiles, Sections Sections, DeepSection? DeepSalinity, DeepSalinity? Drift,
    IReadOnlyList<AlertRow> Alerts, IReadOnlyList<CycleFlags> Flags, IReadOnlyList<RangeRow> RangeReviews, string Revision);

internal static class FloatApi
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/floats/{wmo}", DetailAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A float's alerts, range reviews, track, scores, flags, sections and deep salinity");

    public static async Task<List<DecidedProfile>> LoadAsync(string platform, Store store, CancellationToken cancellation) =>
        await store.Decisions.LoadAsync(platform, cancellation) is [_, ..] decided
            ? decided
            : throw Refusal.NotFound($"The store has no float {platform}.");

    private static async Task<FloatDetail> DetailAsync(string wmo, Store store, ModelRegistry models, CancellationToken cancellation)
    {
        var platform = ProfileAddress.Decoded(wmo);
        var decided = await LoadAsync(platform, store, cancellation);
        var reviews = await store.Reviews.StandingAsync(platform, cancellation);
        var model = await models.GetAsync(decided[^1].Decision.ModelId, cancellation);
        var profiles = decided.ConvertAll(one => one.Report.Profile);
        var sections = Sections.Of(profiles);
        return new FloatDetail(
            platform,
            decided.ConvertAll(one => ProfileRow.Of(one, reviews.GetValueOrDefault(one.Report.Key))),
            sections,
            sections.Deepest(),
            DeepSalinity.Of(ProfileReferences.Of(model, profiles)),
            FloatAlerts.Of(decided).ConvertAll(AlertRow.Of),
            decided.ConvertAll(one => CycleFlags.Of(one, reviews.GetValueOrDefault(one.Report.Key))),
            (await store.Ranges.OfFloatAsync(platform, cancellation)).ConvertAll(RangeRow.Of),
            Revision.Of(decided, reviews));
    }
}

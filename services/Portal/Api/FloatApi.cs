using ArgoQc.Alerts;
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
    IReadOnlyList<AlertRow> Alerts, IReadOnlyList<CycleFlags> Flags, IReadOnlyList<RangeRow> RangeReviews, string Revision,
    IReadOnlyList<UnreviewedCycles> Unreviewed);

internal static class FloatApi
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/floats/{wmo}", DetailAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A float's alerts, range reviews, track, scores, flags, sections and deep salinity");

    public static async Task<List<ReviewedProfile>> LoadAsync(string platform, Store store, CancellationToken cancellation) =>
        await store.Reviews.LoadAsync([new CycleSpan(platform)], cancellation) is [_, ..] profiles
            ? profiles
            : throw Refusal.NotFound($"The store has no float {platform}.");

    private static async Task<FloatDetail> DetailAsync(string wmo, Store store, ModelRegistry models, CancellationToken cancellation)
    {
        var platform = ProfileAddress.Decoded(wmo);
        var reviewed = await LoadAsync(platform, store, cancellation);
        var decided = reviewed.ConvertAll(one => one.Decided);
        var alerts = FloatAlerts.Of(decided);
        var model = await models.GetAsync(decided[^1].Decision.ModelId, cancellation);
        var profiles = decided.ConvertAll(one => one.Report.Profile);
        var sections = Sections.Of(profiles);
        return new FloatDetail(
            platform,
            reviewed.ConvertAll(one => ProfileRow.Of(one.Decided, one.Summarize())),
            sections,
            sections.Deepest(),
            DeepSalinity.Of(ProfileReferences.Of(model, profiles)),
            alerts.ConvertAll(AlertRow.Of),
            reviewed.ConvertAll(CycleFlags.Of),
            (await store.Ranges.OfFloatAsync(platform, cancellation)).ConvertAll(RangeRow.Of),
            Revision.Of(reviewed),
            [.. alerts.Where(alert => alert.IsOpen).SelectMany(alert => UnreviewedCycles.Of(alert, reviewed))]);
    }
}

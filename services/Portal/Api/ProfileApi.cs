using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Hosting;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Portal.Plots;
using ArgoQc.Portal.Reviews;
using ArgoQc.RealTime;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>For each parameter, one Argo flag for each level.</summary>
internal sealed record FlagStrings(string Pres, string Temp, string Psal)
{
    public static FlagStrings Of(LevelFlags flags) => new(flags.Pres.ToText(), flags.Temp.ToText(), flags.Psal.ToText());
}

/// <param name="Overruled">Whether the model's flags leave out those of the test.</param>
internal sealed record FailedTest(int Number, string Name, bool Overruled);

internal sealed record ProfileDetail : ProfilePlots
{
    public ProfileDetail(ProfilePlots plots)
        : base(plots)
    {
    }

    public required ProfileRow Summary { get; init; }

    public required string Model { get; init; }

    public required IReadOnlyList<FailedTest> FailedTests { get; init; }

    /// <summary>Newest first, with those undone.</summary>
    public required IReadOnlyList<ReviewRow> Reviews { get; init; }

    /// <summary>If so, those are the training label, and a review is not.</summary>
    public bool HasDelayedModeFlags => DelayedModeFlags is not null;

    /// <summary>To send with a review.</summary>
    public required string Revision { get; init; }
}

internal static class ProfileApi
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet(ProfileAddress.Route, DetailAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A profile with its flags, reasons, references, earlier cycles and reviews");

    private static async Task<ProfileDetail> DetailAsync(
        [AsParameters] ProfileAddress address, Store store, ModelRegistry models, CancellationToken cancellation)
    {
        var decided = await address.LoadAsync(store, cancellation);
        var key = decided.Report.Key;
        var history = (await store.Profiles.LoadAsync(key.Platform, int.MinValue, key.Cycle, cancellation))
            .ConvertAll(report => report.Profile);
        var model = await models.GetAsync(decided.Decision.ModelId, cancellation);
        var references = ProfileReferences.Of(model, history).FirstOrDefault(one => one.Key == key)?.Curves ?? [];
        var reviews = await store.Reviews.HistoryAsync(key, cancellation);
        var standing = reviews.Find(review => review.UndoneAt is null);
        return new ProfileDetail(ProfilePlots.Of(decided, standing?.FlagsFor(decided.Report.Profile), history, references))
        {
            Summary = ProfileRow.Of(decided, standing),
            Model = decided.Decision.ModelId,
            FailedTests = FailedTests(decided.Decision),
            Reviews = reviews.ConvertAll(ReviewRow.Of),
            Revision = Revision.Of(decided, standing),
        };
    }

    private static List<FailedTest> FailedTests(Decision decision)
    {
        var overruled = RealTimeTests.In(decision.TestsOverruled).ToHashSet();
        return [.. RealTimeTests.In(decision.TestsFailed).Select(test => new FailedTest((int)test, test.Name(), overruled.Contains(test)))];
    }
}

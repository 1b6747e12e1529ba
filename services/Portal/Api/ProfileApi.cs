using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Hosting;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Portal.Plots;
using ArgoQc.Portal.Reviews;
using ArgoQc.RealTime;
using ArgoQc.Reviews;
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

    /// <summary>Those of the file, the reviews and the model together, as they leave the product.</summary>
    public required FlagStrings FinalFlags { get; init; }

    public int? FinalPositionQc { get; init; }

    public int? FinalTimeQc { get; init; }

    public Verdict FinalDecision { get; init; }
}

internal static class ProfileApi
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet(ProfileAddress.Route, DetailAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A profile with its flags, reasons, references, earlier cycles and reviews");

    private static async Task<ProfileDetail> DetailAsync(
        [AsParameters] ProfileAddress address, Store store, ModelRegistry models, CancellationToken cancellation)
    {
        var profile = await address.LoadAsync(store, cancellation);
        var decided = profile.Decided;
        var key = decided.Report.Key;
        var history = (await store.Profiles.LoadAsync(key.Platform, int.MinValue, key.Cycle, cancellation))
            .ConvertAll(report => report.Profile);
        var model = await models.GetAsync(decided.Decision.ModelId, cancellation);
        var references = ProfileReferences.Of(model, history).FirstOrDefault(one => one.Key == key)?.Curves ?? [];
        var summary = profile.Summarize();
        var final = FinalFlags.Of(decided, profile.Reviews);
        return new ProfileDetail(ProfilePlots.Of(decided, summary?.Flags.Levels, history, references))
        {
            Summary = ProfileRow.Of(decided, summary),
            Model = decided.Decision.ModelId,
            FailedTests = FailedTests(decided.Decision),
            Reviews = [.. profile.Reviews.Reverse().Select(review => ReviewRow.Of(review, profile))],
            Revision = Revision.Of(profile),
            FinalFlags = FlagStrings.Of(final.Levels),
            FinalPositionQc = final.Position?.ToDigit(),
            FinalTimeQc = final.Time?.ToDigit(),
            FinalDecision = final.Verdict,
        };
    }

    private static List<FailedTest> FailedTests(Decision decision)
    {
        var overruled = RealTimeTests.In(decision.TestsOverruled).ToHashSet();
        return [.. RealTimeTests.In(decision.TestsFailed).Select(test => new FailedTest((int)test, test.Name(), overruled.Contains(test)))];
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.RealTime;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <summary>One cycle's values, in the file's order of levels; null is a missing value.</summary>
internal sealed record Measurements(int Cycle, float?[] Pres, float?[] Temp, float?[] Psal)
{
    public static Measurements Of(Profile profile) => new(profile.Key.Cycle, Known(profile.Pres), Known(profile.Temp), Known(profile.Psal));

    public static float?[] Known(float[] values) => Array.ConvertAll(values, value => float.IsFinite(value) ? value : (float?)null);
}

/// <summary>For each parameter, one Argo flag for each level.</summary>
internal sealed record FlagStrings(string Pres, string Temp, string Psal)
{
    public static FlagStrings Of(LevelFlags flags) => new(flags.Pres.ToText(), flags.Temp.ToText(), flags.Psal.ToText());
}

/// <param name="Overruled">Whether the model's flags leave out those of the test.</param>
internal sealed record FailedTest(int Number, string Name, bool Overruled);

/// <summary>Density less 1000 kg/m³ at the surface, with a row for each temperature and a column for each salinity.</summary>
internal sealed record DensityGrid(double[] Psal, double[] Temp, double[][] Sigma);

/// <param name="Flags">Those of the review that holds, or else the model's.</param>
/// <param name="Earlier">The primary profiles of the last few cycles, oldest first.</param>
/// <param name="Reviews">Newest first, with those undone.</param>
/// <param name="HasDelayedModeFlags">If so, those are the training label, and a review is not.</param>
internal sealed record ProfileDetail(
    ProfileRow Summary, string Model, Measurements Levels, FlagStrings Flags, FlagStrings ModelFlags, IReadOnlyList<FailedTest> FailedTests,
    IReadOnlyList<Measurements> Earlier, DensityGrid? Density, IReadOnlyList<ReviewRow> Reviews, bool HasDelayedModeFlags);

internal static class ProfileApi
{
    private const int EarlierCycles = 8;
    private const int GridPoints = 40;

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet(ProfileAddress.Route, DetailAsync).ProducesProblem(StatusCodes.Status404NotFound)
            .WithSummary("A profile with its flags, reasons, earlier cycles and reviews");

    private static async Task<ProfileDetail> DetailAsync([AsParameters] ProfileAddress address, Store store, CancellationToken cancellation)
    {
        var decided = await address.LoadAsync(store, cancellation);
        var profile = decided.Report.Profile;
        var key = decided.Report.Key;
        var keys = (await store.Profiles.KeysAsync(key.Platform, cancellation))
            .Where(other => other.Cycle < key.Cycle && other.IsPrimary).TakeLast(EarlierCycles).ToList();
        var earlier = keys.Count == 0 ? [] : await store.Profiles.LoadAsync(key.Platform, keys[0].Cycle, keys[^1].Cycle, cancellation);
        var reviews = await store.Reviews.HistoryAsync(key, cancellation);
        var standing = reviews.Find(review => review.UndoneAt is null);
        return new ProfileDetail(
            ProfileRow.Of(decided, standing),
            decided.Decision.ModelId,
            Measurements.Of(profile),
            FlagStrings.Of(standing?.FlagsFor(profile) ?? decided.Flags()),
            FlagStrings.Of(decided.Flags()),
            FailedTests(decided.Decision),
            [.. earlier.Where(report => keys.Contains(report.Key)).Select(report => Measurements.Of(report.Profile))],
            Density([profile, .. earlier.Select(report => report.Profile)]),
            reviews.ConvertAll(ReviewRow.Of),
            decided.Report.Labels is not null);
    }

    private static List<FailedTest> FailedTests(Decision decision)
    {
        var overruled = RealTimeTests.In(decision.TestsOverruled).ToHashSet();
        return [.. RealTimeTests.In(decision.TestsFailed).Select(test => new FailedTest((int)test, test.Name(), overruled.Contains(test)))];
    }

    private static DensityGrid? Density(Profile[] profiles) =>
        (Axis(profiles.SelectMany(profile => profile.Psal), 0, 42),
            Axis(profiles.SelectMany(profile => profile.Temp), -3, 40)) is ({ } psal, { } temp)
            ? new DensityGrid(psal, temp, Array.ConvertAll(temp, t => Array.ConvertAll(psal, s => Math.Round(Sigma(s, t), 4))))
            : null;

    private static double Sigma(double psal, double temp) => Teos10.Density(psal, Teos10.ConservativeTemperature(psal, temp, 0), 0) - 1000;

    /// <summary>Spans the values with a margin, within the range where the equation of state holds.</summary>
    private static double[]? Axis(IEnumerable<float> values, double least, double most)
    {
        if (values.Where(value => value >= least && value <= most).ToList() is not { Count: > 0 } valid)
        {
            return null;
        }

        var margin = Math.Max(0.05, 0.08 * (valid.Max() - valid.Min()));
        var first = Math.Max(least, valid.Min() - margin);
        var last = Math.Min(most, valid.Max() + margin);
        return [.. Enumerable.Range(0, GridPoints).Select(i => Math.Round(double.Lerp(first, last, i / (GridPoints - 1.0)), 5))];
    }
}

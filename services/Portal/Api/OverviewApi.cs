using ArgoQc.Argo.Decisions;
using ArgoQc.Portal.Safety;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <param name="Reviewer">Null if writing needs a token and the request had no valid one.</param>
/// <param name="Faults">The words that a profile's <c>fault</c> may hold.</param>
internal sealed record Session(string? Reviewer, bool NeedsToken, long MaxUploadBytes, IReadOnlyList<string> Faults);

internal sealed record Counts(long Good, long Suspect, long Bad, long Unscored)
{
    public static Counts Of(Func<Verdict, long> count) =>
        new(count(Verdict.Good), count(Verdict.Suspect), count(Verdict.Bad), count(Verdict.Unscored));
}

internal sealed record Failure(string Name, string Cause);

/// <param name="Failures">The first few; <c>argoqc status</c> lists them all.</param>
internal sealed record Status(Counts Decisions, PipelineStatus Pipeline, IReadOnlyList<Failure> Failures);

internal sealed record PeriodCounts(DateOnly Start, Counts Decisions);

/// <param name="Period">day or month.</param>
internal sealed record Overview(IReadOnlyList<ProfileRow> Recent, string Period, IReadOnlyList<PeriodCounts> Counts);

internal static class OverviewApi
{
    private const int RecentProfiles = 2000;
    private const int FailuresShown = 10;
    private const int LongestDailySpan = 400;

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/session", (HttpRequest request, PortalSettings settings) =>
            new Session(Gatekeeper.ReviewerOf(request, settings), !settings.Tokens.IsEmpty, settings.MaxUploadBytes, QueueApi.Faults))
                .WithSummary("Whose reviews this client's would be");
        api.MapGet("/status", StatusAsync).WithSummary("Totals, lag, failures and the model in use");
        api.MapGet("/overview", OverviewAsync).WithSummary(
            "The latest profiles, and counts over the days before the last of them; all time by default");
    }

    private static async Task<Status> StatusAsync(Store store, TimeProvider clock, CancellationToken cancellation) => new(
        Counts.Of((await store.Decisions.CountAsync(cancellation)).GetValueOrDefault),
        await PipelineStatus.ReadAsync(store, clock, cancellation),
        [
            .. (await store.Files.FailedAsync("", FailuresShown, cancellation))
                .Select(file => new Failure(Path.GetFileName(file.Path), file.Cause)),
            .. (await store.Parked.ListAsync(FailuresShown, cancellation))
                .Select(profile => new Failure($"{profile.Key}", profile.Cause)),
        ]);

    private static async Task<Overview> OverviewAsync(Store store, TimeProvider clock, CancellationToken cancellation, int days = 36_500)
    {
        // A profile dated in the future is an error, and would stay the latest for ever.
        var recent = await store.Search.RecentAsync(clock.GetUtcNow().UtcDateTime.AddDays(1), RecentProfiles, cancellation);
        var last = DateOnly.FromDateTime(recent.FirstOrDefault()?.Time ?? clock.GetUtcNow().UtcDateTime);
        if (days < 1)
        {
            throw Refusal.Invalid("days must be 1 or more.");
        }

        var first = DateOnly.FromDayNumber(Math.Max(1, last.DayNumber + 1 - days));
        var counts = await store.Search.DailyCountsAsync(first, last, cancellation);
        var byMonth = counts.Count > 0 && last.DayNumber - counts[0].Day.DayNumber > LongestDailySpan;
        var periods = counts.GroupBy(count => byMonth ? count.Day.AddDays(1 - count.Day.Day) : count.Day)
            .Select(period => new PeriodCounts(
                period.Key, Counts.Of(verdict => period.Where(count => count.Verdict == verdict).Sum(count => count.Profiles))));
        return new Overview(recent.ConvertAll(ProfileRow.Of), byMonth ? "month" : "day", [.. periods]);
    }
}

using System.Buffers.Text;
using System.Text;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace ArgoQc.Portal.Api;

/// <param name="Next">The value of <c>after</c> for the next page; null on the last.</param>
internal sealed record QueuePage(IReadOnlyList<ProfileRow> Items, string? Next);

/// <param name="WithDelayed">False leaves out the profiles that have delayed-mode flags.</param>
/// <param name="AfterProfile">Starts behind this profile, as platform/cycle/direction/profile, in place of <c>after</c>.</param>
internal sealed record QueueParameters(
    [FromQuery(Name = "dac")] string? Centre,
    [FromQuery(Name = "float")] string? Platform,
    [FromQuery(Name = "from")] DateOnly? From,
    [FromQuery(Name = "to")] DateOnly? To,
    [FromQuery(Name = "decision")] string? Decision,
    [FromQuery(Name = "fault")] string? Fault,
    [FromQuery(Name = "reason")] string? Reason,
    [FromQuery(Name = "reviewed")] bool? IsReviewed,
    [FromQuery(Name = "with_delayed")] bool? WithDelayed,
    [FromQuery(Name = "after")] string? After,
    [FromQuery(Name = "after_profile")] string? AfterProfile,
    [FromQuery(Name = "limit")] int? Limit);

internal static class QueueApi
{
    private const int DefaultPage = 50;
    private const int LargestPage = 500;

    /// <summary>The values of the filter <c>fault</c>.</summary>
    public static IReadOnlyList<string> Faults { get; } = [.. Enum.GetValues<FaultKind>().Select(kind => kind.ToWord())];

    public static void Map(RouteGroupBuilder api) => api.MapGet("/queue", ListAsync).WithSummary("Suspect and bad profiles, worst first");

    public static int PageSize(int? limit) =>
        limit is < 1 or > LargestPage ? throw Refusal.Invalid($"limit must be from 1 to {LargestPage}.") : limit ?? DefaultPage;

    private static async Task<QueuePage> ListAsync([AsParameters] QueueParameters asked, Store store, CancellationToken cancellation)
    {
        var limit = PageSize(asked.Limit);
        if (asked.From > asked.To)
        {
            throw Refusal.Invalid($"The dates are the wrong way round: {asked.From:yyyy-MM-dd} is after {asked.To:yyyy-MM-dd}.");
        }

        var query = new FlaggedQuery
        {
            Centre = Given(asked.Centre),
            Platform = Given(asked.Platform),
            From = asked.From?.ToDateTime(TimeOnly.MinValue),
            To = asked.To?.ToDateTime(TimeOnly.MaxValue),
            Verdict = Given(asked.Decision) switch
            {
                null => null,
                "bad" => Verdict.Bad,
                "suspect" => Verdict.Suspect,
                _ => throw Refusal.Invalid("decision must be bad or suspect."),
            },
            Fault = Given(asked.Fault) is { } word ? Fault(word) : null,
            Reason = Given(asked.Reason),
            IsReviewed = asked.IsReviewed,
            HidesDelayed = asked.WithDelayed == false,
            After = Given(asked.After) is { } cursor ? Place(cursor) : await PlaceOfAsync(Given(asked.AfterProfile), store, cancellation),
        };
        var rows = await store.Search.FlaggedAsync(query, limit + 1, cancellation);
        return new QueuePage([.. rows.Take(limit).Select(ProfileRow.Of)], rows.Count > limit ? Cursor(rows[limit - 1]) : null);
    }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private static FaultKind Fault(string word)
    {
        if (!Faults.Contains(word))
        {
            throw Refusal.Invalid($"fault must be one of {string.Join(", ", Faults)}.");
        }

        return FaultWords.Parse(word);
    }

    private static string Cursor(DecisionSummary row) =>
        Base64Url.EncodeToString(
            Encoding.UTF8.GetBytes(
                $"{row.Decision.Score:R} {row.Key.Platform}/{row.Key.Cycle}/{row.Key.DirectionCode}/{row.Key.Number}"));

    private static (double, ProfileKey) Place(string cursor)
    {
        var text = Base64Url.IsValid(cursor) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(cursor)) : "";
        if (text.Split(' ', 2) is [var score, var key] && double.TryParse(score, out var number) && double.IsFinite(number))
        {
            return (number, Key(key));
        }

        throw Refusal.Invalid("after must be the next of an earlier page.");
    }

    private static async Task<(double, ProfileKey)?> PlaceOfAsync(string? profile, Store store, CancellationToken cancellation)
    {
        var decided = profile is null ? null : await store.Decisions.FindAsync(Key(profile), cancellation);
        return decided?.Decision is { Score: { } score, Verdict: not Verdict.Good } ? (score, decided.Report.Key) : null;
    }

    private static ProfileKey Key(string text)
    {
        if (text.Split('/') is [.. var platform, var cycle, var direction, var number]
            && int.TryParse(cycle, out var cycleNumber)
            && int.TryParse(number, out var profile))
        {
            return new ProfileAddress(string.Join('/', platform), cycleNumber, direction, profile).ToKey();
        }

        throw Refusal.Invalid("A profile is named as platform/cycle/direction/profile.");
    }
}

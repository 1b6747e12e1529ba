using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;

namespace ArgoQc.Storage.Tests;

/// <summary>Alerts and range reviews, as a float's decisions come and change. In a pattern, S is a failed salinity and k a spike.</summary>
public sealed class FindingTests(Engines engines)
{
    private const string Platform = "9900001";
    private const int SpikeLevel = 3;

    private static readonly Arrival Watched = new(Lane.Live, DateTime.UnixEpoch, IsWatched: true);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task An_alert_is_announced_once_and_keeps_its_id_until_it_closes_or_is_withdrawn(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);

        var raised = Assert.Single(await ChangeAsync(store, "..SS", Watched));
        Assert.Empty(await ChangeAsync(store, "..SSS", Watched));
        Assert.Empty(await ChangeAsync(store, ".SSSS", OneFloat.Replayed));
        var closed = Assert.Single(await ChangeAsync(store, ".SSSS.....", Watched));
        var second = Assert.Single(await ChangeAsync(store, ".SSSS.....SS", OneFloat.Replayed));
        var withdrawn = Assert.Single(await ChangeAsync(store, ".SSSS.......", OneFloat.Replayed));

        Assert.Equal((AlertChange.Raised, 3, true), (raised.Change, raised.Alert.FirstCycle, raised.IsNews));
        Assert.Equal(
            (AlertChange.Closed, raised.Alert.Id, 5, true), (closed.Change, closed.Alert.Id, closed.Alert.LastCycle, closed.IsNews));
        Assert.Equal((AlertChange.Raised, false), (second.Change, second.IsNews));
        Assert.Equal((AlertChange.Withdrawn, second.Alert.Id), (withdrawn.Change, withdrawn.Alert.Id));
        Assert.Equal(2, Assert.Single(await store.Alerts.AllAsync(Token)).FirstCycle);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task An_alert_that_was_over_when_found_is_no_news_and_its_messages_leave_in_order(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        await DecideAsync(store, "SS.....", Watched);

        var first = await store.AlertMessages.ClaimAsync(AlertChannel.Webhook, Token);
        Assert.NotNull(first);
        Assert.Null(await store.AlertMessages.ClaimAsync(AlertChannel.Webhook, Token));
        await store.AlertMessages.RemoveAsync(first, Token);
        var second = await store.AlertMessages.ClaimAsync(AlertChannel.Webhook, Token);

        Assert.Equal((AlertChange.Raised, false, AlertChange.Closed, false), (first.Change, first.IsNews, second?.Change, second?.IsNews));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task An_open_range_reaches_new_cycles_keeps_a_spike_at_4_and_clears_the_queue_until_undone(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        await DecideAsync(store, "k.SS", Watched);
        var range = await AddRangeAsync(store, Parameter.Psal, Flag.ProbablyBad, first: 3);

        await DecideAsync(store, "k.SSk", Watched);

        Assert.Equal("3: 11 33, 4: 11 33, 5: 11 34", await ReviewsAsync(store));
        Assert.Equal("spike", Assert.Single(await store.Findings.GroupsAsync(centre: null, withReviewed: false, Token)).Fault);
        await store.Ranges.UndoAsync(range, "second", Token);
        Assert.Equal("", await ReviewsAsync(store));
        Assert.Contains(await store.Findings.GroupsAsync(centre: null, withReviewed: false, Token), group => group.AlertId is not null);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Undoing_one_of_two_ranges_leaves_the_other_and_a_later_review_of_one_profile(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        await DecideAsync(store, "....", Watched);
        var ofPsal = await AddRangeAsync(store, Parameter.Psal, Flag.Bad, first: 1, last: 3);
        await AddRangeAsync(store, Parameter.Temp, Flag.ProbablyBad, first: 2);
        var third = (await store.Decisions.LoadAsync(Platform, Token))[2];
        await store.Reviews.AddAsync(new Review(Guid.NewGuid(), third.Report.Key, "first", Verdict.Good, "", third.Flags()), Token);
        Assert.Equal("1: 11 44, 2: 33 44, 3: 11 11, 4: 33 11", await ReviewsAsync(store));

        await store.Ranges.UndoAsync(ofPsal, "second", Token);

        Assert.Equal("2: 33 11, 3: 11 11, 4: 33 11", await ReviewsAsync(store));
    }

    private static async Task<RangeReview> AddRangeAsync(Store store, Parameter parameter, Flag flag, int first, int? last = null)
    {
        var range = new RangeReview
        {
            Id = $"{Guid.NewGuid()}",
            Platform = Platform,
            Parameter = parameter,
            Flag = flag,
            FirstCycle = first,
            LastCycle = last,
            Reviewer = "first",
        };
        await store.Ranges.AddAsync(range, isCurrent: null, Token);
        return range;
    }

    /// <summary>Each reviewed cycle with its flags of temperature and of salinity, at the top and at the spike's level.</summary>
    private static async Task<string> ReviewsAsync(Store store)
    {
        static string Two(Flag[] flags) => $"{(char)flags[0]}{(char)flags[SpikeLevel]}";

        var reviews = (await store.Reviews.StandingAsync(Platform, Token)).Values.OrderBy(review => review.Key);
        return string.Join(", ", reviews.Select(review => $"{review.Key.Cycle}: {Two(review.Flags.Temp)} {Two(review.Flags.Psal)}"));
    }

    /// <summary>Returns the messages that follow.</summary>
    private static async Task<List<AlertMessage>> ChangeAsync(Store store, string pattern, Arrival arrival)
    {
        await DecideAsync(store, pattern, arrival);
        List<AlertMessage> messages = [];
        while (await store.AlertMessages.ClaimAsync(AlertChannel.Bus, Token) is { } message)
        {
            messages.Add(message);
            await store.AlertMessages.RemoveAsync(message, Token);
        }

        return messages;
    }

    private static async Task DecideAsync(Store store, string pattern, Arrival arrival)
    {
        var reports = OneFloat.Cycles(pattern.Length);
        await store.Profiles.SaveAsync(reports, arrival, Token);
        await store.Decisions.SaveAsync(reports.Zip(pattern, (report, letter) => (1L, Decided(report, letter))), Token);
        if (await OneFloat.ClaimAsync(store, arrival.Lane) is [_, ..] claimed)
        {
            await OneFloat.CloseAsync(store, claimed);
        }

        await store.Findings.RefreshAsync(Token);
    }

    private static DecidedProfile Decided(ProfileReport report, char letter)
    {
        var decision = letter == '.'
            ? new Decision(OneFloat.Model, Verdict.Good, 1, "")
            : new Decision(OneFloat.Model, Verdict.Bad, 0, "why")
            {
                Findings = [Finding.Described(letter == 'S' ? FaultKind.SalinitySensor : FaultKind.Spike, "why")],
            };
        var flags = LevelFlags.From(_ => [.. Enumerable.Repeat(Flag.Good, report.Profile.Levels)]);
        var spoilt = letter switch { 'S' => .., 'k' => SpikeLevel..(SpikeLevel + 1), _ => ..0 };
        flags.Psal.AsSpan(spoilt).Fill(Flag.Bad);
        return new DecidedProfile(report, decision).WithFlags(flags);
    }
}

using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Reviews;
using Microsoft.Extensions.Time.Testing;
using static ArgoQc.Hosting.Publishing.AlertMessage;

namespace ArgoQc.Storage.Tests;

/// <summary>Alerts and range reviews, as a float's decisions come and change.</summary>
/// <remarks>In a pattern, S is a failed salinity, T a failed temperature and k a spike.</remarks>
public sealed class AlertAndRangeTests(Engines engines)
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

        Assert.Equal((OutboxKind.AlertRaised, 3, true), (raised.Kind, AlertIn(raised).FirstCycle, raised.IsNews));
        Assert.Equal(
            (OutboxKind.AlertClosed, AlertIn(raised).Id, 5, true),
            (closed.Kind, AlertIn(closed).Id, AlertIn(closed).LastCycle, closed.IsNews));
        Assert.Equal((OutboxKind.AlertRaised, false), (second.Kind, second.IsNews));
        Assert.Equal((OutboxKind.AlertWithdrawn, AlertIn(second).Id, false), (withdrawn.Kind, AlertIn(withdrawn).Id, withdrawn.IsNews));
        Assert.Equal(2, Assert.Single(await store.Alerts.AllAsync(Token)).FirstCycle);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task An_alert_that_was_over_when_found_is_no_news_and_its_messages_leave_in_order(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        await DecideAsync(store, "SS.....", Watched);

        var first = await store.Outbox.ClaimAsync(OutboxChannel.Webhook, Token);
        Assert.NotNull(first);
        Assert.Null(await store.Outbox.ClaimAsync(OutboxChannel.Webhook, Token));
        await store.Outbox.RemoveAsync(first, Token);
        var second = await store.Outbox.ClaimAsync(OutboxChannel.Webhook, Token);

        Assert.Equal((OutboxKind.AlertRaised, false), (first.Kind, first.IsNews));
        Assert.Equal((OutboxKind.AlertClosed, false), (second?.Kind, second?.IsNews));
    }

    [Theory]
    [InlineData("..SS.....", OutboxKind.AlertClosed)]
    [InlineData("....", OutboxKind.AlertWithdrawn)]
    public async Task The_end_of_an_alert_that_was_news_is_news_though_a_rescoring_finds_it(string rescored, OutboxKind kind)
    {
        await using var store = await engines.OpenAsync(Engine.Sqlite);
        await ChangeAsync(store, "..SS", Watched);

        var end = Assert.Single(await ChangeAsync(store, rescored, OneFloat.Replayed));

        Assert.Equal((kind, true), (end.Kind, end.IsNews));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Messages_that_no_webhook_takes_are_dropped_after_their_lifetime(Engine engine)
    {
        var clock = new FakeTimeProvider();
        await using var store = await engines.OpenAsync(engine, clock);
        await DecideAsync(store, "..SS", Watched);

        clock.Advance(Outbox.WebhookLifetime);
        await store.Outbox.ExpireAsync(Token);
        Assert.Equal(1, await store.Outbox.CountAsync(OutboxChannel.Webhook, Token));

        clock.Advance(TimeSpan.FromSeconds(1));
        await store.Outbox.ExpireAsync(Token);
        Assert.Equal(0, await store.Outbox.CountAsync(OutboxChannel.Webhook, Token));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Cycles_that_come_one_by_one_leave_the_alerts_and_the_queue_of_the_whole_float(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var pattern = string.Concat(new Random(3).GetItems(["S", "SS", "k", ".", "..", "......"], 30));
        var reports = OneFloat.Cycles(pattern.Length);
        foreach (var report in reports)
        {
            await OneFloat.SaveAsync(store, [report]);
            await OneFloat.CommitAsync(store, await OneFloat.ClaimAsync(store), one => Decided(one, pattern[one.Key.Cycle - 1]));

            var cycles = (await store.Decisions.LoadAsync(Platform, Token)).ConvertAll(CycleDecision.Of);
            var open = (await store.Alerts.OpenAsync(Token)).Select(one => new KnownAlert(Guid.Parse(one.Key), one.Value, WasNews: false));
            var delayed = cycles.Select(cycle => cycle with { IsDelayed = true });
            var groups = FaultGroup.Of(delayed, open, new Dictionary<ProfileKey, ReviewScope>());
            Assert.Equal(FloatAlerts.Of(cycles), await store.Alerts.AllAsync(Token));
            Assert.Equivalent(groups, await store.FaultGroups.ListAsync(centre: null, withReviewed: true, Token), strict: true);
        }

        Assert.InRange((await store.Alerts.AllAsync(Token)).Count, 2, int.MaxValue);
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
        Assert.Equal("spike", Assert.Single(await store.FaultGroups.ListAsync(centre: null, withReviewed: false, Token)).Fault);
        await store.Ranges.UndoAsync(range, "second", check: _ => { }, Token);
        Assert.Equal("", await ReviewsAsync(store));
        Assert.Contains(await store.FaultGroups.ListAsync(centre: null, withReviewed: false, Token), group => group.AlertId is not null);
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
        var key = third.Report.Key;
        var seen = Review.FingerprintOf(third.Report.Profile);
        var review = new Review { Id = Guid.NewGuid(), Key = key, Reviewer = "first", Fingerprint = seen };
        await store.Reviews.AddAsync(key, review.Id, stored => new Verdicts(third, stored.Reviews).Give(review, Verdict.Good), Token);
        Assert.Equal("1: 11 44, 2: 33 44, 3: 11 11, 4: 33 11", await ReviewsAsync(store));

        await store.Ranges.UndoAsync(ofPsal, "second", check: _ => { }, Token);

        Assert.Equal("2: 33 11, 3: 11 11, 4: 33 11", await ReviewsAsync(store));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_range_of_salinity_leaves_the_alert_of_another_sensor_in_the_queue(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        await DecideAsync(store, "..SS", Watched);
        await AddRangeAsync(store, Parameter.Psal, Flag.Bad, first: 3);

        await DecideAsync(store, "..SSTTT", Watched);

        var alerts = await store.Alerts.OpenAsync(Token);
        var groups = await store.FaultGroups.ListAsync(centre: null, withReviewed: false, Token);
        Assert.Equal(Parameter.Temp, alerts[Assert.Single(groups).AlertId ?? ""].Parameter);
        var waiting = await store.Search.FlaggedAsync(new FlaggedQuery { IsReviewed = false }, limit: 10, Token);
        Assert.Equal([5, 6, 7], waiting.Select(row => row.Key.Cycle));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_good_range_passes_no_later_cycle_and_its_alert_comes_back(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        await DecideAsync(store, "..SS", Watched);
        await AddRangeAsync(store, Parameter.Psal, Flag.Good, first: 3);
        Assert.Empty(await store.FaultGroups.ListAsync(centre: null, withReviewed: false, Token));

        await DecideAsync(store, "..SSS", Watched);

        Assert.Equal("3: 11 11, 4: 11 11", await ReviewsAsync(store));
        Assert.Equal(5, Assert.Single(await store.FaultGroups.ListAsync(centre: null, withReviewed: false, Token)).FirstCycle);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task An_edited_range_gives_way_and_holds_again_on_all_its_cycles_when_the_edit_is_undone(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        await DecideAsync(store, "...", Watched);
        var wide = await AddRangeAsync(store, Parameter.Psal, Flag.Bad, first: 2);
        var narrow = wide with { Id = $"{Guid.NewGuid()}", FirstCycle = 3, LastCycle = 3, Replaces = wide.Id };
        await store.Ranges.AddAsync(narrow, check: _ => { }, Token);
        await DecideAsync(store, "....", Watched);
        Assert.Equal("3: 11 44", await ReviewsAsync(store));

        await store.Ranges.UndoAsync(narrow, "second", check: _ => { }, Token);

        Assert.Equal("2: 11 44, 3: 11 44, 4: 11 44", await ReviewsAsync(store));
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
        await store.Ranges.AddAsync(range, check: _ => { }, Token);
        return range;
    }

    /// <summary>Each reviewed cycle with its flags of temperature and of salinity, at the top and at the spike's level.</summary>
    private static async Task<string> ReviewsAsync(Store store)
    {
        static string Two(Flag[] flags) => $"{(char)flags[0]}{(char)flags[SpikeLevel]}";

        var profiles = await store.Reviews.LoadAsync([new CycleSpan(Platform)], Token);
        var reviewed = profiles.Select(profile => profile.Summarize()).OfType<ReviewSummary>();
        var rows = reviewed.Select(one => $"{one.Latest.Key.Cycle}: {Two(one.Flags.Levels.Temp)} {Two(one.Flags.Levels.Psal)}");
        return string.Join(", ", rows);
    }

    /// <summary>Returns the messages that follow.</summary>
    private static async Task<List<OutboxMessage>> ChangeAsync(Store store, string pattern, Arrival arrival)
    {
        await DecideAsync(store, pattern, arrival);
        List<OutboxMessage> messages = [];
        while (await store.Outbox.ClaimAsync(OutboxChannel.Webhook, Token) is { } message)
        {
            messages.Add(message);
            await store.Outbox.RemoveAsync(message, Token);
        }

        return messages;
    }

    private static async Task DecideAsync(Store store, string pattern, Arrival arrival)
    {
        await store.Pending.AddOutdatedAsync("another", rulesVersion: 0, Token);
        await OneFloat.SaveAsync(store, OneFloat.Cycles(pattern.Length), arrival);
        await OneFloat.CommitAsync(store, await OneFloat.ClaimAsync(store, arrival.Lane), one => Decided(one, pattern[one.Key.Cycle - 1]));
    }

    private static DecidedProfile Decided(ProfileReport report, char letter)
    {
        var fault = letter switch { 'S' => FaultKind.SalinitySensor, 'T' => FaultKind.TemperatureSensor, _ => FaultKind.Spike };
        var decision = letter == '.'
            ? new Decision(OneFloat.Model.Id, Verdict.Good, 1, "")
            : new Decision(OneFloat.Model.Id, Verdict.Bad, 0, "why")
            {
                Findings = [Finding.Described(fault, "why") with { Parameter = letter == 'T' ? Parameter.Temp : Parameter.Psal }],
            };
        var flags = LevelFlags.From(_ => [.. Enumerable.Repeat(Flag.Good, report.Profile.Levels)]);
        var spoilt = letter switch { 'S' or 'T' => .., 'k' => SpikeLevel..(SpikeLevel + 1), _ => ..0 };
        flags.Psal.AsSpan(spoilt).Fill(Flag.Bad);
        Array.Fill(flags.Temp, letter == 'T' ? Flag.Bad : Flag.Good);
        return new DecidedProfile(report, decision).WithFlags(flags);
    }
}

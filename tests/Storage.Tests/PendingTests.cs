using ArgoQc.Contracts;
using Microsoft.Extensions.Time.Testing;
using static ArgoQc.Storage.Tests.OneFloat;

namespace ArgoQc.Storage.Tests;

public sealed class PendingTests(Engines engines)
{
    private readonly FakeTimeProvider _clock = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_late_cycle_makes_the_later_ones_pending_and_their_tickets_stale(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var cycles = Cycles(4);
        await store.Profiles.SaveAsync([cycles[0], cycles[2], cycles[3]], Replayed, Token);
        var onTheirWay = await ClaimAsync(store);

        await store.Profiles.SaveAsync([cycles[1]], Replayed with { Lane = Lane.Live }, Token);
        await CloseAsync(store, onTheirWay);
        _clock.Advance(PendingTable.QuietTime);

        Assert.Empty(await ClaimAsync(store));
        Assert.Equal([2, 3, 4], CyclesOf(await ClaimAsync(store, Lane.Live)));
        Assert.Empty(await SummarisedAsync(store, cycles[0].Key.Platform));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Late_cycles_wait_until_their_float_is_quiet_but_the_newest_does_not(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var cycles = Cycles(4);
        await store.Profiles.SaveAsync([cycles[3]], Replayed, Token);
        await store.Profiles.SaveAsync([cycles[2]], Replayed, Token);
        var first = await ClaimAsync(store);
        await CloseAsync(store, first);

        _clock.Advance(PendingTable.QuietTime * 0.9);
        await store.Profiles.SaveAsync([cycles[0]], Replayed, Token);
        _clock.Advance(PendingTable.QuietTime * 0.9);
        Assert.DoesNotContain(3, CyclesOf(await ClaimAsync(store)));

        _clock.Advance(PendingTable.QuietTime);
        await store.Pending.MakeAllDueAsync(Token);
        Assert.Equal([4], CyclesOf(first));
        Assert.Equal([1, 3, 4], CyclesOf(await ClaimAsync(store)));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_changed_cycle_takes_its_summary_and_all_later_ones_with_it(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var cycles = Cycles(4);
        var platform = cycles[0].Key.Platform;
        await store.Profiles.SaveAsync(cycles, Replayed, Token);
        await DecideAllAsync(store);
        Assert.Equal([1, 2, 3, 4], await SummarisedAsync(store, platform));

        var revised = cycles[2] with { Updated = cycles[2].Updated.AddDays(1), Profile = cycles[0].Profile with { Key = cycles[2].Key } };
        await store.Profiles.SaveAsync([revised], Replayed, Token);

        Assert.Equal([1, 2], await SummarisedAsync(store, platform));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Work_that_was_sent_is_sent_again_only_after_a_wait(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        await store.Profiles.SaveAsync(Cycles(1), Replayed with { SeenAt = _clock.GetUtcNow().UtcDateTime }, Token);
        Assert.Single(await ClaimAsync(store));

        _clock.Advance(TimeSpan.FromSeconds(14));
        await store.Pending.ResendOverdueAsync(Lane.Replay, Token);
        Assert.Empty(await ClaimAsync(store));

        _clock.Advance(TimeSpan.FromSeconds(1));
        await store.Pending.ResendOverdueAsync(Lane.Replay, Token);
        Assert.Single(await ClaimAsync(store));
    }

    private static List<int> CyclesOf(List<ClaimedProfile> claimed) => claimed.ConvertAll(profile => profile.Ticket.Key.Cycle);

    private static async Task<List<int>> SummarisedAsync(Store store, string platform)
    {
        var summaries = await store.Summaries.LoadAsync(platform, firstCycle: 0, lastCycle: 100, Model, Token);
        return [.. summaries.Where(summary => summary.Content is not null).Select(summary => summary.Key.Cycle)];
    }
}

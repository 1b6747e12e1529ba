using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Models;
using Microsoft.Extensions.Time.Testing;
using static ArgoQc.Storage.Tests.OneFloat;

namespace ArgoQc.Storage.Tests;

public sealed class PendingTests(Engines engines)
{
    private readonly FakeTimeProvider _clock = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static TimeSpan QuietTime => Waits.Default.QuietTime;

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_cycle_that_comes_late_while_a_run_is_on_its_way_has_the_later_ones_decided_again(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var cycles = Cycles(4);
        await SaveAsync(store, [cycles[0], cycles[2], cycles[3]]);
        var onItsWay = await ClaimAsync(store);

        await SaveAsync(store, [cycles[1]], Replayed with { Lane = Lane.Live });
        await CommitAsync(store, onItsWay);
        _clock.Advance(QuietTime);

        Assert.Empty(await ClaimAsync(store));
        Assert.Equal("1 2 3 4, deciding from 2", Show(await ClaimAsync(store, Lane.Live)));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Late_cycles_wait_until_their_float_is_quiet_but_the_newest_does_not(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var cycles = Cycles(5);
        await SaveAsync(store, [cycles[4]]);
        await SaveAsync(store, [cycles[3]]);
        var first = await ClaimAsync(store);
        await CommitAsync(store, first);

        await SaveAsync(store, [cycles[2]]);
        _clock.Advance(QuietTime * 0.9);
        await SaveAsync(store, [cycles[0]]);
        _clock.Advance(QuietTime * 0.9);
        Assert.Empty(await ClaimAsync(store));

        _clock.Advance(QuietTime * 0.1);
        Assert.Equal("4 5, deciding from 4", Show(first));
        Assert.Equal("1 3 4 5, deciding from 1", Show(await ClaimAsync(store)));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_new_cycle_takes_up_the_history_and_a_changed_one_starts_it_again(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var cycles = Cycles(5);
        await SaveAsync(store, cycles[..4]);
        await DecideAllAsync(store);

        await SaveAsync(store, [cycles[4]]);
        var ofNew = await ClaimAsync(store);
        await CommitAsync(store, ofNew);
        await SaveAsync(store, [Revised(cycles[4], cycles[0])]);
        var ofLast = await ClaimAsync(store);
        await CommitAsync(store, ofLast);
        await SaveAsync(store, [Revised(cycles[2], cycles[0])]);
        _clock.Advance(QuietTime);

        Assert.Equal("4 5, deciding from 5, after a history", Show(ofNew));
        Assert.Equal("5, deciding from 5, after a history", Show(ofLast));
        Assert.Equal("1 2 3 4 5, deciding from 3", Show(await ClaimAsync(store)));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_long_float_goes_in_runs_of_whole_cycles_one_after_another(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        var one = Cycles(1)[0];
        var keys = Enumerable.Range(0, 1200).Select(place => one.Key with { Cycle = place / 3, Number = place % 3 }).ToList();
        await SaveAsync(store, keys.Select(key => one with { Profile = one.Profile with { Key = key } }));

        List<FloatRun> runs = [];
        while (await ClaimAsync(store) is [var run])
        {
            Assert.Empty(await ClaimAsync(store));
            await CommitAsync(store, [run]);
            runs.Add(run);
        }

        Assert.Equal(keys, runs.SelectMany(run => run.Profiles).Select(profile => profile.Report.Key));
        Assert.Equal([null, 171, 342], runs.Select(run => run.HistoryCycle));
        Assert.Equal(0, await store.Pending.CountFloatsAsync(DateTime.MaxValue, Token));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Work_that_was_sent_is_sent_again_only_after_a_wait(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        await SaveAsync(store, Cycles(1));
        Assert.Single(await ClaimAsync(store));

        _clock.Advance(TimeSpan.FromSeconds(14));
        await store.Leases.ReleaseOverdueAsync(Lane.Replay, Token);
        Assert.Empty(await ClaimAsync(store));

        _clock.Advance(TimeSpan.FromSeconds(1));
        await store.Leases.ReleaseOverdueAsync(Lane.Replay, Token);
        Assert.Single(await ClaimAsync(store));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Decisions_of_other_rules_are_outdated_though_their_model_is_in_use(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine, _clock);
        await SaveAsync(store, Cycles(3));
        await DecideAllAsync(store);

        Assert.Equal(0, await store.Pending.AddOutdatedAsync(Model.Id, QcModel.RulesVersion, Token));
        Assert.Equal(3, await store.Pending.AddOutdatedAsync(Model.Id, QcModel.RulesVersion + 1, Token));
        Assert.Equal("1 2 3, deciding from 1", Show(await ClaimAsync(store)));
    }

    private static ProfileReport Revised(ProfileReport report, ProfileReport values) =>
        report with { Updated = report.Updated.AddDays(1), Profile = values.Profile with { Key = report.Key } };

    private static string Show(List<FloatRun> runs)
    {
        var run = Assert.Single(runs);
        var cycles = string.Join(' ', run.Profiles.Select(profile => profile.Report.Key.Cycle));
        return $"{cycles}, deciding from {run.FirstCycle}{(run.HistoryCycle is null ? "" : ", after a history")}";
    }
}

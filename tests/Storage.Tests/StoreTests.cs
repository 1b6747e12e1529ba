using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Models;
using ArgoQc.Storage.Sql;
using Microsoft.Extensions.Time.Testing;
using static ArgoQc.Storage.Tests.OneFloat;

namespace ArgoQc.Storage.Tests;

public sealed class StoreTests(Engines engines)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_report_and_its_decision_come_back_bit_for_bit(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var report = Cycles(1)[0];
        report.Profile.Psal[3] = float.NaN;
        report = report with
        {
            Profile =
            report.Profile with { Key = new("'; DROP TABLE profiles; --é", 7, Direction.Descending, 1), Latitude = -0.0, Time = null },
            PsalCorrection = -0.037f,
        };
        var levels = new LevelDecisions(Assert.IsType<LevelFlags>(report.Labels), report.Profile.Temp, report.Profile.Psal);
        var decision = new Decision("model", Verdict.Suspect, 0.1 + 0.2, "a reason", levels)
        {
            TestsRun = 1L << 40,
            TestsFailed = 3 << 13,
            TestsOverruled = 1 << 14,
            PositionFlag = Flag.Bad,
            TimeFlag = Flag.Missing,
            Findings =
            [
                new Finding(FaultKind.SalinityOffset, Measure.DeepDeparture)
                {
                    Parameter = Parameter.Psal, TopPres = 4.1f, Size = float.PositiveInfinity, Reference = "\"é\"", RestsOnPosition = true,
                },
                Finding.Described(FaultKind.TooFewLevels, "why"),
            ],
            PsalCorrection = -0.1 - 0.2,
            PsalCorrectionError = 0.01,
        };

        await SaveAsync(store, [report]);
        await SaveDecisionsAsync(store, [new DecidedProfile(report, decision)]);

        var stored = Assert.Single(await store.Decisions.LoadAsync(report.Key.Platform, Token));
        Assert.Equal((report.Key, ReportVersion.Of(report)), (stored.Report.Key, ReportVersion.Of(stored.Report)));
        Assert.Equal(decision.Findings, stored.Decision.Findings);
        Assert.Equal(decision with { Levels = null }, stored.Decision with { Levels = null, Findings = decision.Findings });
        Assert.Equal(-0.037f, stored.Report.PsalCorrection);
        Assert.Equal(levels.PsalScores, stored.Decision.Levels?.PsalScores);
        Assert.Equal(levels.Flags.Temp, stored.Decision.Levels?.Flags.Temp);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task The_newer_report_wins_in_either_order_and_a_repeat_changes_nothing(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var older = Cycles(2)[0];
        var other = Cycles(2)[1];
        var newer = older with { Updated = older.Updated.AddSeconds(1), Profile = other.Profile with { Key = older.Key } };

        await SaveAsync(store, [older]);
        await SaveAsync(store, [newer]);
        await DecideAllAsync(store);
        await SaveAsync(store, [older]);
        await SaveAsync(store, [newer]);

        Assert.Equal(other.Profile.Temp, Assert.Single(await store.Profiles.LoadAsync(older.Key.Platform, Token)).Profile.Temp);
        Assert.Equal(0, await store.Pending.CountAllAsync(Token));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task New_labels_on_the_same_measurements_need_no_new_decision(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var reviewed = Cycles(1)[0];
        await SaveAsync(store, [reviewed with { DataMode = 'R', Labels = null }]);
        await DecideAllAsync(store);

        await SaveAsync(store, [reviewed]);

        Assert.Equal(0, await store.Pending.CountAllAsync(Token));
        Assert.Equal(1, (await store.Training.LabelsSinceAsync(DateTime.MinValue, Token)).Count);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_repeated_or_late_decision_changes_neither_the_row_nor_the_counts(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var report = Cycles(1)[0];
        await SaveAsync(store, [report]);

        DecidedProfile Old(ProfileReport one) => new(one, Decision.Unscored(Model.Id, "old"));
        var first = await ClaimAsync(store);
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => CommitAsync(store, first, Old)));
        await store.Counts.FoldAsync(Token);
        await store.Pending.AddOutdatedAsync("another", QcModel.RulesVersion, Token);
        await CommitAsync(store, await ClaimAsync(store), one => new DecidedProfile(one, new Decision(Model.Id, Verdict.Bad, 0, "new")));
        await CommitAsync(store, first, Old);

        Assert.Equal("new", Assert.Single(await store.Decisions.LoadAsync(report.Key.Platform, Token)).Decision.Reason);
        var counts = new Dictionary<Verdict, long> { [Verdict.Bad] = 1, [Verdict.Unscored] = 0 };
        Assert.Equal(counts, await store.Decisions.CountAsync(Token));
        await store.Counts.FoldAsync(Token);
        Assert.Equal(counts, await store.Decisions.CountAsync(Token));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Processes_that_start_together_migrate_once_and_lease_a_float_once(Engine engine)
    {
        var open = await engines.OpenerAsync(engine);
        var cycles = Cycles(40);

        var claims = await Task.WhenAll(cycles.Chunk(10).Select(some => Task.Run(async () =>
        {
            await using var store = open();
            await SaveAsync(store, some);
            return await ClaimAsync(store);
        })));

        Assert.Single(claims.SelectMany(runs => runs));
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_store_from_a_newer_release_is_refused(Engine engine)
    {
        var open = await engines.OpenerAsync(engine);
        await using var newer = open();
        await newer.Database.WriteAsync(
            session => session.ExecuteAsync("INSERT INTO schema_versions VALUES (@version)", new { Version = Schema.Version + 1 }), Token);

        await using var older = open();
        var error = await Assert.ThrowsAsync<InvalidDataException>(() => older.Models.InUseAsync(Token));
        Assert.Contains("upgrade argoqc", error.Message);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task Rolling_back_retraces_the_promotions(Engine engine)
    {
        await using var store = await engines.OpenAsync(engine);
        var paper = ModelCatalog.Resolve("paper");
        QcModel[] models = [paper, paper.WithFalseAlarmRate(0.02), paper.WithFalseAlarmRate(0.03)];
        foreach (var model in models.SelectMany(model => (QcModel[])[model, model]))
        {
            await store.Models.AddAsync(model, Token);
            await store.Models.PromoteAsync(model.Id, Token);
        }

        Assert.Equal(models[1].Id, await store.Models.RollBackAsync(Token));
        Assert.Equal(models[0].Id, await store.Models.RollBackAsync(Token));
        Assert.Null(await store.Models.RollBackAsync(Token));
        Assert.Equal(paper.Id, (await store.Models.LoadAsync(await store.Models.InUseAsync(Token) ?? "", Token)).Id);
    }

    [Theory]
    [MemberData(nameof(Engines.All), MemberType = typeof(Engines))]
    public async Task A_training_run_has_one_trainer_until_its_claim_lapses_and_counts_its_attempts(Engine engine)
    {
        var clock = new FakeTimeProvider();
        await using var store = await engines.OpenAsync(engine, clock);
        var id = Guid.NewGuid();
        await store.Training.RequestAsync(new TrainModel { RunId = id }, Token);

        Assert.Equal(1, (await store.Training.ClaimAsync("first", Token))?.Attempts);
        clock.Advance(Waits.Default.ClaimTime / 2);
        Assert.True(await store.Training.RenewAsync(id, "first", "reading", Token));
        clock.Advance(Waits.Default.ClaimTime / 2);
        Assert.Null(await store.Training.ClaimAsync("second", Token));

        clock.Advance(Waits.Default.ClaimTime / 2);
        Assert.Equal(2, (await store.Training.ClaimAsync("second", Token))?.Attempts);
        Assert.False(await store.Training.RenewAsync(id, "first", "reading", Token));

        await store.Training.ReleaseAsync(id, "second", Token);
        Assert.Equal(2, (await store.Training.ClaimAsync("third", Token))?.Attempts);
    }
}

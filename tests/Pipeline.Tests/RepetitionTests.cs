using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Models;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Storage;
using ArgoQc.TestServers;

namespace ArgoQc.Pipeline.Tests;

/// <summary>Work and messages are not repeated without need.</summary>
public sealed class RepetitionTests(SharedServers.Fixture shared)
{
    private static readonly string[] Stages = ["normalizer", "signature", "scorer"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Cycles_that_arrive_one_by_one_and_newest_first_are_published_at_most_twice()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        await using var subscriber = await Subscriber.StartAsync(shared.Servers.BrokerUrl);
        var mirror = new Mirror(site.Folder["gdac"]);
        var reports = Fleet.Simulate(1, 12);
        var platform = reports[0].Key.Platform;
        await site.StartWorkerAsync(Stages);
        mirror.Add(reports[^1]);
        site.Start("watch", "--source", mirror.Root, "--since", "2000-01-01", "--interval", "0.2s");
        await site.DecidesAsync(1);

        foreach (var report in reports[..^1].AsEnumerable().Reverse())
        {
            mirror.Add(report);
            await Eventually.TrueAsync(
                async () => (await site.Store.Profiles.KeysAsync(platform, Token)).Contains(report.Key), () => $"{report.Key}");
        }

        await site.SettlesAsync(reports.Count);
        await HearsAsync(subscriber, reports.Count);
        Assert.Equal(await Fleet.CheckAsync(mirror.Root), await site.ExportAsync());
        var published = subscriber.Heard.DistinctBy(heard => heard.Id).CountBy(heard => heard.Cycle);
        Assert.All(published, cycle => Assert.InRange(cycle.Value, 1, 2));
    }

    [Fact]
    public async Task A_decision_that_a_late_cycle_leaves_as_it_was_is_not_published_again()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        await using var subscriber = await Subscriber.StartAsync(shared.Servers.BrokerUrl);
        var reports = Fleet.Simulate(1, 5);
        await site.StartWorkerAsync([.. Stages, "--model", "paper"]);

        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["later"], reports[1..]))).Succeeded();
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["first"], reports[..1]))).Succeeded();

        await HearsAsync(subscriber, reports.Count);
        Assert.Equal(reports.Count, subscriber.Heard.DistinctBy(heard => heard.Id).Count());
    }

    [Fact]
    public async Task Overdue_work_is_sent_again_only_once_its_queue_is_empty()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        var queue = Queues.Of(Queues.Signature, Lane.Replay);
        await site.StartWorkerAsync("normalizer");
        site.Start("replay", Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 1)));
        await Eventually.TrueAsync(async () => await site.DepthAsync(queue) > 0, () => $"the batch: {site.Logs}");
        var queued = await site.DepthAsync(queue);

        // The normalizer looks for overdue work every two seconds.
        await site.ExecuteAsync("UPDATE pending_floats SET leased_until = 1");
        await Task.Delay(TimeSpan.FromSeconds(5), Token);
        Assert.Equal(queued, await site.DepthAsync(queue));

        await using var connection = await site.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Token);
        await channel.QueuePurgeAsync(queue, Token);
        await Eventually.TrueAsync(async () => await site.DepthAsync(queue) > 0, () => $"the lost batch: {site.Logs}");
    }

    [Fact]
    public async Task A_batch_for_a_model_that_was_rolled_back_while_the_scorer_was_down_is_decided_by_the_one_in_use()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 5));

        // Sending the run again for its age would hide the fault.
        await site.StartWorkerAsync("normalizer", "signature", "--resend-after", "10m");
        var scorer = await site.StartWorkerAsync("scorer");
        (await site.RunAsync("replay", folder)).Succeeded();
        scorer.Signal("TERM");
        await scorer.FinishAsync();

        var interrupted = site.Start("replay", "--model", "rtqc");
        var queue = Queues.Of(Queues.Scorer, Lane.Replay);
        await Eventually.TrueAsync(async () => await site.DepthAsync(queue) > 0, () => $"the batch: {site.Logs}");
        interrupted.Signal("INT");
        await interrupted.FinishAsync();
        (await site.RunAsync("models", "rollback")).Succeeded();

        // The rescoring finds nothing to do before the scorer is back, and must still wait for the right decisions.
        Assert.Equal(0, await site.Store.Pending.AddOutdatedAsync(ModelCatalog.Resolve(null).Id, QcModel.RulesVersion, Token));
        await site.StartWorkerAsync("scorer");
        await site.SettlesAsync(5);

        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
        Assert.Equal(0, await site.Store.Pending.CountAllAsync(Token));
    }

    [Fact]
    public async Task Decisions_whose_scorer_died_before_it_published_them_are_published_from_the_outbox()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        var reports = Fleet.Simulate(1, 5);
        await site.StartWorkerAsync(Stages);
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in"], reports))).Succeeded();
        await Eventually.TrueAsync(async () => await site.Store.Outbox.CountAsync(OutboxChannel.Bus, Token) == 0, () => site.Logs);
        await using var subscriber = await Subscriber.StartAsync(site.Environment["ARGOQC_BROKER"]);

        var stored = await site.Store.Decisions.LoadAsync([new CycleSpan(reports[0].Key.Platform)], Token);
        async Task<bool> LeaveEntryAsync(Transaction transaction)
        {
            await site.Store.Outbox.AddAsync(transaction, [OutboxPublisher.EntryFor(stored) with { Attempts = 0 }]);
            return true;
        }

        await site.Store.WriteAsync(LeaveEntryAsync, Token);

        await HearsAsync(subscriber, reports.Count);
        Assert.Equal(
            stored.Select(one => (one.Revision, one.Decided.Decision.Score)),
            subscriber.Heard.OrderBy(heard => heard.Cycle).Select(heard => (heard.Revision, heard.Score)));
    }

    private static Task HearsAsync(Subscriber subscriber, int cycles) => Eventually.TrueAsync(
        () => Task.FromResult(subscriber.Heard.DistinctBy(heard => heard.Cycle).Count() == cycles), () => "every cycle to be published");
}

using System.Text.Json.Nodes;
using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using RabbitMQ.Client;

namespace ArgoQc.Pipeline.Tests;

/// <summary>Separate processes on RabbitMQ and PostgreSQL.</summary>
public sealed class WorkerTests(SharedServers.Fixture shared)
{
    private static readonly string[] Stages = ["normalizer", "signature", "scorer"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Two_signature_workers_give_the_decisions_of_check_and_a_subscriber_hears_them_all()
    {
        var gdac = Checkout.Shared("argo/gdac");
        await using var site = await Site.OnAsync(shared.Servers);
        var workers = await Task.WhenAll(Stages.Append("signature").Select(role => site.StartWorkerAsync(role)));
        await using var subscriber = await Subscriber.StartAsync(shared.Servers.BrokerUrl);

        (await site.RunAsync("replay", gdac)).Succeeded();

        var expected = await Fleet.CheckAsync(gdac);
        Assert.Equal(expected, await site.ExportAsync());
        var rows = Subscriber.Rows(expected);
        await Eventually.TrueAsync(
            () => Task.FromResult(rows.SetEquals(Subscriber.Latest(subscriber.Heard))), () => "every decision to reach the subscriber");
        foreach (var worker in workers)
        {
            worker.Signal("TERM");
            Assert.Equal(0, (await worker.FinishAsync()).Status);
        }
    }

    [Fact]
    public async Task A_subscriber_can_bind_to_every_event_before_the_first_is_published()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        await site.StartWorkerAsync("signature");
        var queue = new DecisionQueue(shared.Servers.BrokerUrl);

        foreach (var message in (string[])["FlagsDecided", "ProfileReviewed", "AlertRaised", "AlertClosed", "ModelPublished"])
        {
            Assert.Null(await Record.ExceptionAsync(() => queue.BindAsync(message)));
        }
    }

    [Fact]
    public async Task Running_workers_take_up_a_model_that_the_trainer_publishes_and_so_does_a_later_one()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        var worker = await site.StartWorkerAsync([.. Stages, "trainer"]);
        var labelled = Fleet.WriteShuffled(site.Folder["in/1"], Fleet.Simulate(10, 15, labelled: true));
        var model = site.Folder["new.argoqc"];
        (await site.RunAsync("replay", labelled)).Succeeded();

        var trained = JsonNode.Parse(
            (await site.RunAsync("train", "--method", "paper", "--order", "2", "--force", "--out", model, "--format", "json")).Succeeded());
        await worker.SaysAsync($"Took up the paper model {trained?["model"]}");
        (await site.RunAsync("replay", "--rescore")).Succeeded();
        worker.Process.Kill();
        await site.StartWorkerAsync(Stages);
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in/2"], Fleet.Simulate(2, 5, seed: 2)))).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(site.Folder["in"], "--model", model), await site.ExportAsync());
    }

    [Fact]
    public async Task A_message_that_keeps_failing_goes_to_an_error_queue_and_blocks_nothing()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        await site.StartWorkerAsync(Stages);
        var queue = Queues.Of(Queues.Scorer, Lane.Replay);
        await Eventually.TrueAsync(async () => await site.DepthAsync(queue) == 0, () => "the scorer's queue");
        await using var connection = await site.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Token);

        await channel.BasicPublishAsync("", queue, "{ not a message"u8.ToArray(), Token);
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 5)))).Succeeded();

        await Eventually.TrueAsync(async () => await site.DepthAsync($"{queue}_error") == 1, () => $"the parked message: {site.Logs}");
        Assert.Contains((await site.StatusAsync())["queues"]?.AsArray() ?? [], entry => (string?)entry?["name"] == $"{queue}_error");
        Assert.Contains("and 1 messages again", (await site.RunAsync("retry")).Errors);
    }

    [Fact]
    public async Task Live_files_are_decided_while_the_replay_lane_is_full()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        var mirror = new Mirror(site.Folder["gdac"]);
        Fleet.Simulate(1, 3, seed: 2).ForEach(report => mirror.Add(report));
        await site.StartWorkerAsync("normalizer", "scorer");
        site.Start("replay", Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(20, 10)), "--backlog", "16");

        // A stalled consumer with priority takes whatever enters the replay lane's signature queue.
        await using var connection = await site.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Token);
        var queue = await channel.QueueDeclareAsync(Queues.Of(Queues.Signature, Lane.Replay), true, false, false, cancellationToken: Token);
        var stalled = new RabbitMQ.Client.Events.AsyncEventingBasicConsumer(channel);
        var held = 0;
        stalled.ReceivedAsync += (_, _) => Task.FromResult(Interlocked.Increment(ref held));
        await channel.BasicConsumeAsync(
            queue, false, "", false, false, new Dictionary<string, object?> { ["x-priority"] = 10 }, stalled, Token);
        await Eventually.TrueAsync(() => Task.FromResult(held > 0), () => "the replay to begin");
        await site.StartWorkerAsync("signature");
        site.Start("watch", "--source", mirror.Root, "--since", "2000-01-01");

        await site.DecidesAsync(3);
        Assert.Equal(3, await site.CountDecisionsAsync());
        Assert.True((await site.StatusAsync())["lanes"]?[1]?["profiles"]?.GetValue<int>() > 0);
    }

    [Fact]
    public async Task A_worker_waits_for_servers_that_are_not_up_yet_and_is_ready_only_then()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        using var toBroker = SilentProxy.ToBroker(site);
        using var toDatabase = SilentProxy.ToDatabase(site);
        using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{Ports.Free()}") };
        var worker = site.Start(
            ["worker", .. Stages, "--listen", $"{http.BaseAddress}", "--broker", toBroker.Address, "--database", toDatabase.Address]);

        await worker.SaysAsync("Waiting for the store");
        await Eventually.TrueAsync(() => http.AnswersAsync("/health/live"), () => "liveness");
        Assert.False(await http.AnswersAsync("/health/ready"));
        toDatabase.Start();
        await worker.SaysAsync("Waiting for the broker");
        Assert.False(await http.AnswersAsync("/health/ready"));
        toBroker.Start();

        await Eventually.TrueAsync(() => http.AnswersAsync("/health/ready"), () => $"readiness: {site.Logs}");
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 5)))).Succeeded();
        Assert.Equal(5, await site.CountDecisionsAsync());
    }
}

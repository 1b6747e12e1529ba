using ArgoQc.Contracts;
using ArgoQc.Hosting.Bus;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;

namespace ArgoQc.Pipeline.Tests;

public sealed class QuorumTests
{
    [Fact]
    public async Task Queued_work_outlives_the_node_that_led_its_queue()
    {
        await using var first = new LocalServers();
        await using var second = new LocalServers();
        await using var third = new LocalServers();
        await StartClusterAsync([first, second, third]);
        await using var site = await Site.OnAsync(second);
        site.Environment["ARGOQC_BROKER"] = $"{second.BrokerUrl} {first.BrokerUrl} {third.BrokerUrl}";
        site.Environment["ARGOQC_QUORUM_QUEUES"] = "true";
        site.Environment["ARGOQC_RESEND_AFTER"] = "3s";

        // A queue's leader is the node at which it was declared. The scorer's then fills while no scorer runs.
        var queue = Queues.Of(Queues.Scorer, Lane.Replay);
        var declaring = await site.StartWorkerAsync("normalizer", "signature", "scorer", "--broker", second.BrokerUrl);
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in/1"], Fleet.Simulate(1, 1)))).Succeeded();
        declaring.Process.Kill();
        var upstream = await site.StartWorkerAsync("normalizer", "signature");
        var replay = site.Start("replay", Fleet.WriteShuffled(site.Folder["in/2"], Fleet.Simulate(4, 5, seed: 2)));
        await Eventually.TrueAsync(async () => await site.DepthAsync(queue) > 0, () => $"batches to wait: {site.Logs}");

        // No worker is left that could fill the queue again from the store.
        upstream.Process.Kill();
        await upstream.Process.WaitForExitAsync(TestContext.Current.CancellationToken);
        var queued = await site.DepthAsync(queue);
        await second.StopAsync(Service.Broker, crash: true);
        await Eventually.TrueAsync(() => HoldsAsync(site, queue, queued), () => $"another node to hold the {queued} batches");
        await site.StartWorkerAsync("normalizer", "signature", "scorer");

        (await replay.FinishAsync()).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(site.Folder["in"]), await site.ExportAsync());
    }

    private static async Task<bool> HoldsAsync(Site site, string queue, long? messages)
    {
        try
        {
            return await site.DepthAsync(queue) >= messages;
        }
        catch (IOException)
        {
            // The queue is electing a leader.
            return false;
        }
    }

    private static async Task StartClusterAsync(LocalServers[] nodes)
    {
        var epmdPort = Ports.Free();
        var cookie = Guid.NewGuid().ToString("N");
        var members = nodes.Select((_, number) => $"cluster_formation.classic_config.nodes.{number + 1} = node{number}@localhost");
        string[] settings =
            ["cluster_formation.peer_discovery_backend = classic_config", "cluster_formation.discovery_retry_limit = 3", .. members];
        foreach (var (number, node) in nodes.Index())
        {
            var home = Directory.CreateDirectory(Path.Join(node.Folder, "broker")).FullName;
            await File.WriteAllLinesAsync(Path.Join(home, "extra.conf"), settings);
            node.Settings["BROKER_NODE"] = $"node{number}";
            node.Settings["EPMD_PORT"] = $"{epmdPort}";
            node.Settings["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = $"-setcookie {cookie}";
            await node.StartAsync(Service.Broker);
        }
    }
}

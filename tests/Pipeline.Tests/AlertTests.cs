using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Simulation;
using ArgoQc.Storage;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using MassTransit;
using Microsoft.AspNetCore.Http;
using StandardWebhooks;

namespace ArgoQc.Pipeline.Tests;

public sealed class AlertTests(SharedServers.Fixture shared)
{
    private const string Secret = "a-secret-long-enough";

    private readonly ConcurrentQueue<Post> _posts = [];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Workers_store_the_alerts_of_the_files_in_any_order_and_publish_their_raising_and_closing()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        var heard = new ConcurrentQueue<object>();
        var subscriber = Bus.Factory.CreateUsingRabbitMq(bus =>
        {
            bus.Host(new Uri(shared.Servers.BrokerUrl));
            bus.ReceiveEndpoint(queue =>
            {
                queue.Handler<AlertRaised>(context => Task.Run(() => heard.Enqueue(context.Message)));
                queue.Handler<AlertClosed>(context => Task.Run(() => heard.Enqueue(context.Message)));
            });
        });
        await subscriber.StartAsync(Token);
        await site.StartWorkerAsync("normalizer", "signature", "scorer");
        var folder = Fleet.WriteShuffled(site.Folder["in"], JumpAndRecovery());

        (await site.RunAsync("replay", folder)).Succeeded();

        var ofFiles = await Tool.RunAsync("alerts", folder, "--format", "csv");
        Assert.StartsWith("9900001,PSAL,jump,9,10,11,false,", Assert.Single(ofFiles.Lines[1..]));
        Assert.Equal(ofFiles.Output, (await site.RunAsync("alerts", "--format", "csv")).Succeeded());
        AlertClosed? Closed() => heard.OfType<AlertClosed>().FirstOrDefault(closed => !closed.Withdrawn && closed.Alert.LastCycle == 11);
        await Eventually.TrueAsync(
            () => Task.FromResult(heard.OfType<AlertRaised>().Any(raised => raised.Alert.Id == Closed()?.Alert.Id)), () => site.Logs);
        await subscriber.StopAsync(Token);
    }

    [Theory]
    [InlineData("whsec_c2l4dGVlbiBieXRlcyBvciBtb3JlIG9mIGtleQ==")]
    [InlineData(Secret)]
    public async Task A_watch_posts_signed_alerts_until_they_are_taken_and_repeats_none_after_a_restart(string secret)
    {
        await using var site = new Site { Environment = { ["ARGOQC_WEBHOOK_SECRET"] = secret } };
        var mirror = new Mirror(site.Folder["gdac"]);
        await using var server = await WebServer.StartAsync(mirror.Root);
        server.Inject("hook", Answer(503), Answer(204), Answer(204), Answer(204));
        string[] watch = ["watch", "--once", "--source", mirror.Root, "--webhook", $"{server.Url}/hook"];
        var reports = JumpAndRecovery();

        reports[..11].ForEach(report => mirror.Add(report));
        (await site.RunAsync(watch)).Succeeded();
        (await site.RunAsync(watch)).Succeeded();
        reports[11..].ForEach(report => mirror.Add(report));
        (await site.RunAsync(watch)).Succeeded();

        var posts = _posts.ToList();
        var bodies = posts.ConvertAll(post => JsonNode.Parse(post.Body));
        Assert.Equal(["alert.raised", "alert.raised", "alert.closed"], bodies.Select(body => $"{body?["type"]}"));
        Assert.Equal([posts[0].Id, posts[2].Id], posts.Select(post => post.Id).Distinct());
        Assert.Single(bodies.Select(body => $"{body?["data"]?["id"]}").Distinct());
        Assert.Equal(9, (int?)bodies[0]?["data"]?["first_cycle"]);
        var receiver = secret == Secret ? new StandardWebhook(Encoding.UTF8.GetBytes(secret)) : new StandardWebhook(secret);
        Assert.All(posts, post =>
        {
            var sent = DateTimeOffset.FromUnixTimeSeconds(long.Parse(post.Time));
            Assert.Equal(receiver.Sign(post.Id, sent, post.Body), post.Signature);
        });
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public async Task A_replay_posts_nothing_unless_asked(bool isAsked, int expected)
    {
        await using var site = new Site { Environment = { ["ARGOQC_WEBHOOK_SECRET"] = Secret } };
        var folder = Fleet.WriteShuffled(site.Folder["in"], JumpAndRecovery()[..11]);
        await using var server = await WebServer.StartAsync(folder);
        server.Inject("hook", Answer(200), Answer(200));

        (await site.RunAsync("replay", folder, "--webhook", $"{server.Url}/hook", $"--webhook-replays={isAsked}")).Succeeded();

        Assert.Single(await site.Store.Alerts.AllAsync(Token));
        Assert.Equal(expected, _posts.Count);
        Assert.Equal(0, await site.Store.Outbox.CountAsync(OutboxChannel.Webhook, Token));
    }

    /// <summary>Salinity is 0.4 too high in cycles 9 to 11 of 24.</summary>
    private static List<ProfileReport> JumpAndRecovery()
    {
        var fleet = FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 24, FaultShare = 0 });
        return
        [
            .. fleet.Select(simulated => simulated.Report).Select(report =>
            {
                var jump = report.Key.Cycle is >= 9 and <= 11 ? 0.4f : 0;
                var profile = report.Profile with { Psal = [.. report.Profile.Psal.Select(psal => psal + jump)] };
                return report with { Profile = profile, Updated = DateTime.UtcNow.Date.AddDays(-1) };
            }),
        ];
    }

    private RequestDelegate Answer(int status) => async context =>
    {
        using var reader = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers;
        var body = await reader.ReadToEndAsync();
        _posts.Enqueue(new Post($"{headers["webhook-id"]}", $"{headers["webhook-timestamp"]}", $"{headers["webhook-signature"]}", body));
        context.Response.StatusCode = status;
    };

    private sealed record Post(string Id, string Time, string Signature, string Body);
}

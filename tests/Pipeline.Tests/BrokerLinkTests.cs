using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

/// <summary>A worker that has lost the broker, and whose next connection fails too.</summary>
public sealed class BrokerLinkTests(SharedServers.Fixture shared)
{
    [Fact]
    public async Task An_idle_worker_whose_new_connection_is_never_answered_stops_being_live_and_tries_again()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        using var proxy = SilentProxy.ToBroker(site).Start();
        using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{Ports.Free()}") };
        await StartWorkerAsync(site, proxy, "--listen", $"{http.BaseAddress}", "--stall-after", "1s");
        var connections = proxy.Connections;

        proxy.SilenceAll();
        await Eventually.TrueAsync(() => Task.FromResult(proxy.Connections > connections + 1), () => $"a second try: {site.Logs}");
        await Eventually.TrueAsync(async () => !await http.AnswersAsync("/health/live"), () => $"the worker to stall: {site.Logs}");
        proxy.ForwardOnlyNewConnections();

        await DecidesAgainAsync(site);
        await Eventually.TrueAsync(() => http.AnswersAsync("/health/live"), () => $"the worker to be live again: {site.Logs}");
    }

    /// <summary>RabbitMQ 4 refuses every login once its disk has been full, until it is restarted.</summary>
    [Fact]
    public async Task A_worker_whose_login_is_refused_for_a_while_resumes()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        using var proxy = SilentProxy.ToBroker(site).Start();
        var worker = await StartWorkerAsync(site, proxy);

        proxy.SpoilsLogins = true;
        proxy.ForwardOnlyNewConnections();
        await worker.SaysAsync("ACCESS_REFUSED");

        // Each queue's consumer connects again in its own time, and all of them must meet the refusal.
        await Task.Delay(TimeSpan.FromSeconds(4), TestContext.Current.CancellationToken);
        proxy.SpoilsLogins = false;

        await DecidesAgainAsync(site);
    }

    private static async Task<Tool> StartWorkerAsync(Site site, SilentProxy proxy, params string[] options)
    {
        site.ShortenDeadlines();
        var worker = await site.StartWorkerAsync(["normalizer", "signature", "scorer", "--broker", proxy.Address, .. options]);
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in/1"], Fleet.Simulate(1, 1)))).Succeeded();
        return worker;
    }

    private static async Task DecidesAgainAsync(Site site)
    {
        site.Start("replay", Fleet.WriteShuffled(site.Folder["in/2"], Fleet.Simulate(1, 3, seed: 2)));
        await site.SettlesAsync(4);
        Assert.Equal(await Fleet.CheckAsync(site.Folder["in"]), await site.ExportAsync());
    }
}

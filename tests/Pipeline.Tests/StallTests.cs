using ArgoQc.Contracts;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;

namespace ArgoQc.Pipeline.Tests;

/// <summary>Faults that give no error, and faults of a worker rather than of an item.</summary>
public sealed class StallTests(SharedServers.Fixture shared)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Workers_whose_connections_fall_silent_stop_being_live_and_then_reconnect()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        site.ShortenDeadlines();
        using var toBroker = SilentProxy.ToBroker(site).Start();
        using var toDatabase = SilentProxy.ToDatabase(site).Start();
        using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{Ports.Free()}") };
        await site.StartWorkerAsync("normalizer", "signature", "--broker", toBroker.Address);
        await site.StartWorkerAsync("scorer", "--database", toDatabase.Address, "--listen", $"{http.BaseAddress}", "--stall-after", "2s");
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in/1"], Fleet.Simulate(1, 3)))).Succeeded();

        toBroker.ForwardOnlyNewConnections();
        toDatabase.SilenceAll();
        var replay = site.Start("replay", Fleet.WriteShuffled(site.Folder["in/2"], Fleet.Simulate(3, 3, seed: 2)));
        await Eventually.TrueAsync(async () => !await http.AnswersAsync("/health/live"), () => $"the scorer to stall: {site.Logs}");
        toDatabase.ForwardOnlyNewConnections();

        (await replay.FinishAsync()).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(site.Folder["in"]), await site.ExportAsync());
        await Eventually.TrueAsync(() => http.AnswersAsync("/health/live"), () => "the scorer to be live again");
    }

    [Fact]
    public async Task A_model_that_will_not_load_stops_the_worker_and_parks_nothing()
    {
        await using var site = new Site();
        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["first"], Fleet.Simulate(1, 1)))).Succeeded();
        await site.ExecuteAsync("UPDATE models SET content = x'00'");
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 5, seed: 2));

        var stopped = await site.RunAsync("replay", folder);

        Assert.Equal(1, stopped.Status);
        Assert.Contains("takes no work until this is mended: the model", stopped.Errors);
        Assert.Empty(await site.Store.Parked.ListAsync(limit: 1, Token));
        (await site.RunAsync("models", "promote", "paper")).Succeeded();
        (await site.RunAsync("replay", folder)).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(folder, "--model", "paper"), await site.ExportAsync("--float", "9002001"));
    }

    [Fact]
    public async Task A_training_run_that_has_killed_three_trainers_is_given_up()
    {
        await using var site = new Site();
        var id = Guid.NewGuid();
        await site.Store.Training.RequestAsync(new TrainModel { RunId = id }, Token);
        await site.ExecuteAsync("UPDATE training_runs SET attempts = 3");

        await site.StartWorkerAsync("trainer");

        await Eventually.TrueAsync(async () => (await site.Store.Training.FindAsync(id, Token))?.Outcome is not null, () => site.Logs);
        Assert.Contains("died 3 times", (await site.Store.Training.FindAsync(id, Token))?.Outcome?.Explanation);
    }
}

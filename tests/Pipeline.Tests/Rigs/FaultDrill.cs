using ArgoQc.Argo.Profiles;
using ArgoQc.Storage;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests.Rigs;

internal enum Mishap
{
    KillFetcher,
    KillNormalizer,
    KillSignature,
    KillScorer,
    KillTrainer,
    RestartBroker,
    CrashBroker,
    RestartDatabase,
    CrashDatabase,
    SilentBroker,
    SilentDatabase,
    DuplicateAndReorder,
    KillSingleProcess,
    FullDisk,
    FullDiskSingleProcess,
}

/// <summary>Apart, so that filling one stops nothing that lives on the other.</summary>
internal sealed record Disks(SmallDisk OfServers, SmallDisk OfSingleProcess);

/// <summary>
/// Replays new floats in a shuffled order, causes a mishap half way, and holds <c>export</c> and a subscriber against <c>check</c>.
/// </summary>
internal sealed class FaultDrill : IAsyncDisposable
{
    private const int Floats = 30;
    private const int Cycles = 8;

    private readonly Servers _servers;
    private readonly Disks? _disks;
    private readonly Site _cluster;
    private readonly Site _single = new();
    private readonly SilentProxy _toBroker;
    private readonly SilentProxy _toDatabase;
    private readonly DecisionQueue _subscriber;
    private readonly Dictionary<string, Tool> _workers = [];
    private int _seed;

    public FaultDrill(Servers servers, Site cluster, Disks? disks)
    {
        _servers = servers;
        _cluster = cluster;
        _disks = disks;
        _subscriber = new DecisionQueue(servers.BrokerUrl);

        // The drill's own link to the store is made first, and never breaks.
        _ = cluster.Store;
        cluster.ShortenDeadlines();
        _toBroker = SilentProxy.ToBroker(cluster).Start();
        _toDatabase = SilentProxy.ToDatabase(cluster).Start();
        cluster.Environment["ARGOQC_BROKER"] = _toBroker.Address;
        cluster.Environment["ARGOQC_DATABASE"] = _toDatabase.Address;
    }

    public async Task RunAsync(Mishap mishap)
    {
        var site = await SiteForAsync(mishap);
        var (reports, folder, command, replay) = await StartAndHoldReplayAsync(site);
        var random = new Random(_seed);
        if (mishap is not (Mishap.FullDisk or Mishap.FullDiskSingleProcess))
        {
            replay.Signal("CONT");
        }

        await CauseAsync(mishap, site, replay, random);
        if (mishap is Mishap.KillFetcher or Mishap.KillSingleProcess)
        {
            replay = site.Start(command);
        }

        await Eventually.TrueAsync(() => Task.FromResult(replay.Process.HasExited), () => $"the replay after {mishap}: {site.Logs}");
        var result = await replay.FinishAsync();
        Assert.True(result.Status == 0, $"After {mishap}, the replay ended with status {result.Status}: {site.Logs}");
        var expected = await Fleet.CheckAsync(folder);
        var platforms = reports.Select(report => report.Key.Platform).Distinct();
        Assert.Equal(expected, await site.ExportAsync("--float", string.Join(',', platforms)));
        if (site == _cluster)
        {
            await _subscriber.HearsAsync(expected);
        }

        _toBroker.CloseSilentConnections();
        _toDatabase.CloseSilentConnections();
        Assert.All(_workers, worker => Assert.False(worker.Value.Process.HasExited, $"The {worker.Key} ended: {worker.Value.Errors}"));
    }

    public ValueTask DisposeAsync()
    {
        _toBroker.Dispose();
        _toDatabase.Dispose();
        return _single.DisposeAsync();
    }

    private static async Task KillAsync(Tool tool)
    {
        tool.Process.Kill();
        await tool.Process.WaitForExitAsync();
    }

    /// <summary>Returns a suspended replay that has made decisions and has half its files still to fetch.</summary>
    private async Task<(List<ProfileReport> Reports, string Folder, string[] Command, Tool Replay)> StartAndHoldReplayAsync(Site site)
    {
        for (var attempt = 1; ; attempt++)
        {
            var reports = Fleet.Simulate(attempt * Floats, Cycles, ++_seed);
            var folder = Fleet.WriteShuffled(site.Folder[$"in-{_seed}"], reports, _seed);
            var decided = await site.CountDecisionsAsync();
            var read = await site.Store.Files.CountDoneAsync(CancellationToken.None);
            string[] command = ["replay", folder, "--backlog", "8"];
            var replay = site.Start(command);
            await site.DecidesAsync(decided + new Random(_seed).Next(1, Floats));
            replay.Signal("STOP");
            if (await site.Store.Files.CountDoneAsync(CancellationToken.None) - read < reports.Count / 3)
            {
                return (reports, folder, command, replay);
            }

            // On a busy machine the replay can outrun the test, and a mishap now would prove nothing.
            replay.Signal("CONT");
            (await replay.FinishAsync()).Succeeded();
            Assert.True(attempt < 5, "No replay could be held half way.");
        }
    }

    private async Task<Site> SiteForAsync(Mishap mishap)
    {
        if (mishap is Mishap.KillSingleProcess or Mishap.FullDiskSingleProcess)
        {
            _single.Environment["ARGOQC_DATA_DIR"] = _disks?.OfSingleProcess["store"] ?? _single.Folder["store"];
            return _single;
        }

        if (_workers.Count == 0)
        {
            foreach (var role in (string[])["normalizer", "signature", "scorer", "trainer"])
            {
                _workers[role] = await _cluster.StartWorkerAsync(role);
            }

            await _subscriber.BindAsync();
        }

        if (mishap == Mishap.KillTrainer && (await _cluster.Store.Training.LabelledPlatformsAsync(CancellationToken.None)).Count == 0)
        {
            var labelled = Fleet.WriteShuffled(_cluster.Folder["labelled"], Fleet.Simulate(10, 15, ++_seed, labelled: true));
            (await _cluster.RunAsync("replay", labelled)).Succeeded();
        }

        return _cluster;
    }

    private async Task CauseAsync(Mishap mishap, Site site, Tool replay, Random random)
    {
        switch (mishap)
        {
            case Mishap.KillFetcher or Mishap.KillSingleProcess:
                await KillAsync(replay);
                break;
            case Mishap.KillNormalizer or Mishap.KillSignature or Mishap.KillScorer:
                var role = $"{mishap}"["Kill".Length..].ToLowerInvariant();
                await KillAsync(_workers[role]);
                _workers[role] = await site.StartWorkerAsync(role);
                break;
            case Mishap.RestartBroker or Mishap.CrashBroker or Mishap.RestartDatabase or Mishap.CrashDatabase:
                var service = mishap is Mishap.RestartBroker or Mishap.CrashBroker ? Service.Broker : Service.Database;
                await _servers.StopAsync(service, crash: mishap is Mishap.CrashBroker or Mishap.CrashDatabase);
                await Task.Delay(random.Next(1000));
                await _servers.StartAsync(service);
                break;
            case Mishap.KillTrainer:
                await KillTrainerAsync();
                break;
            case Mishap.SilentBroker or Mishap.SilentDatabase:
                await SilenceAsync(mishap == Mishap.SilentBroker ? _toBroker : _toDatabase, random);
                break;
            case Mishap.DuplicateAndReorder:
                Assert.InRange(await Meddler.MeddleAsync(site, random, () => replay.Process.HasExited), 1, int.MaxValue);
                break;
            default:
                await FillDiskAsync(site, replay, random);
                break;
        }
    }

    /// <summary>Kills it in the middle of a run, which its successor must finish.</summary>
    private async Task KillTrainerAsync()
    {
        async Task<TrainingRun?> LatestAsync() =>
            (await _cluster.Store.Training.LatestAsync(limit: 1, CancellationToken.None)).FirstOrDefault();

        for (var attempt = 1; attempt < 5; attempt++)
        {
            var before = (await LatestAsync())?.Request.RunId;
            var train = _cluster.Start("train", "--method", "paper", "--order", "4");
            await Eventually.TrueAsync(
                async () => await LatestAsync() is { Attempts: > 0 } run && run.Request.RunId != before,
                () => $"the run to begin: {_cluster.Logs}");
            await KillAsync(_workers["trainer"]);
            _workers["trainer"] = await _cluster.StartWorkerAsync("trainer");
            (await train.FinishAsync()).Succeeded();

            // On a busy machine the run can end before the kill, which then proves nothing.
            if (await LatestAsync() is { Attempts: 2, Outcome.ModelId: not null })
            {
                return;
            }
        }

        Assert.Fail("No trainer could be killed while it trained.");
    }

    /// <summary>The present connections stay silent for ever, and half of the time so does the next one.</summary>
    private async Task SilenceAsync(SilentProxy proxy, Random random)
    {
        var cuts = proxy.Cuts;
        var connections = proxy.Connections + random.Next(2);
        proxy.SilenceAll();
        await Eventually.TrueAsync(
            () => Task.FromResult(proxy.Cuts > cuts && proxy.Connections >= connections), () => $"the silence to be met: {_cluster.Logs}");
        proxy.ForwardOnlyNewConnections();
    }

    private async Task FillDiskAsync(Site site, Tool replay, Random random)
    {
        var disks = _disks ?? throw new InvalidOperationException("This drill has no disk to fill.");
        var disk = site == _cluster ? disks.OfServers : disks.OfSingleProcess;

        // The replay is held while the disk fills, and the disk stays full until a process has run into it.
        var waits = Waits(site);
        disk.Fill();
        replay.Signal("CONT");
        await Eventually.TrueAsync(
            () =>
            {
                disk.Fill();
                return Task.FromResult(Waits(site) > waits || replay.Process.HasExited);
            },
            () => $"the full disk to be noticed: {site.Logs}");
        Assert.True(Waits(site) > waits, $"The replay ended without meeting the full disk: {site.Logs}");
        await Task.Delay(random.Next(1000));
        disk.Free();

        if (site == _cluster)
        {
            // PostgreSQL may have given up, and RabbitMQ 4 may refuse every login until it is restarted.
            await _servers.StopAsync(Service.Broker, crash: true);
            await Task.WhenAll(Enum.GetValues<Service>().Select(_servers.StartAsync));
        }
    }

    private static int Waits(Site site) => site.Logs.Split("Waiting for the store").Length;
}

using ArgoQc.Argo.Profiles;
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
    DuplicateAndReorder,
    KillSingleProcess,
    FullDisk,
    FullDiskSingleProcess,
}

/// <summary>Replays new floats in a shuffled order, causes a mishap half way, and holds <c>export</c> against <c>check</c>.</summary>
internal sealed class FaultDrill(Servers servers, Site cluster, SmallDisk? disk) : IAsyncDisposable
{
    private const int Floats = 30;
    private const int Cycles = 8;

    private readonly Dictionary<string, Tool> _workers = [];
    private readonly Site _single = new();
    private int _seed;

    private SmallDisk Disk => disk ?? throw new InvalidOperationException("This drill has no disk to fill.");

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

        var result = await replay.FinishAsync();
        Assert.True(result.Status == 0, $"After {mishap}, the replay ended with status {result.Status}: {site.Logs}");
        Assert.Equal(await Fleet.CheckAsync(folder),
            await site.ExportAsync("--float", string.Join(',', reports.Select(report => report.Key.Platform).Distinct())));
        Assert.All(_workers, worker => Assert.False(worker.Value.Process.HasExited, $"The {worker.Key} ended: {worker.Value.Errors}"));
    }

    public ValueTask DisposeAsync() => _single.DisposeAsync();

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
            _single.Environment["ARGOQC_DATA_DIR"] = disk?["store"] ?? _single.Folder["store"];
            return _single;
        }

        foreach (var role in ((string[])["normalizer", "signature", "scorer", "trainer"]).Except(_workers.Keys).ToList())
        {
            _workers[role] = await cluster.StartWorkerAsync(role);
        }

        return cluster;
    }

    private async Task CauseAsync(Mishap mishap, Site site, Tool replay, Random random)
    {
        switch (mishap)
        {
            case Mishap.KillFetcher or Mishap.KillSingleProcess:
                await KillAsync(replay);
                break;
            case Mishap.KillNormalizer or Mishap.KillSignature or Mishap.KillScorer or Mishap.KillTrainer:
                var role = $"{mishap}"["Kill".Length..].ToLowerInvariant();
                await KillAsync(_workers[role]);
                _workers[role] = await site.StartWorkerAsync(role);
                break;
            case Mishap.RestartBroker or Mishap.CrashBroker or Mishap.RestartDatabase or Mishap.CrashDatabase:
                var service = mishap is Mishap.RestartBroker or Mishap.CrashBroker ? Service.Broker : Service.Database;
                await servers.StopAsync(service, crash: mishap is Mishap.CrashBroker or Mishap.CrashDatabase);
                await Task.Delay(random.Next(1000));
                await servers.StartAsync(service);
                break;
            case Mishap.DuplicateAndReorder:
                Assert.InRange(await Meddler.MeddleAsync(site, random, () => replay.Process.HasExited), 1, int.MaxValue);
                break;
            default:
                await FillDiskAsync(site, replay, random);
                break;
        }
    }

    private async Task FillDiskAsync(Site site, Tool replay, Random random)
    {
        // The replay is held while the disk fills, and the disk stays full until a process has run into it.
        var waits = Waits(site);
        Disk.Fill();
        replay.Signal("CONT");
        await Eventually.TrueAsync(
            () =>
            {
                Disk.Fill();
                return Task.FromResult(Waits(site) > waits || replay.Process.HasExited);
            },
            () => $"the full disk to be noticed: {site.Logs}");
        Assert.True(Waits(site) > waits, $"The replay ended without meeting the full disk: {site.Logs}");
        await Task.Delay(random.Next(1000));
        Disk.Free();

        // Either server may have given up, and a supervisor would start it again.
        foreach (var service in site == cluster ? Enum.GetValues<Service>() : [])
        {
            await servers.StartAsync(service);
        }
    }

    private static int Waits(Site site) => site.Logs.Split("Waiting for the store").Length;
}

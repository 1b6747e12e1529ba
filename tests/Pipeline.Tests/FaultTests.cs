using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;

namespace ArgoQc.Pipeline.Tests;

public sealed class FaultTests
{
    [Fact]
    public async Task Kills_restarts_silent_links_and_duplicates_lose_nothing()
    {
        await using var servers = Servers.Create();
        await DrillAsync(servers, null,
            Enum.GetValues<Mishap>().Except([Mishap.FullDisk, Mishap.FullDiskSingleProcess, Mishap.CrashBroker, Mishap.RestartDatabase]));
    }

    /// <summary>RANDOM_FAULTS=200 makes this the long drill, over every kind of mishap.</summary>
    [Fact]
    public async Task A_full_disk_loses_nothing()
    {
        await using var disk = await SmallDisk.MountAsync();
        await using var otherDisk = await SmallDisk.MountAsync();
        await using var servers = new LocalServers(disk["servers"]);
        var mishaps = int.TryParse(Environment.GetEnvironmentVariable("RANDOM_FAULTS"), out var count)
            ? new Random(count).GetItems(Enum.GetValues<Mishap>(), count)
            : [Mishap.FullDiskSingleProcess, Mishap.FullDisk];
        await DrillAsync(servers, new Disks(disk, otherDisk), mishaps);
    }

    private static async Task DrillAsync(Servers servers, Disks? disks, IEnumerable<Mishap> mishaps)
    {
        await using var cluster = await Site.OnAsync(servers);
        await using var drill = new FaultDrill(servers, cluster, disks);
        foreach (var (round, mishap) in mishaps.Index())
        {
            TestContext.Current.TestOutputHelper?.WriteLine($"{DateTime.UtcNow:T} {round + 1}: {mishap}");
            await drill.RunAsync(mishap);
        }
    }
}

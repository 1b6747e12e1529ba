using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Storage;
using ArgoQc.Storage.Sql;
using ArgoQc.TestServers;
using Npgsql;

namespace ArgoQc.Pipeline.Tests;

/// <summary>A link to PostgreSQL that dies in the middle of a request.</summary>
public sealed class DatabaseLinkTests(SharedServers.Fixture shared)
{
    private static readonly TimeSpan PromisedRecovery = TimeSpan.FromMinutes(1);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Another_process_frees_the_locks_of_a_backend_that_waits_for_the_rest_of_a_request()
    {
        const string Increment = "UPDATE counter SET value = value + 1";
        await using var site = await Site.OnAsync(shared.Servers);
        site.ShortenDeadlines();
        await site.ExecuteAsync("CREATE TABLE counter AS SELECT 0 AS value");
        using var proxy = SilentProxy.ToDatabase(site).Start();

        // This one never notices, as if it had died behind the broken link.
        await using var cutOff = Store.Open(site.Folder.Path, $"{proxy.Address};Command Timeout=3600");
        async Task LockAndFallSilentAsync(Session session)
        {
            await session.ExecuteAsync(Increment);
            proxy.SilenceAll();
            await session.ExecuteAsync(Increment);
        }

        _ = cutOff.Database.WriteAsync(LockAndFallSilentAsync, CancellationToken.None);
        await SomeBackendAsync(site, "state = 'active' AND wait_event = 'ClientRead' AND backend_xid IS NOT NULL");

        await site.ExecuteAsync(Increment).WaitAsync(PromisedRecovery, Token);

        Assert.Equal(1, await site.Store.Database.NumberAsync("SELECT value FROM counter", parameters: null, Token));
    }

    [Fact]
    public async Task A_stalled_replay_obeys_SIGTERM()
    {
        await using var site = await Site.OnAsync(shared.Servers);
        site.Environment.Remove("ARGOQC_BROKER");
        Assert.Equal(0, await site.CountDecisionsAsync());
        await using var holder = new NpgsqlConnection($"{site.Environment["ARGOQC_DATABASE"]};Pooling=false;GssEncryptionMode=Disable");
        await holder.OpenAsync(Token);
        await using var hold = new NpgsqlCommand("BEGIN; LOCK TABLE decisions IN EXCLUSIVE MODE", holder);
        await hold.ExecuteNonQueryAsync(Token);
        using var proxy = SilentProxy.ToDatabase(site).Start();
        var replay = site.Start("replay", Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 3)), "--database", proxy.Address);
        await SomeBackendAsync(site, "wait_event_type = 'Lock'");
        proxy.SilenceAll();
        await Eventually.TrueAsync(() => Task.FromResult(proxy.Cuts > 0), () => "a request to be cut");

        replay.Signal("TERM");

        var result = await replay.FinishAsync().WaitAsync(PromisedRecovery, Token);
        Assert.Equal(130, result.Status);
        Assert.Contains("interrupted", result.Errors);
    }

    private static Task SomeBackendAsync(Site site, string condition)
    {
        var sql = $"SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND {condition}";
        return Eventually.TrueAsync(
            async () => await site.Store.Database.NumberAsync(sql, parameters: null, Token) > 0, () => $"a backend with {condition}");
    }
}

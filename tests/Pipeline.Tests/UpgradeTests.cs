using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Fetcher;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Models;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;
using MassTransit.Serialization;
using Npgsql;
using RabbitMQ.Client;

namespace ArgoQc.Pipeline.Tests;

/// <summary>Stores and messages that the releases' builds wrote.</summary>
public sealed class UpgradeTests(SharedServers.Fixture shared)
{
    private const string StoredModel = "combined-3b128a425dc5";

    public static TheoryData<bool> OnPostgres => [false, true];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(OnPostgres))]
    public async Task A_store_of_schema_1_opens_whole_and_its_rows_gain_the_new_columns(bool onPostgres)
    {
        await using var site = await RestoreAsync(onPostgres);

        var rows = (await site.ExportAsync("--reviews=false")).Split('\n')[..^1];

        Assert.Equal(ReleasedStore.Schema1.Text("export.csv").Split('\n')[..^1], rows.Select(row => WithoutLast(10, row)));
        Assert.Equal(ReleasedStore.Schema1.Text("export-levels.csv.gz"), await site.ExportAsync("--levels", "--reviews=false"));
        Assert.EndsWith(",A,B,B,25,1,1,,,,,,,", rows[4]);
        Assert.EndsWith(",A,A,A,5,4,1,,,,,,,", rows[^1]);
        Assert.Matches(",suspect,operator,[^,]+,simulated,,1,1,,,,,,,,,$", (await site.ExportAsync()).Split('\n')[2]);
    }

    [Theory]
    [MemberData(nameof(OnPostgres))]
    public async Task A_store_of_schema_4_opens_whole_and_a_new_cycle_is_decided_as_check_would(bool onPostgres)
    {
        var released = ReleasedStore.Schema4;
        await using var site = await released.RestoreAsync(onPostgres ? shared.Servers : null);
        var rows = (await site.ExportAsync("--reviews=false")).Split('\n')[..^1];
        var levels = await site.ExportAsync("--levels", "--reviews=false");
        var stored = await site.Store.Profiles.LoadAsync("9900001", Token);
        var next = stored[1].Profile with { Key = stored[^1].Key with { Cycle = 13 }, Time = stored[^1].Profile.Time?.AddDays(10) };
        var model = await site.Store.Models.LoadAsync(rows[1].Split(',')[9], Token);

        (await site.RunAsync("replay", Fleet.WriteShuffled(site.Folder["in"], [new ProfileReport { Profile = next }]))).Succeeded();

        Assert.Equal(released.Text("export.csv").Split('\n')[..^1], rows.Select(row => WithoutLast(4, row)));
        Assert.Equal(released.Text("export-levels.csv.gz"), levels);
        var expected = model.Decide([.. stored.Select(report => report.Profile), next])[^1];
        var added = (await site.ExportAsync()).Split('\n')[13].Split(',');
        Assert.Equal("13", added[1]);
        Assert.Equal(expected.Score ?? -1, double.Parse(added[7]), tolerance: 1e-6);
    }

    [Theory]
    [MemberData(nameof(OnPostgres))]
    public async Task Its_model_stays_in_use_and_status_names_a_bundled_one_of_a_later_format(bool onPostgres)
    {
        await using var site = await RestoreAsync(onPostgres);
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 3));
        var bundled = ModelCatalog.Resolve(Methods.Combined);

        (await site.RunAsync("replay", folder)).Succeeded();

        var status = await site.StatusAsync();
        var rows = (await site.ExportAsync()).Split('\n')[1..^1];
        Assert.Equal(27, rows.Length);
        Assert.All(rows, row => Assert.Contains($",{StoredModel},", row));
        Assert.Equal(StoredModel, (string?)status["model"]);
        Assert.Equal(bundled.Id, (string?)status["newer_bundled_model"]?["id"]);
        Assert.Contains("paper; conventions are flagged", (await site.RunAsync("models", "show", StoredModel)).Succeeded());
    }

    [Fact]
    public async Task Reading_commands_write_nothing_though_the_alerts_of_a_migrated_store_are_behind()
    {
        await using var site = await RestoreAsync(onPostgres: false);
        Assert.Equal(2, await site.Store.Pending.CountFloatsAsync(DateTime.MaxValue, Token));
        var tables = await site.Store.Database.QueryAsync<string>("SELECT name FROM sqlite_schema WHERE type = 'table'", null, Token);
        foreach (var (table, change) in tables.SelectMany(_ => (string[])["INSERT", "UPDATE", "DELETE"], ValueTuple.Create))
        {
            await site.ExecuteAsync($"CREATE TRIGGER {table}_{change} BEFORE {change} ON {table} BEGIN SELECT raise(ABORT, 'no'); END");
        }

        string[][] commands = [["export"], ["alerts"], ["status"], ["models"]];
        foreach (var command in commands)
        {
            (await site.RunAsync(command)).Succeeded();
        }
    }

    [Fact]
    public async Task Status_says_how_to_replace_a_model_that_another_release_bundled()
    {
        await using var site = await RestoreAsync(onPostgres: false);
        await site.Store.Database.WriteAsync(session => session.ExecuteAsync("UPDATE models SET was_bundled = 1"), Token);
        var bundled = ModelCatalog.Resolve(Methods.Combined).Id;

        var before = (await site.RunAsync("status")).Succeeded();
        (await site.RunAsync("models", "promote", "combined")).Succeeded();
        var after = (await site.RunAsync("status")).Succeeded();

        Assert.Contains($"{bundled} is bundled; to switch: 'argoqc models promote combined'", before);
        Assert.DoesNotContain("is bundled", after);
        Assert.Equal(1, await site.Store.Database.ReadAsync(
            session => session.NumberAsync("SELECT was_bundled FROM models WHERE id = @bundled", new { bundled }), Token));
    }

    [Theory]
    [MemberData(nameof(OnPostgres))]
    public async Task One_more_replay_fills_in_the_corrections_and_changes_no_decision(bool onPostgres)
    {
        await using var site = await RestoreAsync(onPostgres);
        var fleet = await RestoreFleetAsync(site);
        var decisions = await site.ExportAsync();
        Assert.All(await site.Store.Profiles.LoadAsync("9900002", Token), report => Assert.Null(report.PsalCorrection));

        var first = await site.RunAsync("replay", fleet);
        var second = await site.RunAsync("replay", fleet);

        var stored = await site.Store.Profiles.LoadAsync("9900002", Token);
        Assert.Contains("fetched 1 files", first.Errors);
        Assert.Contains("fetched 0 files, had 1 already", second.Errors);
        Assert.Equal(0, stored[2].PsalCorrection);
        Assert.InRange(Math.Abs(stored[3].PsalCorrection ?? 0), 0.5, 1);
        Assert.Equal(decisions, await site.ExportAsync());
    }

    [Theory]
    [MemberData(nameof(OnPostgres))]
    public async Task Clean_leaves_out_what_lacks_its_adjusted_values_until_a_replay_fills_them_in(bool onPostgres)
    {
        await using var site = await RestoreAsync(onPostgres);
        var fleet = await RestoreFleetAsync(site);
        string[] clean = ["clean", "--float", "9900002", "--format", "csv"];

        var before = await site.RunAsync(clean);
        (await site.RunAsync("replay", fleet)).Succeeded();
        var after = await site.RunAsync(clean);

        Assert.Equal((1, 1), (before.Status, before.Lines.Length));
        Assert.Contains("'argoqc replay' on the same sources", before.Errors);
        Assert.Equal((await site.RunAsync([.. clean, fleet])).Succeeded(), after.Succeeded());
    }

    /// <param name="packed">A batch as that release packed it.</param>
    [Theory]
    [InlineData(1, "01073939303030303107000000010200000003000000000000000102000000000000000000E03F00000000004031C0")]
    [InlineData(
        4,
        "0207393930303030310700000001000000000300000000000000FFFFFFFFFFFFFFFF000000000000F8FF000000000000F8FF"
        + "000102494E0C0000000000A0400000A04100000E4200000000")]
    public async Task Work_that_a_release_left_pending_and_queued_is_finished(int schema, string packed)
    {
        const string LeaveInFlight = """
            INSERT INTO pending (platform, cycle, direction, number, revision, lane, seen_at, due_at, trace, cause)
            SELECT platform, cycle, direction, number, 3, 1, 1, 9e15, '', CASE WHEN cycle = 7 THEN 'scorer: why' END
            FROM public.profiles WHERE platform = '9900001' AND cycle >= 7;
            DELETE FROM decisions WHERE platform = '9900001' AND cycle > 7
            """;
        var released = schema == 1 ? ReleasedStore.Schema1 : ReleasedStore.Schema4;
        await using var site = await released.RestoreAsync(shared.Servers);
        await using (var database = new NpgsqlConnection($"{site.Environment["ARGOQC_DATABASE"]};Pooling=false;GssEncryptionMode=Disable"))
        {
            await database.OpenAsync(Token);
            await using var command = new NpgsqlCommand(LeaveInFlight, database);
            await command.ExecuteNonQueryAsync(Token);
        }

        await using var brokered = await Site.OnAsync(shared.Servers);
        site.Environment["ARGOQC_BROKER"] = brokered.Environment["ARGOQC_BROKER"];
        await site.StartWorkerAsync("normalizer", "signature", "scorer");
        var modelId = await site.Store.Models.InUseAsync(Token);
        await QueueBatchAsync(site, Queues.Signature, nameof(ProfilesNormalized), modelId, packed);
        await QueueBatchAsync(site, Queues.Scorer, nameof(SignaturesComputed), modelId, packed);
        await site.SettlesAsync(24);

        static IEnumerable<string> Decisions(string export) => export.Split('\n').Select(row => string.Join(',', row.Split(',').Take(10)));
        Assert.Equal(Decisions(released.Text("export.csv")), Decisions(await site.ExportAsync("--reviews=false")));
        Assert.Equal(7, Assert.Single(await site.Store.Parked.ListAsync(limit: 9, Token)).Key.Cycle);
        Assert.All((await site.StatusAsync())["queues"]?.AsArray() ?? [], queue => Assert.Equal(0, (int?)queue?["messages"]));
    }

    [Fact]
    public void A_message_without_the_new_fields_is_read()
    {
        const string Json = """
            {"modelId": "combined-1", "decisions": [{"id": "00000000-0000-0000-0000-000000000001", "revision": 3, "platform": "9900001",
             "cycle": 7, "direction": "A", "profile": 0, "time": null, "latitude": null, "longitude": null, "score": 0.25,
             "decision": "bad", "reason": "a spike", "presQc": "111", "tempQc": "141", "psalQc": "141"}]}
            """;

        var message = JsonSerializer.Deserialize<FlagsDecided>(Json, SystemTextJsonMessageSerializer.Options);

        var decision = Assert.Single(message?.Decisions ?? []);
        Assert.Equal(("bad", "141", null, null), (decision.Decision, decision.PsalQc, decision.Fault, decision.PositionQc));
    }

    private static async Task QueueBatchAsync(Site site, string stage, string kind, string? modelId, string packed)
    {
        await using var connection = await site.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Token);
        var properties = new BasicProperties
        {
            ContentType = "application/vnd.argoqc.batch",
            Headers = new Dictionary<string, object?> { ["argoqc-message"] = kind, ["argoqc-lane"] = "Replay", ["argoqc-model"] = modelId },
        };
        var queue = Queues.Of(stage, Lane.Replay);
        await Eventually.TrueAsync(async () => await site.DepthAsync(queue) is not null, () => queue);
        await channel.BasicPublishAsync(exchange: "", queue, mandatory: true, properties, Convert.FromHexString(packed), Token);
    }

    private static string WithoutLast(int columns, string row) => string.Join(',', row.Split(',')[..^columns]);

    /// <summary>Puts the fleet's file on disk, and has the store know it there, unchanged.</summary>
    private static async Task<string> RestoreFleetAsync(Site site)
    {
        var path = site.Folder["fleet.nc"];
        await File.WriteAllBytesAsync(path, ReleasedStore.Schema1.Bytes("fleet.nc.gz"), Token);
        var listed = FolderSource.List(path, FileReading.FromStored("")).Single();
        await site.Store.Database.WriteAsync(
            session => session.ExecuteAsync("UPDATE files SET id = @id, source = @id, path = @id, stamp = @stamp", listed),
            Token);
        return path;
    }

    private Task<Site> RestoreAsync(bool onPostgres) => ReleasedStore.Schema1.RestoreAsync(onPostgres ? shared.Servers : null);
}

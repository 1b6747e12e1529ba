using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

/// <summary>The pipeline in one process.</summary>
public sealed class ReplayTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Export_equals_check_on_a_real_GDAC_tree()
    {
        var gdac = Checkout.Shared("argo/gdac");
        await using var site = new Site();

        (await site.RunAsync("replay", gdac)).Succeeded();

        var exported = await site.ExportAsync();
        Assert.Equal(await Fleet.CheckAsync(gdac), exported);
        Assert.Matches($@",bad,{ModelCatalog.Resolve(null).Id},.*,1,1,range,0,0\.\d+,PSAL,0,0,0\n", exported);
        Assert.Equal(await Fleet.CheckAsync(gdac, "--levels"), await site.ExportAsync("--levels"));
    }

    [Theory]
    [InlineData(Methods.Combined)]
    [InlineData(Methods.Signature)]
    public async Task Export_equals_check_on_every_kind_of_profile(string model)
    {
        var cycles = Checkout.Shared("argo/whole-cycles.tar.gz");
        await using var site = new Site();

        (await site.RunAsync("replay", cycles, "--model", model)).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(cycles, "--model", model), await site.ExportAsync());
    }

    [Fact]
    public async Task A_position_that_the_centre_flags_later_withdraws_the_flags_that_rested_on_it()
    {
        await Peer.RequirePythonAsync("netCDF4");
        await using var site = new Site();
        var sound = Samples.Fleet(floats: 1, cycles: 1)[0];
        var misplaced = sound with { Profile = sound.Profile with { Latitude = 36, Longitude = -15 } };
        var file = Directory.GetFiles(Fleet.WriteShuffled(site.Folder["in"], [misplaced])).Single();
        (await site.RunAsync("replay", file)).Succeeded();
        var before = await site.ExportAsync();

        var revised = site.Folder["revised.nc"];
        await Peer.PythonAsync("Pipeline.Tests/flag_position.py", file, revised);
        (await site.RunAsync("replay", revised)).Succeeded();

        Assert.Contains(",F,", before);
        Assert.Contains("the centre has flagged the position", await site.ExportAsync());
        Assert.Equal(await Fleet.CheckAsync(revised), await site.ExportAsync());
    }

    [Fact]
    public async Task A_late_or_changed_cycle_of_a_real_float_has_the_later_ones_decided_again()
    {
        await using var site = new Site();
        var files = Directory.GetFiles(Checkout.Shared("argo/gdac/dac/csiro/5900865/profiles")).Order().Take(40).ToArray();
        var folder = Directory.CreateDirectory(site.Folder["in"]).FullName;

        Array.ForEach(files[20..], Copy);
        var withoutHistory = await ReplayAsync();
        Array.ForEach(files[..20], Copy);
        var withHistory = await ReplayAsync();

        var report = ProfileReader.Read(files[19], await File.ReadAllBytesAsync(files[19], Token)).Reports[0];
        var fresher = report.Profile with { Psal = [.. report.Profile.Psal.Select(psal => psal - 0.01f)] };
        Fleet.WriteShuffled(folder, [report with { Updated = report.Updated.AddDays(1), Profile = fresher }]);
        var afterChange = await ReplayAsync();

        Assert.NotEqual(withoutHistory[^20..], withHistory[^20..]);
        Assert.NotEqual(withHistory[^20..], afterChange[^20..]);
        Assert.Equal(withHistory[..19], afterChange[..19]);

        void Copy(string file) => File.Copy(file, Path.Join(folder, Path.GetFileName(file)));

        async Task<string[]> ReplayAsync()
        {
            (await site.RunAsync("replay", folder)).Succeeded();
            var exported = await site.ExportAsync();
            Assert.Equal(await Fleet.CheckAsync(folder), exported);
            return exported.Split('\n')[1..^1];
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Any_order_of_arrival_settles_on_the_decisions_of_check(int seed)
    {
        await using var site = new Site();
        var reports = Fleet.Simulate(3, 30);
        var revised = reports.Where((_, i) => i % 7 == 0)
            .Select(
                report => report with
                {
                    Updated = report.Updated.AddDays(1),
                    Profile = report.Profile with { Psal = [.. report.Profile.Psal.Select(psal => psal + 0.3f)] }
                });
        var folder = Fleet.WriteShuffled(site.Folder["in"], [.. reports, .. revised, .. reports.Take(10)], seed);

        // So small a backlog has cycles decided before their earlier ones are read.
        (await site.RunAsync("replay", folder, "--backlog", "8")).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
    }

    [Fact]
    public async Task A_file_that_is_corrected_and_replayed_again_replaces_all_its_profiles()
    {
        await using var site = new Site();
        var file = site.Folder["float.csv"];
        foreach (var salinity in new[] { "35.1", "35.2", "35.1" })
        {
            var rows = from cycle in Enumerable.Range(1, 16)
                       from level in Enumerable.Range(1, 6)
                       select $"9900001,{cycle},2020-01-{cycle:00},-20,80,{100 * level},{20 - level},{salinity}{level}";
            await File.WriteAllLinesAsync(file, ["platform,cycle,time,latitude,longitude,pres,temp,psal", .. rows], Token);

            (await site.RunAsync("replay", file)).Succeeded();

            Assert.Equal(await Fleet.CheckAsync(file, "--levels"), await site.ExportAsync("--levels"));
        }
    }

    [Fact]
    public async Task A_history_that_cannot_be_read_is_made_again()
    {
        await using var site = new Site();
        var reports = Fleet.Simulate(1, 9);
        var folder = Fleet.WriteShuffled(site.Folder["in"], reports[..6]);
        (await site.RunAsync("replay", folder)).Succeeded();
        Assert.Equal(1, await ExecuteAsync(site, "UPDATE histories SET content = x'0401020304050607'"));

        var replay = await site.RunAsync("replay", Fleet.WriteShuffled(folder, reports[6..], seed: 2));

        replay.Succeeded();
        Assert.Contains("is made again", replay.Errors);
        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
    }

    [Fact]
    public async Task A_broken_file_is_parked_alone_and_retry_takes_it_up_once_mended()
    {
        await using var site = new Site();
        var reports = Fleet.Simulate(1, 6);
        var folder = Fleet.WriteShuffled(site.Folder["in"], reports.Skip(1));
        var broken = Path.Join(folder, "8-broken.nc");
        var whole = ArgoFileWriter.Write([reports[0]]);
        await File.WriteAllBytesAsync(broken, whole[..(whole.Length / 2)], Token);

        var replay = await site.RunAsync("replay", folder);

        Assert.Equal(1, replay.Status);
        Assert.Single(replay.Errors.Split('\n'), line => line.Contains(broken, StringComparison.Ordinal));
        Assert.Equal(5, await site.CountDecisionsAsync());
        Assert.Equal(broken, (string?)(await site.StatusAsync())["failures"]?[0]?["name"]);
        Assert.Equal(1, (await site.RunAsync("retry")).Status);

        await File.WriteAllBytesAsync(broken, whole, Token);
        (await site.RunAsync("retry")).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
        Assert.Equal(0, (int?)(await site.StatusAsync())["parked_files"]);
    }

    [Fact]
    public async Task A_profile_that_keeps_failing_is_parked_and_its_batch_goes_on()
    {
        await using var site = new Site();
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(1, 9));
        await ExecuteAsync(
            site, "CREATE TRIGGER refuse BEFORE INSERT ON decisions WHEN new.cycle = 4 BEGIN SELECT raise(ABORT, 'not this one'); END");

        var replay = await site.RunAsync("replay", folder);

        Assert.Equal(1, replay.Status);
        Assert.Matches("cycle 4A profile 0 is parked: scorer: .*not this one", replay.Errors);
        Assert.Equal(8, await site.CountDecisionsAsync());

        await ExecuteAsync(site, "DROP TRIGGER refuse");
        (await site.RunAsync("retry")).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
    }

    [Fact]
    public async Task Ctrl_C_stops_a_replay_and_the_next_one_resumes()
    {
        await using var site = new Site();
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(60, 10));
        var first = site.Start("replay", folder, "--backlog", "4");
        await site.DecidesAsync(1);

        first.Signal("INT");
        Assert.Equal(130, (await first.FinishAsync()).Status);
        var second = await site.RunAsync("replay", folder);

        Assert.Matches(@"fetched [1-9]\d* files, had [1-9]\d* already", second.Errors);
        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
    }

    [Fact]
    public async Task The_stored_profiles_are_scored_again_with_another_model_and_after_a_rollback()
    {
        await using var site = new Site();
        var folder = Fleet.WriteShuffled(site.Folder["in"], Fleet.Simulate(2, 8));
        var file = site.Folder["other.argoqc"];
        await File.WriteAllBytesAsync(file, ModelFile.Write(ModelCatalog.Resolve("paper").WithFalseAlarmRate(0.2)), Token);
        (await site.RunAsync("replay", folder)).Succeeded();

        (await site.RunAsync("models", "promote", file)).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
        (await site.RunAsync("replay", "--rescore")).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(folder, "--model", file), await site.ExportAsync());

        (await site.RunAsync("models", "rollback")).Succeeded();
        (await site.RunAsync("replay", "--rescore")).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(folder), await site.ExportAsync());
    }

    [Fact]
    public async Task Filters_pick_what_is_replayed_and_what_is_exported()
    {
        await using var site = new Site();
        var reports = Fleet.Simulate(3, 10);
        var folder = Fleet.WriteShuffled(site.Folder["in"], reports);
        var platform = reports[0].Key.Platform;
        var all = (await Fleet.CheckAsync(folder)).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        (await site.RunAsync("replay", folder, "--float", platform)).Succeeded();
        Assert.Equal(10, await site.CountDecisionsAsync());
        (await site.RunAsync("replay", folder)).Succeeded();

        string[] span =
            ["--float", platform, "--from", $"{reports[2].Profile.Time:yyyy-MM-dd}", "--to", $"{reports[4].Profile.Time:yyyy-MM-dd}"];
        var timed = await site.ExportAsync(span);
        var good = await site.ExportAsync("--decision", "good");
        Assert.Equal(all[3..6], timed.Split('\n')[1..^1]);
        Assert.Equal(all.Where(row => row.Split(',')[8] == "good"), good.Split('\n')[1..^1]);
    }

    private static Task<int> ExecuteAsync(Site site, string sql) =>
        site.Store.Database.WriteAsync(session => session.ExecuteAsync(sql), Token);
}

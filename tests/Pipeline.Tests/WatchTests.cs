using ArgoQc.Argo.Profiles;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Simulation;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

/// <summary>A watch on a GDAC that changes.</summary>
public sealed class WatchTests
{
    private static readonly DateTime Yesterday = DateTime.UtcNow.Date.AddDays(-1);

    [Fact]
    public async Task A_running_watch_follows_new_replaced_and_revised_files_with_conditional_requests()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var reports = Fleet.Simulate(1, 4).ConvertAll(report => report with { Updated = Yesterday });
        reports[..3].ForEach(report => mirror.Add(report));
        await using var server = await WebServer.StartAsync(mirror.Root);
        var watch = site.Start("watch", "--source", server.Url, "--interval", "0.2s");
        await site.SettlesAsync(3);
        await Eventually.TrueAsync(
            () => Task.FromResult(server.Requests.Any(request => request.Status == 304)), () => "a conditional request");

        server.Inject(Mirror.WeeklyIndex, Enumerable.Repeat(WebServer.ErrorPage, 5));
        await watch.SaysAsync("web page in place of the index; will try again");
        mirror.Add(Saltier(reports[0]) with { DataMode = 'D' });
        mirror.Add(Saltier(reports[1]));
        mirror.Add(reports[3]);

        var expected = await Fleet.CheckAsync(mirror.Root);
        await Eventually.TrueAsync(async () => await site.ExportAsync() == expected, () => $"the new decisions: {site.Logs}");
        Assert.Single(server.Requests, request => request.Path.EndsWith("_003.nc", StringComparison.Ordinal));
        watch.Signal("TERM");
        Assert.Equal(0, (await watch.FinishAsync()).Status);
    }

    [Fact]
    public async Task A_watch_that_meets_a_real_float_newest_first_settles_on_the_decisions_of_check()
    {
        var gdac = Checkout.Shared("argo/gdac");
        var profiles = Path.Join(gdac, "dac/kordi/2901780/profiles");
        await using var site = new Site();

        // So small a backlog has cycles decided before their earlier ones are fetched.
        (await site.RunAsync("watch", "--source", gdac, "--once", "--since", "2000-01-01", "--float", "2901780", "--backlog", "8"))
            .Succeeded();

        Assert.Equal(await Fleet.CheckAsync(profiles), await site.ExportAsync());
        Assert.Equal(await Fleet.CheckAsync(profiles, "--levels"), await site.ExportAsync("--levels"));
    }

    [Theory]
    [InlineData("combined", 7)]
    [InlineData("paper", 2)]
    public async Task A_first_watch_takes_ten_days_and_the_earlier_cycles_that_the_model_looks_back_on(string model, int expected)
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var reports = Fleet.Simulate(3, 4);
        foreach (var (i, report) in reports.Index())
        {
            // The first float's last cycle is in the weekly index; the second's third is older, and only in the full one.
            var age = i switch { 3 => 0, 6 => 8, _ => 11 };
            mirror.Add(report with { Updated = Yesterday.AddDays(-age) }, isRecent: age == 0);
        }

        (await site.RunAsync("watch", "--source", mirror.Root, "--once", "--model", model)).Succeeded();

        var rows = (await site.ExportAsync()).Split('\n')[1..^1];
        var all = (await Fleet.CheckAsync(mirror.Root, "--model", model)).Split('\n');
        Assert.Equal(expected, rows.Length);
        Assert.Subset(all.ToHashSet(), rows.ToHashSet());
    }

    [Fact]
    public async Task A_stale_index_leads_to_the_D_file_and_to_a_renamed_centre_and_the_rename_fetches_nothing_again()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var reports = Fleet.Simulate(1, 3);
        var replaced = reports.ConvertAll(report => new FileInfo(mirror.Add(report, "kordi")))[0];
        replaced.MoveTo(Path.Join(replaced.DirectoryName, $"D{replaced.Name[1..]}"));
        Directory.Move(Path.Join(mirror.Root, "dac/kordi"), Path.Join(mirror.Root, "dac/kiost"));
        string[] watch = ["watch", "--source", mirror.Root, "--once", "--since", "2000-01-01"];

        Assert.Contains("fetched 3 files", (await site.RunAsync(watch)).Errors);
        reports.ForEach(report => mirror.Add(report, "kiost"));

        Assert.Contains("fetched 0 files; the store holds 3 decisions", (await site.RunAsync(watch)).Errors);
    }

    [Fact]
    public async Task A_file_that_is_new_to_the_index_is_taken_though_it_is_dated_before_the_watch_began()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var old = Fleet.Simulate(2, 1).ConvertAll(report => report with { Updated = Yesterday.AddDays(-100) });
        mirror.Add(old[0], isRecent: false);
        (await site.RunAsync("watch", "--source", mirror.Root, "--once")).Succeeded();

        var added = mirror.Add(old[1], isRecent: false);
        (await site.RunAsync("watch", "--source", mirror.Root, "--once")).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(added), await site.ExportAsync());
    }

    [Fact]
    public async Task A_file_that_is_listed_before_it_exists_is_fetched_later()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var file = mirror.Add(Fleet.Simulate(1, 1)[0]);
        File.Move(file, site.Folder["late.nc"]);
        string[] watch = ["watch", "--source", mirror.Root, "--once", "--since", "2000-01-01"];

        (await site.RunAsync(watch)).Succeeded();
        Assert.Equal(1, (int?)(await site.StatusAsync())["missing_files"]);
        File.Move(site.Folder["late.nc"], file);
        (await site.RunAsync(watch)).Succeeded();

        Assert.Equal((1, 0), (await site.CountDecisionsAsync(), (int?)(await site.StatusAsync())["missing_files"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_revision_is_taken_though_the_index_lists_it_before_the_file_changes(bool overHttp)
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var first = Fleet.Simulate(1, 1)[0] with { Updated = Yesterday };
        var file = mirror.Add(Saltier(first));
        File.Move(file, site.Folder["revised.nc"]);
        await File.WriteAllBytesAsync(file, ArgoFileWriter.Write([first]), TestContext.Current.CancellationToken);
        await using var server = await WebServer.StartAsync(mirror.Root);
        string[] watch = ["watch", "--source", overHttp ? server.Url : mirror.Root, "--once", "--model", "rtqc"];

        (await site.RunAsync(watch)).Succeeded();
        Assert.Equal(1, await site.CountDecisionsAsync());
        File.Move(site.Folder["revised.nc"], file, overwrite: true);
        (await site.RunAsync(watch)).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(file, "--model", "rtqc", "--levels"), await site.ExportAsync("--levels"));
        Assert.Contains("fetched 0 files", (await site.RunAsync(watch)).Errors);
    }

    [Fact]
    public async Task A_file_that_is_met_half_copied_is_read_again()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var report = Fleet.Simulate(1, 1)[0] with { Updated = Yesterday };
        var file = mirror.Add(report);
        var whole = ArgoFileWriter.Write([report]);
        await File.WriteAllBytesAsync(file, whole[..(whole.Length / 2)], TestContext.Current.CancellationToken);
        var watch = site.Start("watch", "--source", mirror.Root, "--interval", "0.2s", "--model", "rtqc");

        await watch.SaysAsync(Path.GetFileName(file));
        await File.WriteAllBytesAsync(file, whole, TestContext.Current.CancellationToken);

        await site.SettlesAsync(1);
        Assert.Equal(0, (int?)(await site.StatusAsync())["parked_files"]);
    }

    [Fact]
    public async Task A_watch_does_not_load_the_absent_files_that_are_not_due()
    {
        await using var site = new Site();
        var reports = Fleet.Simulate(2, 1).ConvertAll(report => report with { Updated = Yesterday });
        var other = new Mirror(site.Folder["other"]);
        File.Delete(other.Add(reports[0]));
        (await site.RunAsync("watch", "--source", other.Root, "--once", "--interval", "1d", "--model", "rtqc")).Succeeded();

        // Whatever loads this row now fails.
        await site.ExecuteAsync("UPDATE files SET reader_version = 'no number'");
        var mirror = new Mirror(site.Folder["gdac"]);
        var late = mirror.Add(reports[1]);
        File.Move(late, site.Folder["late.nc"]);
        await site.Start("watch", "--source", mirror.Root, "--interval", "0.2s").SaysAsync("not on the server");
        File.Move(site.Folder["late.nc"], late);

        await site.DecidesAsync(1);
    }

    [Fact]
    public async Task A_change_to_the_index_of_a_mirror_is_taken_without_a_copy_and_without_parsing_the_other_rows()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var old = Enumerable.Range(1, 5000).Select(cycle => $"aoml/1/profiles/R1_{cycle:000}.nc,,,,I,846,AO,20200101000000\n");
        mirror.FirstRows = $"a row that gets a warning\n{string.Concat(old)}";
        var reports = Fleet.Simulate(1, 3).ConvertAll(report => report with { Updated = Yesterday });
        mirror.Add(reports[0], isRecent: false);
        site.Environment["TMPDIR"] = site.Folder["no such folder"];
        var watch = site.Start("watch", "--source", mirror.Root, "--interval", "0.2s", "--reconcile-every", "0.2s", "--model", "rtqc");

        await site.DecidesAsync(1);
        mirror.Add(reports[1], isRecent: false);
        await site.DecidesAsync(2);
        mirror.Add(reports[2], isRecent: false);
        await site.DecidesAsync(3);

        Assert.Single(watch.Errors.Split('\n'), line => line.Contains("a row that gets a warning", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Neither_a_path_in_the_index_nor_a_redirect_leads_outside_the_source()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var reports = Fleet.Simulate(1, 3);
        var redirected = reports[..2].ConvertAll(report => mirror.Add(report))[1];
        await File.WriteAllBytesAsync(site.Folder["R1_001.nc"], ArgoFileWriter.Write([reports[2]]), TestContext.Current.CancellationToken);
        await using var source = await WebServer.StartAsync(site.Folder.Path);
        await using var elsewhere = await WebServer.StartAsync(site.Folder.Path);
        string[] paths = ["../../R1_001.nc", "aoml/../../../R1_001.nc", "%2e%2e/%2e%2e/R1_001.nc",
            @"..\..\R1_001.nc", site.Folder["R1_001.nc"], $"{elsewhere.Url}/R1_001.nc"];
        await File.AppendAllLinesAsync(
            Path.Join(mirror.Root, Mirror.FullIndex), paths.Select(path => $"{path},20200101000000,0,0,I,846,AO,20200101000000"),
            TestContext.Current.CancellationToken);
        source.Inject(Path.GetFileName(redirected), WebServer.Status(302, "Location", $"{elsewhere.Url}/R1_001.nc"));

        var remote = await site.RunAsync("replay", $"{source.Url}/gdac");
        var local = await site.RunAsync("replay", mirror.Root, "--index");

        Assert.All([remote, local], run => Assert.Equal(paths.Length, run.Errors.Split("not a row with the path").Length - 1));
        Assert.Contains("the server redirects to", remote.Errors);
        Assert.Empty(elsewhere.Requests);
        Assert.All(source.Requests, request => Assert.StartsWith("/gdac/", request.Path));
        Assert.Equal(2, await site.CountDecisionsAsync());
    }

    [Fact]
    public async Task An_outage_ends_a_replay_before_it_parks_the_whole_archive()
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        var files = Fleet.Simulate(1, 100).ConvertAll(report => mirror.Add(report));
        await using var server = await WebServer.StartAsync(mirror.Root);
        files[5..].ForEach(file => server.Inject(Path.GetFileName(file), WebServer.Status(403)));

        var replay = await site.RunAsync("replay", server.Url);

        Assert.Equal((1, 5), (replay.Status, await site.CountDecisionsAsync()));
        Assert.Contains("10 files in a row could not be fetched", replay.Errors);
        Assert.InRange((int?)(await site.StatusAsync())["parked_files"] ?? 0, 10, 50);
    }

    private static ProfileReport Saltier(ProfileReport report) =>
        report with
        {
            Updated = report.Updated.AddHours(1),
            Profile = report.Profile with { Psal = [.. report.Profile.Psal.Select(psal => psal + 0.4f)] }
        };
}

using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

/// <summary>Replays of the real GDAC tree from servers on loopback.</summary>
public sealed class GdacTests
{
    private const string Float = "2901623";
    private const string PackedIndex = $"{Mirror.FullIndex}.gz";

    private static string Root => Checkout.Shared("argo/gdac");

    [Fact]
    public async Task Passing_faults_over_HTTP_change_nothing_and_the_client_is_polite()
    {
        var files = Listed(row => row[0].Contains(Float, StringComparison.Ordinal));
        await using var server = await WebServer.StartAsync(Root);
        server.Inject(PackedIndex, WebServer.ErrorPage, WebServer.CutOff(Path.Join(Root, PackedIndex), false),
            WebServer.CutOff(Path.Join(Root, PackedIndex), true));
        server.Inject(Path.GetFileName(files[0]), WebServer.ErrorPage);
        server.Inject(Path.GetFileName(files[1]), WebServer.CutOff(files[1], true), WebServer.CutOff(files[1], false));
        server.Inject(Path.GetFileName(files[2]), WebServer.Status(500), WebServer.Status(429, "Retry-After", "2"));
        await using var site = new Site();

        (await site.RunAsync("replay", server.Url, "--float", Float)).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(files), await site.ExportAsync());
        Assert.All(server.Requests, request => Assert.StartsWith("argoqc/", request.UserAgent));
        var throttled = server.Requests.Where(
            request => request.Path.EndsWith(Path.GetFileName(files[2]), StringComparison.Ordinal)).ToList();
        Assert.Equal([500, 429, 200], throttled.Select(request => request.Status));
        Assert.True(throttled[2].Began - throttled[1].Began >= TimeSpan.FromSeconds(1.9), "Retry-After must be honoured.");
        Assert.InRange(server.Requests.DistinctBy(request => request.Connection).Count(), 1, 6);
    }

    [Fact]
    public async Task Lasting_faults_park_only_their_files_and_retry_completes_the_replay()
    {
        var files = Listed(row => row[0].Contains(Float, StringComparison.Ordinal));
        await using var server = await WebServer.StartAsync(Root);
        server.Inject(PackedIndex, WebServer.Status(404));
        server.Inject(Mirror.FullIndex, WebServer.CutOff(Path.Join(Root, Mirror.FullIndex), false));
        server.Inject(Path.GetFileName(files[0]), Enumerable.Repeat(WebServer.ErrorPage, 5));
        server.Inject(Path.GetFileName(files[1]), WebServer.Status(404));
        server.Inject($"D{Path.GetFileName(files[1])[1..]}", WebServer.Status(404));
        await using var site = new Site();

        var replay = await site.RunAsync("replay", server.Url, "--float", Float);

        Assert.Equal(1, replay.Status);
        Assert.Contains($"{Path.GetFileName(files[0])}: the server sent a web page", replay.Errors);
        Assert.Contains($"{Path.GetFileName(files[1])}: listed in the index, but not on the server", replay.Errors);
        Assert.Equal(await Fleet.CheckAsync(files[2..]), await site.ExportAsync());
        (await site.RunAsync("retry")).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(files), await site.ExportAsync());
    }

    [Fact]
    public async Task A_real_FTP_server_serves_a_replay_and_a_watch()
    {
        using var probe = new Tool("sh", ["-c", "/usr/bin/python3 -c 'import pyftpdlib'"]);
        Prerequisite.Require(
            !OperatingSystem.IsWindows() && (await probe.FinishAsync()).Status == 0, "needs the package python3-pyftpdlib");
        var port = Ports.Free();
        using var server = new Tool(
            "/usr/bin/python3", ["-m", "pyftpdlib", "-i", "127.0.0.1", "-p", $"{port}", "-d", Path.Join(Root, "..")]);
        await server.SaysAsync("starting FTP server");
        await using var site = new Site();
        var source = $"ftp://127.0.0.1:{port}/gdac";

        (await site.RunAsync("replay", source, "--dac", "NM,kiost")).Succeeded();
        Assert.Equal(await Fleet.CheckAsync(Listed(row => row[0].Split('/')[0] is "nmdis" or "kordi")), await site.ExportAsync());

        string[] watch = ["watch", "--source", source, "--once", "--since", "2023-04-01", "--float", "6903247"];
        Assert.Contains("R6903247_371D.nc: listed in the index, but not on the server", (await site.RunAsync(watch)).Errors);
        (await site.RunAsync(watch)).Succeeded();
        Assert.Single(server.Errors.Split('\n'),
            line => line.Contains("RETR", StringComparison.Ordinal) && line.Contains(Mirror.WeeklyIndex, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_mirror_is_filtered_by_date_and_by_a_region_across_the_date_line()
    {
        var files = Listed(row => row[1].StartsWith("200509", StringComparison.Ordinal)
            && double.Parse(row[2]) < 0 && double.Parse(row[3]) is > 150 or < -150);
        await using var site = new Site();

        (await site.RunAsync(
            "replay", Root, "--index", "--from", "2005-09-01", "--to", "2005-09-30", "--region", "150,-90,-150,0")).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(files), await site.ExportAsync());
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("/pub", true)]
    [InlineData("/pub/idx", true)]
    [InlineData("", true)]
    public async Task The_S3_mirror_is_read_from_any_of_its_roots(string below, bool overHttp)
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["bucket/pub"]);
        string[] files = [.. Fleet.Simulate(1, 3).Select(report => mirror.Add(report))];
        var indexes = Directory.CreateDirectory(Path.Join(mirror.Root, "idx")).FullName;
        File.Move(Path.Join(mirror.Root, Mirror.FullIndex), Path.Join(indexes, Mirror.FullIndex));
        File.Move(Path.Join(mirror.Root, Mirror.WeeklyIndex), Path.Join(indexes, Mirror.WeeklyIndex));
        await using var server = await WebServer.StartAsync(site.Folder["bucket"]);
        var source = (overHttp ? server.Url : site.Folder["bucket"]) + below;

        (await site.RunAsync("watch", "--source", source, "--once", "--since", "1990-01-01")).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(files), await site.ExportAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_mirror_may_have_the_centres_folders_beside_its_indexes(bool overHttp)
    {
        await using var site = new Site();
        var mirror = new Mirror(site.Folder["gdac"]);
        string[] files = [.. Fleet.Simulate(1, 3).Select(report => mirror.Add(report))];
        var centres = Path.Join(mirror.Root, "dac");
        File.Move(Path.Join(mirror.Root, Mirror.FullIndex), Path.Join(centres, Mirror.FullIndex));
        await using var server = await WebServer.StartAsync(centres);

        (await site.RunAsync("watch", "--source", overHttp ? server.Url : centres, "--once", "--since", "1990-01-01")).Succeeded();

        Assert.Equal(await Fleet.CheckAsync(files), await site.ExportAsync());
    }

    private static string[] Listed(Func<string[], bool> isWanted) =>
        [.. File.ReadLines(Path.Join(Root, Mirror.FullIndex)).Skip(9).Select(line => line.Split(','))
            .Where(isWanted).Select(row => Path.Join(Root, "dac", row[0]))];
}

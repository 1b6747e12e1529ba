using System.Net;
using System.Net.Http.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;
using static ArgoQc.Portal.Tests.RunningPortal;

namespace ArgoQc.Portal.Tests;

/// <summary>From a review in the API to the flagged file.</summary>
public sealed class ReviewedFileTests : IDisposable
{
    private const string First = "/api/profiles/9900001/1/A/0";

    private readonly RunningPortal _portal = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _portal.Dispose();

    [Fact]
    public async Task The_demo_drift_goes_from_the_queue_through_one_range_review_to_flagged_files()
    {
        const string Drifting = "9900009";
        await Peer.RequirePythonAsync("netCDF4");
        (await Tool.RunAsync("demo", "--keep", _portal.Folder["demo"])).Succeeded();
        Directory.Move(_portal.Folder["demo/store"], _portal.Folder["store"]);
        await _portal.StartAsync();
        var alert = Rows((await _portal.GetAsync("/api/queue/floats"))["items"])[0]["alert"];
        var onset = (int?)alert?["first_cycle"] ?? 0;
        Assert.Equal($"{Drifting} drift", $"{alert?["platform"]} {alert?["fault"]}");

        await _portal.PostAsync($"/api/floats/{Drifting}/range-reviews", new { parameter = "psal", flag = 4, first_cycle = onset });
        await _portal.RunAsync(
            "export", "--float", Drifting, "--source", _portal.Folder["demo/profiles"], "--write", _portal.Folder["out"]);

        Assert.DoesNotContain(Drifting, $"{await _portal.GetAsync("/api/queue/floats")}");
        Assert.Equal(30, Directory.GetFiles(_portal.Folder["out"]).Length);
        Assert.Matches("^PSAL_QC 1+$", (await ReadAsync($"R{Drifting}_{onset - 1:000}.nc"))[0]);
        var last = await ReadAsync($"R{Drifting}_030.nc");
        Assert.Matches("^PSAL_QC 4+$", last[0]);
        Assert.Contains(last, record => record.StartsWith("AQC PSAL combined-", StringComparison.Ordinal));
        Assert.Contains($"AQCR PSAL review by {Environment.UserName}", last);
    }

    [Fact]
    public async Task A_lowered_flag_and_the_flags_of_position_and_date_reach_the_file_and_the_tables()
    {
        await Peer.RequirePythonAsync("netCDF4");
        var report = Sound(1)[0];
        var flags = LevelFlags.From(_ => [.. Enumerable.Repeat(Flag.Good, report.Profile.Levels)]);
        flags.Psal.AsSpan(1, 3).Fill(Flag.Bad);
        await ReplayAsync(report with { Flags = flags });

        await _portal.PostAsync(
            $"{First}/reviews", new { changes = new[] { new { parameter = "psal", first_level = 1, last_level = 2, flag = 1 } } });
        var review = await _portal.PostAsync($"{First}/reviews", new { position_qc = 4, time_qc = 3 });
        var coriolis = await _portal.RunAsync(
            "export", "--format", "coriolis", "--source", _portal.Folder["in"], "--write", _portal.Folder["out"]);

        var file = await ReadAsync("1.nc");
        Assert.Matches("^PSAL_QC 11141+$", file[0]);
        Assert.Equal(["POSITION_QC 4", "JULD_QC 3"], file[1..3]);
        Assert.Equal(["AQCR PSAL", "AQCR DAT$", "AQCR POS$"], file[3..].Select(record => record[..9]));
        Assert.Matches(@",PSAL,[\d.]+,[\d.]+,4,1,.*,2,3,1", coriolis);
        var row = Assert.Single(await _portal.ExportAsync());
        Assert.Equal("bad 4 3", $"{review["decision"]} {row["review_position_qc"]} {row["review_time_qc"]}");
    }

    [Fact]
    public async Task A_file_that_changed_since_its_decision_is_named_and_left_out()
    {
        var reports = Sound(2);
        await ReplayAsync(reports);
        reports[1].Profile.Psal[5] += 0.001f;
        Save(reports[1]);

        var result = await Tool.RunAsync(
            ["export", "--source", _portal.Folder["in"], "--write", _portal.Folder["out"], .. _portal.Options]);

        Assert.Equal(1, result.Status);
        Assert.Contains("2.nc: left out: 9900001 cycle 2A profile 0 has changed since the decision", result.Errors);
        Assert.Equal([_portal.Folder["out/1.nc"]], Directory.GetFiles(_portal.Folder["out"]));
    }

    [Fact]
    public async Task A_review_of_a_stale_revision_is_refused_and_one_without_a_revision_is_taken()
    {
        var report = Sound(1)[0];
        await ReplayAsync(report);
        var seen = $"{(await _portal.GetAsync(First))["revision"]}";
        var floatSeen = $"{(await _portal.GetAsync("/api/floats/9900001"))["revision"]}";
        report.Profile.Temp[5] += 0.001f;
        Save(report with { Updated = report.Updated.AddDays(1) });
        await _portal.RunAsync("replay", _portal.Folder["in"]);

        using var stale = await _portal.Http.PostAsJsonAsync($"{First}/reviews", new { decision = "bad", revision = seen }, Token);
        using var staleRange = await _portal.Http.PostAsJsonAsync(
            "/api/floats/9900001/range-reviews", new { parameter = "psal", flag = 4, first_cycle = 1, revision = floatSeen }, Token);

        Assert.Equal((HttpStatusCode.Conflict, HttpStatusCode.Conflict), (stale.StatusCode, staleRange.StatusCode));
        Assert.Contains("Your review was not saved", await stale.Content.ReadAsStringAsync(Token));
        Assert.Null(Assert.Single(await _portal.ExportAsync())["review"]);

        // Of several reviewers who saw the same page, one wins.
        var current = new { decision = "bad", revision = $"{(await _portal.GetAsync(First))["revision"]}" };
        var rivals = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => _portal.Http.PostAsJsonAsync($"{First}/reviews", current, Token)));
        Assert.Single(rivals, answer => answer.StatusCode == HttpStatusCode.Created);
        Assert.Equal("good", $"{(await _portal.PostAsync($"{First}/reviews", new { decision = "good" }))["decision"]}");
    }

    [Fact]
    public async Task A_section_is_blank_where_levels_are_missing()
    {
        var report = Sound(1)[0];
        var profile = report.Profile;
        float[] psal = [.. profile.Psal.Select((value, level) => profile.Pres[level] is > 810 and < 1490 ? float.NaN : value)];
        await ReplayAsync(report with { Profile = profile with { Psal = psal } });

        var sections = (await _portal.GetAsync("/api/floats/9900001"))["sections"];

        var blank = Rows(sections?["pres"]).Zip(Rows(sections?["psal"]))
            .Where(row => row.Second[0] is null).Select(row => (double)row.First);
        Assert.Equal((825, 1450), (blank.Min(), blank.Max()));
        Assert.DoesNotContain(Rows(sections?["temp"]), row => row[0] is null);
    }

    private static ProfileReport[] Sound(int cycles) =>
        [.. FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = cycles, FaultShare = 0 }).Select(profile => profile.Report)];

    private void Save(ProfileReport report)
    {
        Directory.CreateDirectory(_portal.Folder["in"]);
        File.WriteAllBytes(_portal.Folder[$"in/{report.Key.Cycle}.nc"], ArgoFileWriter.Write([report]));
    }

    private async Task ReplayAsync(params ProfileReport[] reports)
    {
        Array.ForEach(reports, Save);
        await _portal.RunAsync("replay", _portal.Folder["in"]);
        await _portal.StartAsync();
    }

    private async Task<string[]> ReadAsync(string copy) =>
        (await Peer.PythonAsync("Portal.Tests/flags_and_history.py", _portal.Folder[$"out/{copy}"])).Trim().Split('\n');
}

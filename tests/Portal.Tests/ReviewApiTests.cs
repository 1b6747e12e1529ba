using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using static ArgoQc.Portal.Tests.RunningPortal;

namespace ArgoQc.Portal.Tests;

public sealed class ReviewApiTests
{
    private const string First = "/api/profiles/9900001/1/A/0";
    private const string Float = "/api/floats/9900001";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Two_reviewers_who_save_and_undo_at_once_on_PostgreSQL_leave_what_stands_and_no_more()
    {
        const int Rounds = 8;
        await using var servers = Servers.Create();
        using var portal = await new RunningPortal { Options = ["--database", await servers.CreateDatabaseAsync()] }.StartAsync();
        await portal.RunAsync("replay", SoundFloat(portal));
        async Task SaveAndUndoAsync(string path, string kind, object review)
        {
            for (var round = 0; round < Rounds; round++)
            {
                var saved = await portal.PostAsync($"{path}/{kind}", review);
                (await portal.Http.DeleteAsync($"/api/{kind}/{saved["id"]}", Token)).EnsureSuccessStatusCode();
            }
        }

        var kept = await portal.PostAsync($"{First}/reviews", Change("pres", flag: 2));
        await Task.WhenAll(
            SaveAndUndoAsync(First, "reviews", Change("temp", flag: 4)),
            SaveAndUndoAsync(Float, "range-reviews", new { parameter = "psal", flag = 4, first_cycle = 1 }));

        var profile = await portal.GetAsync(First);
        Assert.Equal(1 + (2 * Rounds), Rows(profile["reviews"]).Count);
        Assert.Equal($"{kept["flags"]}", $"{profile["final_flags"]}");
        Assert.Equal(["good", null, null], (await portal.ExportAsync()).Select(row => (string?)row["review"]));

        // Of a save and an undoing from the same page, one wins.
        var answers = await Task.WhenAll(
            portal.Http.DeleteAsync($"/api/reviews/{kept["id"]}?revision={profile["revision"]}", Token),
            portal.Http.PostAsJsonAsync($"{First}/reviews", new { decision = "bad", revision = $"{profile["revision"]}" }, Token));
        Assert.Single(answers, answer => answer.StatusCode == HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task A_repeated_request_stores_one_review_whose_row_says_what_it_changed()
    {
        using var portal = await new RunningPortal().StartAsync();
        await portal.RunAsync("replay", SoundFloat(portal));
        var request = new { id = Guid.NewGuid(), position_qc = 4, revision = $"{(await portal.GetAsync(First))["revision"]}" };
        await Task.WhenAll(portal.PostAsync($"{First}/reviews", request), portal.PostAsync($"{First}/reviews", request));
        await portal.PostAsync($"{First}/reviews", Change("temp", flag: 3));

        var reviews = Rows((await portal.GetAsync(First))["reviews"]);

        Assert.Equal(
            ["temp 0 1>3, psal 0 1>3", "position  1>4"],
            reviews.Select(review => string.Join(", ", Rows(review["changes"]).Select(
                change => $"{change["parameter"]} {change["first_level"]} {change["old_flag"]}>{change["new_flag"]}"))));
    }

    [Fact]
    public async Task A_good_range_on_a_real_float_says_what_it_lowers_and_passes_no_later_cycle_and_no_zero()
    {
        using var portal = await new RunningPortal().StartAsync();
        var files = Directory.GetFiles(Checkout.Shared("argo/gdac/dac/incois/2902269/profiles"), "R*.nc").Order().ToList();
        var later = files.FindIndex(file => file.EndsWith("_056.nc", StringComparison.Ordinal));
        await portal.RunAsync(["replay", .. files[(later - 8)..later]]);
        var before = await portal.ExportAsync("--levels", "--final");
        var preview = await portal.GetAsync("/api/floats/2902269/range-reviews/preview?parameter=psal&flag=1&first_cycle=1");

        await portal.PostAsync("/api/floats/2902269/range-reviews", new { parameter = "psal", flag = 1, first_cycle = 1 });
        await portal.RunAsync(["replay", .. files[later..]]);

        static int Final(JsonNode level) => (int?)level["final_psal_qc"] ?? 0;
        var levels = await portal.ExportAsync("--levels", "--final");
        var lowered = before.Zip(levels).Count(pair => Final(pair.Second) < Final(pair.First));
        Assert.InRange(lowered, 1, int.MaxValue);
        Assert.Equal(lowered, (int?)preview["lowered_values"]);
        Assert.All(levels[before.Count..], level => Assert.True(Final(level) >= (int?)level["psal_qc"] && level["reviewer"] is null));
        Assert.Equal([4], levels.Where(level => (double?)level["psal"] == 0).Select(Final).Distinct());
    }

    [Fact]
    public async Task Changes_come_in_pages_and_as_export_gives_them()
    {
        using var portal = await new RunningPortal().StartAsync();
        await portal.RunAsync("replay", SoundFloat(portal));
        var first = await portal.GetAsync("/api/changes?after=0&limit=2");
        var second = await portal.GetAsync($"/api/changes?after={first["next"]}&limit=2");
        Assert.Equal([1, 2, 3], Rows(first["items"]).Concat(Rows(second["items"])).Select(row => (int?)row["cycle"]));
        Assert.Null(second["next"]);
        var seen = $"{Rows(second["items"])[^1]["change"]}";

        await portal.PostAsync($"{First}/reviews", new { decision = "bad" });

        var item = Assert.Single(Rows((await portal.GetAsync($"/api/changes?after={seen}"))["items"]));
        var row = Assert.Single(await portal.ExportAsync("--after", seen, "--final"));
        Assert.Equal(("1", "bad"), ($"{row["cycle"]}", $"{row["final_decision"]}"));
        Assert.All(["cycle", "model", "final_decision", "change"], name => Assert.Equal($"{row[name]}", $"{item[name]}"));
        Assert.Empty(await portal.ExportAsync("--since", "2100-01-01"));
        Assert.Equal(3, Rows((await portal.GetAsync("/api/changes?since=2000-01-01T00:00:00Z"))["items"]).Count);
    }

    private static object Change(string parameter, int flag) =>
        new { changes = new[] { new { parameter, first_level = 0, last_level = 1, flag } } };

    private static string SoundFloat(RunningPortal portal)
    {
        var fleet = Simulation.FleetSimulator.Simulate(new() { Floats = 1, Cycles = 3, FaultShare = 0 });
        File.WriteAllBytes(portal.Folder["float.nc"], Simulation.ArgoFileWriter.Write([.. fleet.Select(profile => profile.Report)]));
        return portal.Folder["float.nc"];
    }
}

using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ArgoQc.TestServers;
using static ArgoQc.Portal.Tests.RunningPortal;

namespace ArgoQc.Portal.Tests;

public sealed class CalibrationApiTests
{
    private const string Float = "/api/floats/9900001";
    private const string Reviews = $"{Float}/calibration-reviews";
    private const int Cycles = 30;
    private const int Onset = 21;
    private const float Offset = 0.2f;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_accepted_calibration_keeps_its_numbers_gives_way_to_a_later_one_and_is_undone_whole(bool onPostgres)
    {
        await using var servers = onPostgres ? Servers.Create() : null;
        using var portal = servers is null ? new RunningPortal() : new() { Options = ["--database", await servers.CreateDatabaseAsync()] };
        async Task<List<JsonNode>> CalibrateAsync() => Rows(JsonNode.Parse(await portal.RunAsync("calibrate", "--format", "json")));
        async Task<JsonNode> LastProfileAsync() => await portal.GetAsync($"/api/profiles/9900001/{Cycles}/A/0");
        async Task<int> WaitingAlertsAsync() =>
            Rows((await portal.GetAsync("/api/queue/floats"))["items"]).Count(row => row["alert"] is not null);
        Task<JsonNode> AcceptAsync(string verdict) => portal.PostAsync(
            Reviews, new { breaks = (int[])[Onset], verdicts = new Dictionary<int, string> { [Onset] = verdict }, note = "jumped" });

        await portal.RunAsync("replay", portal.WriteSaltyFleet(floats: 1, Cycles, cycle => cycle >= Onset, Offset));
        await portal.StartAsync();
        var revision = $"{(await portal.GetAsync(Float))["revision"]}";
        Assert.Equal(1, await WaitingAlertsAsync());

        var corrected = await AcceptAsync("correct");
        var accepted = await CalibrateAsync();
        Assert.InRange((double?)accepted[^1]["psal_correction"] ?? 0, -Offset - 0.05, -Offset + 0.05);
        Assert.Equal(0, await WaitingAlertsAsync());
        using var stale = await portal.Http.PostAsJsonAsync(Reviews, new { revision }, Token);
        Assert.Equal(HttpStatusCode.Conflict, stale.StatusCode);
        using var part = await portal.Http.DeleteAsync($"/api/reviews/{(await LastProfileAsync())["reviews"]?[0]?["id"]}", Token);
        Assert.Equal(HttpStatusCode.Conflict, part.StatusCode);

        var rejected = await AcceptAsync("reject");
        Assert.Matches("^4+$", $"{(await LastProfileAsync())["final_flags"]?["psal"]}");
        var left = await AcceptAsync("none");
        Assert.Equal("good", $"{(await LastProfileAsync())["final_decision"]}");
        foreach (var later in (JsonNode[])[left, rejected])
        {
            (await portal.Http.DeleteAsync($"/api/calibration-reviews/{later["id"]}", Token)).EnsureSuccessStatusCode();
        }

        // More cycles would change the fit, but not what was accepted.
        await portal.RunAsync("replay", portal.WriteSaltyFleet(floats: 1, Cycles + 3, cycle => cycle >= Onset, Offset));
        var longer = await CalibrateAsync();
        static string Numbers(JsonNode row) => $"{row["psal_correction"]} {row["psal_correction_error"]} {row["segment"]} {row["verdict"]}";
        Assert.Equal(accepted.Select(Numbers), longer.Take(Cycles).Select(Numbers));
        Assert.Equal(3, (int?)longer[^1]["segment"]);
        Assert.Equal(1, await WaitingAlertsAsync());

        (await portal.Http.DeleteAsync($"/api/calibration-reviews/{corrected["id"]}", Token)).EnsureSuccessStatusCode();
        Assert.All(await portal.ExportAsync(), row => Assert.Null(row["review"]));
        Assert.Equal("jumped", $"{(await portal.GetAsync($"/api/calibration-reviews/{corrected["id"]}"))["note"]}");
    }
}

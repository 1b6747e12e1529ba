using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ArgoQc.Contracts;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.Storage;
using ArgoQc.TestServers;
using ArgoQc.TestSupport;
using MassTransit;
using static ArgoQc.Portal.Tests.RunningPortal;

namespace ArgoQc.Portal.Tests;

public sealed class ApiTests
{
    private const string First = "/api/profiles/9900001/1/A/0";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_queue_and_the_counts_agree_with_export()
    {
        using var portal = await new RunningPortal().StartAsync();
        await portal.RunAsync("replay", portal.WriteFleet(4, 20));
        await AssertViewsAsync(portal);
    }

    [Fact]
    public async Task On_PostgreSQL_they_do_too_and_a_review_and_its_undoing_go_out_on_RabbitMQ()
    {
        await using var servers = Servers.Create();
        await servers.StartAsync(Service.Broker);
        var database = await servers.CreateDatabaseAsync();
        using var portal = await new RunningPortal { Options = ["--database", database] }.StartAsync("--broker", servers.BrokerUrl);
        await portal.RunAsync("replay", portal.WriteFleet(4, 20));
        await AssertViewsAsync(portal);
        var heard = new ConcurrentQueue<ProfileReviewed>();
        var subscriber = Bus.Factory.CreateUsingRabbitMq(bus =>
        {
            bus.Host(new Uri(servers.BrokerUrl));
            bus.ReceiveEndpoint(queue => queue.Handler<ProfileReviewed>(context => Task.Run(() => heard.Enqueue(context.Message))));
        });
        await subscriber.StartAsync(Token);

        var id = (Guid?)(await portal.PostAsync("/api/profiles/9900002/3/A/0/reviews", new { decision = "suspect" }))["id"];
        await Eventually.TrueAsync(
            () => Task.FromResult(heard.Any(review => review.ReviewId == id && review.Decision == "suspect")), () => "the review");
        (await portal.Http.DeleteAsync($"/api/reviews/{id}", Token)).EnsureSuccessStatusCode();
        await Eventually.TrueAsync(
            () => Task.FromResult(heard.Any(review => review.ReviewId == id && review.UndoneBy is not null)), () => "its undoing");
        await subscriber.StopAsync(Token);
    }

    [Fact]
    public async Task A_review_shows_in_export_survives_rescoring_and_gives_way_to_the_one_before_when_undone()
    {
        using var portal = await new RunningPortal().StartAsync();
        await portal.RunAsync("replay", portal.WriteFleet(1, 3));
        await portal.PostAsync($"{First}/reviews", new { decision = "good" });

        var change = new { parameter = "psal", first_level = 2, last_level = 4, flag = 4 };
        var second = await portal.PostAsync($"{First}/reviews", new { changes = new[] { change }, note = "=fouling" });
        await portal.RunAsync("replay", "--model", "paper", "--false-alarm-rate", "0.1");

        var row = (await portal.ExportAsync())[0];
        Assert.Equal(("bad", Environment.UserName, "=fouling"), ($"{row["review"]}", $"{row["reviewer"]}", $"{row["review_note"]}"));
        Assert.StartsWith("paper", $"{row["model"]}");
        Assert.Equal("1144411", string.Concat((await portal.ExportAsync("--levels")).Take(7).Select(level => level["review_psal_qc"])));
        Assert.Matches(@"9900001,1,.*,PSAL,[\d.]+,[\d.]+,0,4,.*,3,5,1", await portal.RunAsync("export", "--format", "coriolis"));
        Assert.DoesNotContain(",=fouling", await portal.RunAsync("export", "--format", "csv"));

        (await portal.Http.DeleteAsync($"/api/reviews/{second["id"]}", Token)).EnsureSuccessStatusCode();
        Assert.Equal(["good", null, null], (await portal.ExportAsync()).Select(profile => (string?)profile["review"]));
    }

    [Fact]
    public async Task Accepting_a_bad_profile_that_has_no_flag_4_keeps_the_decision_and_the_flags()
    {
        var reports = Directory.GetFiles(Checkout.Shared("argo/gdac/dac/csiro/5900865/profiles")).Order().Take(12)
            .Select(file => ProfileReader.Read(file, File.ReadAllBytes(file)).Reports[0]).ToList();
        using var portal = await new RunningPortal().StartAsync();
        reports[10] = reports[10] with { Profile = reports[10].Profile with { Latitude = 95 } };
        var saltier = reports[11].Profile with { Psal = [.. reports[11].Profile.Psal.Select(psal => psal + 0.1f)] };
        reports[11] = reports[11] with { Profile = saltier };
        await File.WriteAllBytesAsync(portal.Folder["float.nc"], ArgoQc.Simulation.ArgoFileWriter.Write(reports), Token);
        await portal.RunAsync("replay", portal.Folder["float.nc"]);
        var rows = (await portal.ExportAsync())[10..];
        Assert.Equal(["bad position", "bad salinity_offset"], rows.Select(row => $"{row["decision"]} {row["fault"]}"));

        foreach (var path in rows.Select(row => $"/api/profiles/{Name(row)}"))
        {
            var review = await portal.PostAsync($"{path}/reviews", new { });

            Assert.Equal("bad", $"{review["decision"]}");
            Assert.Equal($"{(await portal.GetAsync(path))["model_flags"]}", $"{review["flags"]}");
            Assert.DoesNotContain('4', $"{review["flags"]}");
        }
    }

    [Fact]
    public async Task A_failed_test_that_the_model_overruled_is_marked()
    {
        const long GlobalRange = 1 << 6;
        const long DensityInversion = 1 << 14;
        using var portal = await new RunningPortal().StartAsync();
        await portal.RunAsync("replay", portal.WriteFleet(1, 1));
        await using var store = Store.Open(portal.Folder["store"], null, _ => { });
        await store.Database.WriteAsync(
            session => session.ExecuteAsync(
                "UPDATE decisions SET tests_failed = @failed, tests_overruled = @overruled",
                new { Failed = GlobalRange | DensityInversion, Overruled = DensityInversion }),
            Token);

        var failed = Rows((await portal.GetAsync(First))["failed_tests"]);

        Assert.Equal(["6 false", "14 true"], failed.Select(test => $"{test["number"]} {test["overruled"]}"));
    }

    [Fact]
    public async Task Reviews_become_labels_unless_there_are_delayed_mode_flags()
    {
        using var portal = await new RunningPortal().StartAsync();
        var reviewed = ArgoQc.Simulation.FleetSimulator.Simulate(new() { Floats = 1, Cycles = 5, FaultShare = 0, DelayedMode = true });
        await File.WriteAllBytesAsync(
            portal.Folder["delayed.nc"], ArgoQc.Simulation.ArgoFileWriter.Write([.. reviewed.Select(profile => profile.Report)]), Token);
        await portal.RunAsync("replay", portal.WriteFleet(1, 30), portal.Folder["delayed.nc"]);
        foreach (var cycle in Enumerable.Range(1, 25))
        {
            await portal.PostAsync($"/api/profiles/9900001/{cycle}/A/0/reviews", new { decision = cycle <= 12 ? "bad" : "good" });
        }

        var model = JsonNode.Parse(
            await portal.RunAsync("train", "--method", "paper", "--order", "2", "--force", "--format", "json"))?["model"];

        var learnt = JsonNode.Parse(await portal.RunAsync("models", "show", $"{model}", "--format", "json"))?["trained_on"];
        Assert.Equal((25, 12 - 5), ((int?)learnt?["profiles"], (int?)learnt?["bad_profiles"]));
    }

    [Fact]
    public async Task An_upload_gets_the_decisions_of_check_as_a_body_or_a_form_and_nothing_is_kept()
    {
        using var portal = await new RunningPortal().StartAsync();
        var file = portal.WriteFleet(2, 6);
        var bytes = await File.ReadAllBytesAsync(file, Token);
        var expected = Rows(JsonNode.Parse((await Tool.RunAsync("check", file, "--format", "json")).Output));

        foreach (var content in (HttpContent[])[new ByteArrayContent(bytes),
            new MultipartFormDataContent { { new ByteArrayContent(bytes), "file", "fleet.nc" } }])
        {
            var answer = await (await portal.Http.PostAsync("/api/check", content, Token)).Content.ReadFromJsonAsync<JsonNode>(Token);
            Assert.Equal(expected.Select(Verdict), Rows(answer?["profiles"]).Select(Verdict));
        }

        Assert.Empty(await portal.ExportAsync());

        static string Verdict(JsonNode row) => $"{Name(row)} {row["decision"]} {(double?)row["score"]:F6} {row["reason"]}";
    }

    [Fact]
    public async Task Every_route_is_described_and_every_mistake_gets_problem_details()
    {
        using var portal = await new RunningPortal().StartAsync();
        await portal.RunAsync("replay", portal.WriteFleet(1, 1));
        (string Method, string Path, string? Body, int Status)[] mistakes =
        [
            ("GET", "/api/nothing", null, 404), ("GET", "/api/floats/0", null, 404), ("GET", "/api/profiles/1/1/X/0", null, 400),
            ("GET", "/api/queue?limit=0", null, 400), ("GET", "/api/queue?after=%00", null, 400),
            ("GET", "/api/queue?from=soon", null, 400), ("GET", "/api/queue?fault=gremlin", null, 400),
            ("POST", $"{First}/reviews", "{", 400), ("POST", $"{First}/reviews", """{"decison":"good"}""", 400),
            ("POST", $"{First}/reviews", """{"decision":"unscored"}""", 400), ("POST", $"{First}/reviews", """{"changes":[null]}""", 400),
            ("POST", $"{First}/reviews", """{"changes":[{"parameter":"temp","first_level":0,"last_level":9999,"flag":4}]}""", 400),
            ("POST", "/api/models/rollback", null, 409), ("POST", "/api/models/none/promote", null, 404),
            ("POST", "/api/check", "nonsense", 422), ("POST", $"{First}/reviews", """{"position_qc":9}""", 400),
            ("POST", "/api/floats/0/range-reviews", """{"parameter":"psal","flag":4,"first_cycle":1}""", 404),
            ("POST", "/api/floats/9900001/range-reviews", """{"parameter":"psal","flag":4,"first_cycle":2,"last_cycle":1}""", 400),
            ("GET", "/api/queue/floats?offset=-1", null, 400), ("POST", "/api/floats/0/calibration-reviews", "{}", 404),
            ("GET", "/api/floats/9900001/calibration?breaks=soon", null, 400),
            ("GET", "/api/floats/9900001/calibration?verdicts=1:mend", null, 400),
            ("POST", "/api/floats/9900001/calibration-reviews", """{"breaks":[9999]}""", 400),
        ];

        foreach (var (method, path, body, status) in mistakes)
        {
            using var request = new HttpRequestMessage(new HttpMethod(method),
                path)
            { Content = body is null ? null : new StringContent(body, null, "application/json") };
            using var response = await portal.Http.SendAsync(request, Token);
            Assert.Equal((path, (HttpStatusCode)status, "application/problem+json"),
                (path, response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        }

        var described = (await portal.GetAsync("/openapi/v1.json"))["paths"]?.AsObject().Select(path => path.Key.Split('/')[2]).ToHashSet();
        Assert.Equal(
            [
                "alerts", "calibration-reviews", "changes", "check", "floats", "models", "overview", "profiles", "queue", "range-reviews",
                "reviews", "session", "status",
            ],
            described?.Order());
    }

    private static async Task AssertViewsAsync(RunningPortal portal)
    {
        var all = await portal.ExportAsync();
        var flagged = all.Where(row => $"{row["decision"]}" is "bad" or "suspect").OrderBy(row => (double?)row["score"]).ToList();
        var word = $"{flagged[0]["reason"]}"[..6].ToUpperInvariant();
        var day = $"{flagged[1]["time"]}"[..10];
        await portal.PostAsync($"/api/profiles/{Name(flagged[2])}/reviews", new { });
        Assert.True(flagged.Count > 7);
        Assert.True(flagged.DistinctBy(row => $"{row["fault"]}").Count() > 1);

        await AssertQueueAsync("", _ => true);
        await AssertQueueAsync("dac=ZZ&float=9900002", row => $"{row["platform"]}" == "9900002");
        await AssertQueueAsync("dac=aoml", _ => false);
        await AssertQueueAsync("decision=bad", row => $"{row["decision"]}" == "bad");
        await AssertQueueAsync($"fault={flagged[0]["fault"]}", row => $"{row["fault"]}" == $"{flagged[0]["fault"]}");
        await AssertQueueAsync($"from={day}&to={day}", row => $"{row["time"]}"[..10] == day);
        await AssertQueueAsync($"reason={word}", row => $"{row["reason"]}".Contains(word, StringComparison.OrdinalIgnoreCase));
        await AssertQueueAsync("reason=_%25'", _ => false);
        await AssertQueueAsync("reviewed=true", row => row == flagged[2]);
        await AssertQueueAsync("reviewed=false", row => row != flagged[2]);

        var overview = await portal.GetAsync("/api/overview");
        Assert.Equal(
            all.Count(row => $"{row["decision"]}" == "bad"), Rows(overview["counts"]).Sum(period => (int?)period["decisions"]?["bad"]));
        Assert.Equal(all.Select(Details).Order(), Rows(overview["recent"]).Select(Details).Order());
        Assert.Equal(Details(flagged[0]), Details((await portal.GetAsync($"/api/profiles/{Name(flagged[0])}"))["summary"] ?? ""));
        Assert.Contains(flagged, row => $"{row["tests_failed"]}".Length > 0);

        static string Details(JsonNode row) =>
            string.Join(',', DecisionDetails.Columns.Select(column => $"{row[column.Name]}").Prepend(Name(row)));

        async Task AssertQueueAsync(string filters, Func<JsonNode, bool> isExpected)
        {
            var listed = new List<JsonNode>();
            for (var after = ""; after is not null;)
            {
                var page = await portal.GetAsync($"/api/queue?limit=7&after={after}&{filters}");
                listed.AddRange(Rows(page["items"]));
                after = (string?)page["next"];
            }

            Assert.Equal(flagged.Where(isExpected).Select(Name).Order(), listed.Select(Name).Order());
            Assert.Equal(listed.Select(row => (double?)row["score"]).Order(), listed.Select(row => (double?)row["score"]));
        }
    }
}

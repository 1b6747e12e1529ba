using ArgoQc.Simulation;
using Microsoft.Playwright;
using static ArgoQc.Portal.Tests.RunningPortal;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>A reviewer who never waits for a page.</summary>
public sealed class KeyboardTests(Chromium chromium) : PageTests(chromium)
{
    private const int KeyMilliseconds = 150;
    private const int AnswerMilliseconds = 200;

    [Fact]
    public async Task Twenty_reviews_typed_ahead_of_a_slow_server_each_reach_their_own_profile()
    {
        await StartSlowAsync(Portal.WriteFleet(4, 20));
        var queue = Rows((await Portal.GetAsync("/api/queue?limit=20"))["items"]).ConvertAll(Name);
        string[] decisions = [.. new Random(1).GetItems(["good", "suspect", "bad"], 20)];

        // The first keys come before the page's modules have loaded, and the note holds letters that are commands elsewhere.
        await Page.GotoAsync("/queue?reviewed=false", new() { WaitUntil = WaitUntilState.Commit });
        await Page.WaitForSelectorAsync("header");
        await TypeAheadAsync("j", "Enter", "w", "b", "a", "n", "g", "Escape");
        await TypeAheadAsync([.. decisions.SelectMany(decision => (string[])[decision[..1], "n"])]);
        await SettleAsync();

        var reviewed = (await Portal.ExportAsync()).Where(row => row["review"] is not null).ToDictionary(Name);
        Assert.Equal(20, reviewed.Count);
        Assert.Equal(decisions, queue.Select(name => $"{reviewed[name]["review"]}"));
        Assert.Equal("bang", $"{reviewed[queue[0]]["review_note"]}");
    }

    [Fact]
    public async Task A_failed_float_is_dealt_with_in_three_keys_and_one_more_undoes_it()
    {
        var fleet = FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 30, DriftFrom = 10 });
        File.WriteAllBytes(Portal.Folder["float.nc"], ArgoFileWriter.Write([.. fleet.Select(profile => profile.Report)]));
        await StartSlowAsync(Portal.Folder["float.nc"]);
        var onset = (int?)(await Portal.GetAsync("/api/alerts"))[0]?["first_cycle"] ?? 0;
        await Page.GotoAsync("/queue");

        await TypeAheadAsync("j", "Enter", "4");

        await Expect(Page.GetByText($"Salinity is 4 from cycle {onset} on")).ToBeVisibleAsync();
        await Expect(Page.GetByLabel("Deep salinity against the reference")).ToContainTextAsync($"onset: {onset}");
        Assert.Equal(
            Enumerable.Range(1, 30).Select(cycle => cycle < onset ? null : "bad"),
            (await Portal.ExportAsync()).Select(row => (string?)row["review"]));
        await TypeAheadAsync("u", "q");
        await Expect(Page.Locator("a.row")).ToHaveTextAsync(["Salinity drift"]);
        Assert.DoesNotContain(await Portal.ExportAsync(), row => row["review"] is not null);
    }

    [Fact]
    public async Task A_review_on_a_stale_page_is_refused_and_stops_the_keys_that_follow()
    {
        await StartSlowAsync(Portal.WriteFleet(2, 10));
        var name = Name(Rows((await Portal.GetAsync("/api/queue"))["items"])[0]);
        await Page.GotoAsync($"/profiles/{name}");
        await Page.WaitForSelectorAsync("main[data-ready]");
        await Portal.PostAsync($"/api/profiles/{name}/reviews", new { decision = "suspect" });

        await TypeAheadAsync("g", "n", "g", "n", "g", "n", "g", "n", "g");

        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Your review was not saved");
        await Expect(Page.Locator("#review")).ToContainTextAsync("suspect");
        Assert.Equal(["suspect"], (await Portal.ExportAsync()).Select(row => (string?)row["review"]).OfType<string>());

        await TypeAheadAsync("Escape", "g", "p", "4", "Enter");
        await Expect(Page.Locator("dt:text-is('Position') + dd")).ToContainTextAsync("4 by review");
    }

    private async Task TypeAheadAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
            await Task.Delay(KeyMilliseconds);
        }
    }

    private async Task StartSlowAsync(string file)
    {
        await Portal.RunAsync("replay", file);
        await Portal.StartAsync();
        await Page.RouteAsync("**/*", async route =>
        {
            await Task.Delay(AnswerMilliseconds);
            await route.ContinueAsync();
        });
    }
}

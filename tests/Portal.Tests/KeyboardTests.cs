using ArgoQc.Simulation;
using Microsoft.Playwright;
using static ArgoQc.Portal.Tests.RunningPortal;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>A reviewer who never waits for a page.</summary>
public sealed class KeyboardTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const int KeyMilliseconds = 150;
    private const int AnswerMilliseconds = 200;

    private readonly RunningPortal _portal = new();

    public void Dispose()
    {
        _portal.Dispose();
        Assert.Empty(chromium.Mishaps);
    }

    [Fact]
    public async Task Twenty_reviews_typed_ahead_of_a_slow_server_each_reach_their_own_profile()
    {
        var page = await OpenAsync(_portal.WriteFleet(4, 20));
        var queue = Rows((await _portal.GetAsync("/api/queue?limit=20"))["items"]).ConvertAll(Name);
        string[] decisions = [.. new Random(1).GetItems(["good", "suspect", "bad"], 20)];

        // The first keys come before the page's modules have loaded, and the note holds letters that are commands elsewhere.
        await page.GotoAsync("/queue?reviewed=false", new() { WaitUntil = WaitUntilState.Commit });
        await page.WaitForSelectorAsync("header");
        await PressAsync(page, "j", "Enter", "w", "b", "a", "n", "g", "Escape");
        await PressAsync(page, [.. decisions.SelectMany(decision => (string[])[decision[..1], "n"])]);
        await page.WaitForSelectorAsync("body[aria-busy=false]");

        var reviewed = (await _portal.ExportAsync()).Where(row => row["review"] is not null).ToDictionary(Name);
        Assert.Equal(20, reviewed.Count);
        Assert.Equal(decisions, queue.Select(name => $"{reviewed[name]["review"]}"));
        Assert.Equal("bang", $"{reviewed[queue[0]]["review_note"]}");
    }

    [Fact]
    public async Task A_failed_float_is_dealt_with_in_three_keys_and_one_more_undoes_it()
    {
        var fleet = FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 30, DriftFrom = 10 });
        File.WriteAllBytes(_portal.Folder["float.nc"], ArgoFileWriter.Write([.. fleet.Select(profile => profile.Report)]));
        var page = await OpenAsync(_portal.Folder["float.nc"]);
        var onset = (int?)(await _portal.GetAsync("/api/alerts"))[0]?["first_cycle"] ?? 0;
        await page.GotoAsync("/queue");

        await PressAsync(page, "j", "Enter", "4");

        await Expect(page.GetByText($"Salinity is 4 from cycle {onset} on")).ToBeVisibleAsync();
        await Expect(page.GetByLabel("Deep salinity against the reference")).ToContainTextAsync($"onset: {onset}");
        Assert.Equal(
            Enumerable.Range(1, 30).Select(cycle => cycle < onset ? null : "bad"),
            (await _portal.ExportAsync()).Select(row => (string?)row["review"]));
        await PressAsync(page, "u", "q");
        await Expect(page.Locator("a.row")).ToHaveTextAsync(["Salinity drift"]);
        Assert.DoesNotContain(await _portal.ExportAsync(), row => row["review"] is not null);
    }

    [Fact]
    public async Task A_review_on_a_stale_page_is_refused_and_stops_the_keys_that_follow()
    {
        var page = await OpenAsync(_portal.WriteFleet(2, 10));
        var name = Name(Rows((await _portal.GetAsync("/api/queue"))["items"])[0]);
        await page.GotoAsync($"/profiles/{name}");
        await page.WaitForSelectorAsync("main[data-ready]");
        await _portal.PostAsync($"/api/profiles/{name}/reviews", new { decision = "suspect" });

        await PressAsync(page, "g", "n", "g", "n", "g", "n", "g", "n", "g");

        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Your review was not saved");
        await Expect(page.Locator("#review")).ToContainTextAsync("suspect");
        Assert.Equal(["suspect"], (await _portal.ExportAsync()).Select(row => (string?)row["review"]).OfType<string>());

        await PressAsync(page, "Escape", "g", "p", "4", "Enter");
        await Expect(page.Locator("dt:text-is('Position') + dd")).ToContainTextAsync("4 by review");
    }

    private static async Task PressAsync(IPage page, params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
            await Task.Delay(KeyMilliseconds);
        }
    }

    private async Task<IPage> OpenAsync(string file)
    {
        var page = await chromium.OpenAsync(_portal.Url);
        await _portal.RunAsync("replay", file);
        await _portal.StartAsync();
        await page.RouteAsync("**/*", async route =>
        {
            await Task.Delay(AnswerMilliseconds);
            await route.ContinueAsync();
        });
        return page;
    }
}

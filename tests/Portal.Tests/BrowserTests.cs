using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>What people do in the pages, on real floats.</summary>
public sealed class BrowserTests(Chromium chromium) : PageTests(chromium)
{
    [Fact]
    public async Task A_reviewer_finds_a_flagged_profile_reads_why_and_overrules_it_by_keyboard()
    {
        await OpenAsync("/queue", [RealFloat]);
        await Expect(Page.GetByText("Nothing to review")).ToBeVisibleAsync();
        await Page.GetByRole(AriaRole.Link, new() { Name = "Show 1 more float" }).ClickAsync();
        await Expect(Page.Locator("a.row").First).ToContainTextAsync("Salinity");
        await Page.GetByRole(AriaRole.Link, new() { Name = "By profile" }).ClickAsync();
        await ArriveAsync("/queue?view=profiles");

        // Export rounds, and so ties the many scores that lie near 0.
        var scores = RunningPortal.Rows((await Portal.GetAsync($"/api/floats/{Float}"))["profiles"])
            .ToDictionary(RunningPortal.Name, row => (double?)row["score"]);
        var flagged = (await Portal.ExportAsync("--decision", "bad")).OrderBy(row => scores[RunningPortal.Name(row)]).ToList();

        await Page.GetByLabel("Float", new() { Exact = true }).FillAsync(Float);
        await Page.GetByLabel("Decision").SelectOptionAsync("bad");
        await Page.GetByLabel("Delayed mode").SelectOptionAsync("true");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Filter" }).ClickAsync();
        await ArriveAsync($"/queue?float={Float}&decision=bad&with_delayed=true");
        await Expect(Page.Locator("td[data-label=fault]").First).ToHaveTextAsync($"{flagged[0]["fault"]}".Replace('_', ' '));
        await Page.Keyboard.PressAsync("j");
        await Expect(Page.Locator("a.profile").First).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("Enter");
        await ArriveAsync($"/profiles/{RunningPortal.Name(flagged[0])}?float={Float}&decision=bad&with_delayed=true");
        await Expect(Page.Locator("#reasons li")).ToHaveTextAsync($"{flagged[0]["reason"]}".Split("; "));
        await Expect(Page.Locator("dt:text-is('Position') + dd")).ToContainTextAsync($"(flag {flagged[0]["position_qc"]})");
        await Expect(Page.Locator("dt:text-is('Fault') + dd")).ToHaveTextAsync($"{flagged[0]["fault"]}".Replace('_', ' '));
        await Expect(Page.Locator(".js-plotly-plot")).ToHaveCountAsync(3);

        await Page.Keyboard.PressAsync("w");
        await Page.Keyboard.TypeAsync("a real eddy");
        await Page.Keyboard.PressAsync("Escape");
        await Page.Keyboard.PressAsync("g");
        await Expect(Page.Locator("#review")).ToContainTextAsync("good");
        var exported = Assert.Single(await Portal.ExportAsync(), row => row["review"] is not null);
        Assert.Equal($"{RunningPortal.Name(flagged[0])} bad good a real eddy",
            $"{RunningPortal.Name(exported)} {exported["decision"]} {exported["review"]} {exported["review_note"]}");

        await Page.Keyboard.PressAsync("l");
        await Page.Keyboard.TypeAsync("100");
        await Page.Keyboard.PressAsync("Tab");
        await Page.Keyboard.TypeAsync("200\n");
        await Expect(Page.Locator("#review")).ToContainTextAsync("bad");
        var levels = (await Portal.ExportAsync("--levels")).FindAll(row => row["reviewer"] is not null && row["psal"] is not null);
        Assert.Equal(levels.Select(level => (double?)level["pres"] is >= 100 and <= 200 ? "4" : "1"),
            levels.Select(level => $"{level["review_psal_qc"]}"));

        await Page.Keyboard.PressAsync("u");
        await Expect(Page.Locator("#review")).ToContainTextAsync("good");
        await Page.Keyboard.PressAsync("n");
        await ArriveAsync($"/profiles/{RunningPortal.Name(flagged[1])}?float={Float}&decision=bad&with_delayed=true");
    }

    [Fact]
    public async Task A_review_is_refused_without_a_token_and_bears_the_name_of_one_until_its_owner_signs_out()
    {
        await OpenAsync($"/profiles/{Float}/10/A/0", [RealTimeFile(10)], "--token", "duty-desk:a-secret-long-enough");

        await Page.GetByRole(AriaRole.Button, new() { Name = "Mark bad" }).ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("needs a valid access token");
        Assert.DoesNotContain(await Portal.ExportAsync(), row => row["review"] is not null);

        await Page.Locator("#account").ClickAsync();
        await Page.GetByLabel("Access token").FillAsync("a-secret-long-enough");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator("#account")).ToHaveTextAsync("duty-desk");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Mark bad" }).ClickAsync();
        await Expect(Page.GetByText("by duty-desk")).ToBeVisibleAsync();

        await Button("Sign out").ClickAsync();
        await Expect(Page.Locator("#account")).ToHaveTextAsync("Sign in");
        await Button("Mark good").ClickAsync();
        await Expect(Alert).ToContainTextAsync("needs a valid access token");
    }

    [Fact]
    public async Task The_first_page_fills_as_decisions_arrive_and_leads_with_the_open_alerts()
    {
        await OpenAsync("/", files: []);
        await Expect(Page.GetByText("No decisions yet")).ToBeVisibleAsync();

        await Portal.RunAsync("replay", RealFloat);

        var profiles = await Portal.ExportAsync();
        await Expect(Page.GetByText($"The {profiles.Count} latest")).ToBeVisibleAsync();
        var alert = Assert.Single(RunningPortal.Rows(await Portal.GetAsync("/api/alerts")));
        var raising = profiles.Single(row => (int?)row["cycle"] == (int?)alert["raised_cycle"]);
        var first = Page.Locator("main .card:visible").First;
        await Expect(first.Locator("h2")).ToHaveTextAsync("Open alerts");
        await Expect(first.Locator("td[data-label=raised]")).ToHaveTextAsync($"{raising["time"]}"[..10]);
        await Expect(first.Locator("td[data-label='size now']")).ToHaveTextAsync($"+{(double?)alert["size"]:F3}");
        await PressAsync("j", "Enter");
        await ArriveAsync($"/floats/{Float}#psal");
    }

    [Fact]
    public async Task A_double_click_or_a_stale_page_changes_the_model_only_once()
    {
        await OpenAsync("/models", files: []);
        var inUse = Page.Locator("section", new() { HasText = "in use" }).Locator("h2");
        await Expect(inUse).ToContainTextAsync("combined");
        await Expect(Page.Locator("dt:text-is('Label') + dd")).ToContainTextAsync(["faults", "the paper's", "none"]);
        var models = await Page.Locator("section:has(dl) h2").AllTextContentsAsync();
        ILocator Promote(string model) => Page.Locator("section", new() { HasText = model }).GetByText("Promote");

        await DoubleClickAsync(Promote(models[1]));
        await Expect(inUse).ToHaveTextAsync(models[1]);
        await Promote(models[2]).ClickAsync();
        await Expect(inUse).ToHaveTextAsync(models[2]);
        await DoubleClickAsync(Button("Roll back"));
        await Expect(inUse).ToHaveTextAsync(models[1]);

        await Portal.PostAsync($"/api/models/{models[2]}/promote", new { });
        await Button("Roll back").ClickAsync();
        await Expect(Alert).ToContainTextAsync($"had already changed to {models[2]}");
        await Expect(inUse).ToHaveTextAsync(models[2]);

        await Portal.PostAsync("/api/models/rollback", new { });
        await Promote(models[0]).ClickAsync();
        await Expect(Alert).ToContainTextAsync($"had already changed to {models[1]}");
        await Expect(inUse).ToHaveTextAsync(models[1]);
    }

    [Fact]
    public async Task The_queue_keeps_its_page_says_when_it_has_ended_and_explains_a_bad_filter()
    {
        await OpenAsync("/queue?view=profiles", [Portal.WriteFleet(12, 20)]);
        await Link("Next page").ClickAsync();
        await Expect(Link("First page")).ToBeVisibleAsync();
        var secondPage = new Uri(Page.Url).PathAndQuery;
        await PressAsync("j", "Enter", "q");
        await ArriveAsync(secondPage);

        await Expect(Page.GetByText("The queue ends here.")).ToBeVisibleAsync();
        await Page.Locator("a.row").Last.ClickAsync();
        await PressAsync("n");
        await Expect(Notice).ToContainTextAsync("That was the last profile");

        await GoAsync("/queue?offset=20");
        await PressAsync("j", "Enter");
        await Link("By float").ClickAsync();
        await ArriveAsync("/queue?offset=20");
        await GoAsync("/queue?offset=5000");
        await Expect(Page.GetByText("The queue has ended")).ToBeVisibleAsync();

        await GoAsync("/queue?from=2020-02-30");
        await Expect(Alert).ToContainTextAsync("'from' must be a date such as 2024-03-31, not '2020-02-30'.");
        await Field("from").FillAsync("2021-01-01");
        await Field("to").FillAsync("2020-01-01");
        await Button("Filter").ClickAsync();
        await Expect(Alert).ToContainTextAsync("The dates are the wrong way round");
        await GoAsync("/queue?reviewed=maybe");
        await Expect(Alert).ToContainTextAsync("'reviewed' must be true or false, not 'maybe'.");
        await GoAsync("/queue?offset=far");
        await Expect(Alert).ToContainTextAsync("'offset' must be a whole number, not 'far'.");
    }

    [Fact]
    public async Task Text_from_a_file_or_a_reviewer_stays_text()
    {
        const string Name = "<b>a/b</b>";
        const string Note = "<img src=x onerror=alert(1)>";
        await File.WriteAllLinesAsync(
            Portal.Folder["table.csv"],
            ["platform,cycle,pres,temp,psal", .. Enumerable.Range(1, 9).Select(level => $"{Name},1,{100 * level},{20 - level},35")],
            Token);
        await Portal.RunAsync("replay", Portal.Folder["table.csv"]);
        var row = Assert.Single(await Portal.ExportAsync());
        await OpenAsync($"/profiles/{RunningPortal.Name(row)}", files: []);

        await Page.GetByLabel("Note").FillAsync(Note);
        await Page.GetByRole(AriaRole.Button, new() { Name = "Mark good" }).ClickAsync();

        await Expect(Page.GetByText(Note)).ToBeVisibleAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync($"Float {Name}, cycle 1");
        await Expect(Page.Locator("main img, h1 b")).ToHaveCountAsync(0);
    }
}

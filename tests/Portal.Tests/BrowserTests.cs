using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>What people do in the pages, on real floats.</summary>
public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Float = "2902269";

    private readonly RunningPortal _portal = new();

    private static string RealFloat => Checkout.Shared($"argo/gdac/dac/incois/{Float}");

    public void Dispose()
    {
        _portal.Dispose();
        Assert.Empty(chromium.Mishaps);
    }

    [Fact]
    public async Task A_reviewer_finds_a_flagged_profile_reads_why_and_overrules_it_by_keyboard()
    {
        var page = await OpenAsync("/queue");
        await Expect(page.GetByText("Nothing to review")).ToBeVisibleAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Show 1 more float" }).ClickAsync();
        await Expect(page.Locator("a.row").First).ToContainTextAsync("Salinity");
        await page.GetByRole(AriaRole.Link, new() { Name = "By profile" }).ClickAsync();
        await ArriveAsync(page, "/queue?view=profiles");

        // Export rounds, and so ties the many scores that lie near 0.
        var scores = RunningPortal.Rows((await _portal.GetAsync($"/api/floats/{Float}"))["profiles"])
            .ToDictionary(RunningPortal.Name, row => (double?)row["score"]);
        var flagged = (await _portal.ExportAsync("--decision", "bad")).OrderBy(row => scores[RunningPortal.Name(row)]).ToList();

        await page.GetByLabel("Float", new() { Exact = true }).FillAsync(Float);
        await page.GetByLabel("Decision").SelectOptionAsync("bad");
        await page.GetByLabel("Delayed mode").SelectOptionAsync("true");
        await page.GetByRole(AriaRole.Button, new() { Name = "Filter" }).ClickAsync();
        await ArriveAsync(page, $"/queue?float={Float}&decision=bad&with_delayed=true");
        await Expect(page.Locator("td[data-label=fault]").First).ToHaveTextAsync($"{flagged[0]["fault"]}".Replace('_', ' '));
        await page.Keyboard.PressAsync("j");
        await Expect(page.Locator("a.profile").First).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Enter");
        await ArriveAsync(page, $"/profiles/{RunningPortal.Name(flagged[0])}?float={Float}&decision=bad&with_delayed=true");
        await Expect(page.Locator("#reasons li")).ToHaveTextAsync($"{flagged[0]["reason"]}".Split("; "));
        await Expect(page.Locator("dt:text-is('Position') + dd")).ToContainTextAsync($"(flag {flagged[0]["position_qc"]})");
        await Expect(page.Locator("dt:text-is('Fault') + dd")).ToHaveTextAsync($"{flagged[0]["fault"]}".Replace('_', ' '));
        await Expect(page.Locator(".js-plotly-plot")).ToHaveCountAsync(3);

        await page.Keyboard.PressAsync("w");
        await page.Keyboard.TypeAsync("a real eddy");
        await page.Keyboard.PressAsync("Escape");
        await page.Keyboard.PressAsync("g");
        await Expect(page.Locator("#review")).ToContainTextAsync("good");
        var exported = Assert.Single(await _portal.ExportAsync(), row => row["review"] is not null);
        Assert.Equal($"{RunningPortal.Name(flagged[0])} bad good a real eddy",
            $"{RunningPortal.Name(exported)} {exported["decision"]} {exported["review"]} {exported["review_note"]}");

        await page.Keyboard.PressAsync("l");
        await page.Keyboard.TypeAsync("100");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync("200\n");
        await Expect(page.Locator("#review")).ToContainTextAsync("bad");
        var levels = (await _portal.ExportAsync("--levels")).FindAll(row => row["reviewer"] is not null && row["psal"] is not null);
        Assert.Equal(levels.Select(level => (double?)level["pres"] is >= 100 and <= 200 ? "4" : "1"),
            levels.Select(level => $"{level["review_psal_qc"]}"));

        await page.Keyboard.PressAsync("u");
        await Expect(page.Locator("#review")).ToContainTextAsync("good");
        await page.Keyboard.PressAsync("n");
        await ArriveAsync(page, $"/profiles/{RunningPortal.Name(flagged[1])}?float={Float}&decision=bad&with_delayed=true");
    }

    [Fact]
    public async Task A_good_upload_gives_decisions_and_a_flagged_copy_and_a_broken_one_its_cause()
    {
        var file = Checkout.Shared("argo/odd/R2901633_071.nc");
        var page = await OpenAsync("/check", replay: false);

        await page.SetInputFilesAsync("input[type=file]", file);
        await Expect(page.Locator("tbody tr")).ToContainTextAsync("2901633");
        await Expect(page.Locator(".js-plotly-plot")).ToHaveCountAsync(3);
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download the flagged copy").ClickAsync());
        var copy = ProfileReader.Read(
            "copy", await File.ReadAllBytesAsync(await download.PathAsync(), TestContext.Current.CancellationToken));
        Assert.Equal(
            ("R2901633_071.nc", true), (download.SuggestedFilename, Assert.Single(copy.Reports).Updated > DateTime.UtcNow.AddDays(-1)));

        await page.SetInputFilesAsync("input[type=file]",
            new FilePayload { Name = "cut.nc", MimeType = "application/x-netcdf", Buffer = File.ReadAllBytes(file)[..9000] });
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync(new Regex("^cut.nc: .*cut off"));
        await Expect(page.Locator("table")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_review_is_refused_without_a_token_and_bears_the_name_of_one()
    {
        var page = await OpenAsync($"/profiles/{Float}/10/A/0", true, "--token", "duty-desk:a-secret-long-enough");

        await page.GetByRole(AriaRole.Button, new() { Name = "Mark bad" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("needs a valid access token");
        Assert.DoesNotContain(await _portal.ExportAsync(), row => row["review"] is not null);

        await page.Locator("#account").ClickAsync();
        await page.GetByLabel("Access token").FillAsync("a-secret-long-enough");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#account")).ToHaveTextAsync("duty-desk");
        await page.GetByRole(AriaRole.Button, new() { Name = "Mark bad" }).ClickAsync();
        await Expect(page.GetByText("by duty-desk")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_overview_fills_as_decisions_arrive_and_no_page_is_wider_than_a_phone()
    {
        var page = await OpenAsync("/", replay: false);
        await page.SetViewportSizeAsync(375, 700);
        await Expect(page.GetByText("No decisions yet")).ToBeVisibleAsync();

        await _portal.RunAsync("replay", RealFloat);

        await Expect(page.GetByText($"The {(await _portal.ExportAsync()).Count} latest")).ToBeVisibleAsync();
        foreach (var (path, plots) in ((string, int)[])[("/", 2), ("/queue", 0), ($"/floats/{Float}", 7),
            ($"/profiles/{Float}/10/A/0", 3), ("/models", 1), ("/check", 0)])
        {
            await page.GotoAsync(path);
            await ArriveAsync(page, path);
            Assert.Equal(
                (path, plots, 375), (path, await page.Locator(".js-plotly-plot").CountAsync(),
                    await page.EvaluateAsync<int>("document.documentElement.scrollWidth")));
        }
    }

    [Fact]
    public async Task A_model_is_promoted_and_rolled_back()
    {
        var page = await OpenAsync("/models", replay: false);
        var inUse = page.Locator("section", new() { HasText = "in use" }).Locator("h2");
        await Expect(inUse).ToContainTextAsync("combined");

        await Expect(page.Locator("dt:text-is('Label') + dd")).ToContainTextAsync(["faults", "the paper's", "none"]);

        await page.Locator("section", new() { HasText = "paper-" }).GetByRole(AriaRole.Button, new() { Name = "Promote" }).ClickAsync();
        await Expect(inUse).ToContainTextAsync("paper");
        await page.GetByRole(AriaRole.Button, new() { Name = "Roll back" }).ClickAsync();
        await Expect(inUse).ToContainTextAsync("combined");
    }

    [Fact]
    public async Task Text_from_a_file_or_a_reviewer_stays_text()
    {
        const string Name = "<b>a/b</b>";
        const string Note = "<img src=x onerror=alert(1)>";
        await File.WriteAllLinesAsync(
            _portal.Folder["table.csv"],
            ["platform,cycle,pres,temp,psal", .. Enumerable.Range(1, 9).Select(level => $"{Name},1,{100 * level},{20 - level},35")],
            TestContext.Current.CancellationToken);
        await _portal.RunAsync("replay", _portal.Folder["table.csv"]);
        var row = Assert.Single(await _portal.ExportAsync());
        var page = await OpenAsync($"/profiles/{RunningPortal.Name(row)}", replay: false);

        await page.GetByLabel("Note").FillAsync(Note);
        await page.GetByRole(AriaRole.Button, new() { Name = "Mark good" }).ClickAsync();

        await Expect(page.GetByText(Note)).ToBeVisibleAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync($"Float {Name}, cycle 1");
        await Expect(page.Locator("main img, h1 b")).ToHaveCountAsync(0);
    }

    private static async Task ArriveAsync(IPage page, string path)
    {
        // This polls. WaitForURLAsync looks and then subscribes, and so can miss a navigation: playwright-dotnet issue 3364.
        await Expect(page).ToHaveURLAsync(new Regex($"^http://[^/]+{Regex.Escape(path)}$"));
        await page.WaitForSelectorAsync("main[data-ready]");
    }

    private async Task<IPage> OpenAsync(string path, bool replay = true, params string[] options)
    {
        var page = await chromium.OpenAsync(_portal.Url);
        if (replay)
        {
            await _portal.RunAsync("replay", RealFloat);
        }

        await _portal.StartAsync(options);
        await page.GotoAsync(path);
        await ArriveAsync(page, path);
        return page;
    }
}

using ArgoQc.TestSupport;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>The pages and the report, from a phone to a desk.</summary>
public sealed class WidthTests(Chromium chromium) : PageTests(chromium)
{
    private const int TallestRow = 250;
    private const double SmallestText = 10;
    private static readonly int[] Widths = [375, 800, 1024, 1400];

    [Fact]
    public async Task No_page_is_wider_than_its_window_and_no_row_of_the_queue_fills_it()
    {
        const string Profiles = "/queue?view=profiles&with_delayed=true";
        (string Path, int Plots)[] pages =
        [
            ("/", 2), ("/queue?with_delayed=true", 0), ($"/floats/{Float}", 7), ($"/profiles/{Float}/10/A/0", 3), ("/models", 1),
            ("/check", 0), (Profiles, 0),
        ];
        await Page.SetViewportSizeAsync(Widths[0], 700);
        await OpenAsync("/check", [RealFloat]);

        foreach (var (path, plots) in pages)
        {
            await GoAsync(path);
            Assert.Equal((path, plots, Widths[0]), (path, await Page.Locator(".js-plotly-plot").CountAsync(), await ContentWidthAsync()));
        }

        foreach (var width in Widths[1..])
        {
            await Page.SetViewportSizeAsync(width, 700);
            var heights = await Page.Locator("tbody tr").EvaluateAllAsync<int[]>("rows => rows.map(row => row.offsetHeight)");
            Assert.InRange(heights.Max(), 1, TallestRow);
            Assert.Equal(width, await ContentWidthAsync());
        }
    }

    [Fact]
    public async Task The_report_can_be_read_at_every_width_and_has_the_warnings_and_a_fair_finding()
    {
        var levels = Enumerable.Range(1, 9).ToList();
        string[] table =
        [
            "platform,time,latitude,longitude,pres,temp,psal",
            .. levels.Select(level => $"7,2020-01-01,95,80,{100 * level},{20 - level},35.0{level}"),
            .. levels.Select(level => $"7,2020-01-11,-30,80,{100 * level},{21 - level},{(level == 5 ? 0 : 35)}.0{level}"),
        ];
        await File.WriteAllLinesAsync(Portal.Folder["table.csv"], table, Token);
        (await Tool.RunAsync("check", RealFloat, Portal.Folder["table.csv"], "--report", Portal.Folder["r.html"])).Succeeded();
        await Page.SetContentAsync(await File.ReadAllTextAsync(Portal.Folder["r.html"], Token));

        foreach (var width in Widths)
        {
            await Page.SetViewportSizeAsync(width, 700);
            var sizes = await Page.Locator("svg:visible").EvaluateAllAsync<double[]>(
                "plots => plots.flatMap(plot => [...plot.querySelectorAll('text')]"
                + ".map(text => parseFloat(getComputedStyle(text).fontSize) * plot.getScreenCTM().a))");
            Assert.InRange(sizes.Min(), SmallestText, 2 * SmallestText);
            await Expect(Page.Locator("th:text-is('Bad')")).ToBeInViewportAsync(new() { Ratio = 1 });
            await Expect(Page.Locator(".float svg:visible")).ToHaveCountAsync(1);
            Assert.Equal(width, await ContentWidthAsync());
        }

        await Expect(Page.Locator(".note")).ToContainTextAsync("table.csv: gives no cycle numbers");
        await Expect(Page.Locator("tr:has(th :text-is('7')) td").Last).ToContainTextAsync("in 1 of 2 flagged");
    }

    private Task<int> ContentWidthAsync() => Page.EvaluateAsync<int>("document.documentElement.scrollWidth");
}

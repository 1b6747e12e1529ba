using ArgoQc.TestSupport;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>A calibration's evidence, on the float's page and in the report, and the operator's controls.</summary>
public sealed class CalibrationPageTests(Chromium chromium) : PageTests(chromium)
{
    private const string Simulated = "/floats/9900001";

    // The offsets, and two each of the isotherms, the anomaly, the θ-S curves and the references.
    private const int Plots = 9;

    private ILocator Finding => Page.Locator("#finding");

    [Fact]
    public async Task The_operator_moves_adds_and_removes_breaks_sets_a_verdict_accepts_and_undoes()
    {
        await OpenAsync(Simulated, [Portal.WriteSaltyFleet(floats: 1, cycles: 30, cycle => cycle >= 21, offset: 0.2f)]);
        await Expect(Finding).ToContainTextAsync("correct cycles 21 to 30");
        var widths = await Page.Locator("#calibration img:visible").EvaluateAllAsync<int[]>(
            "images => Promise.all(images.map(image => image.decode().then(() => image.naturalWidth)))");
        Assert.Equal(Plots, widths.Count(width => width > 0));

        await Field("new-break").FillAsync("99");
        await PressAsync("Enter");
        await Expect(Alert).ToContainTextAsync("from 2 to 30, not '99'");
        await Field("new-break").FillAsync("27");
        await Button("Add a break").ClickAsync();
        await Field("verdict-2").SelectOptionAsync("reject");
        await Expect(Finding).ToContainTextAsync("reject cycles 27 to 30");
        await Field("break-2").FillAsync("28");
        await PressAsync("Enter");
        await Expect(Finding).ToContainTextAsync("reject cycles 28 to 30");

        await Field("calibration-note").FillAsync("<b>cracked</b>");
        await Button("Accept the calibration").ClickAsync();
        await Button("Accept").ClickAsync();
        await Expect(Finding.Locator(".badge")).ToHaveTextAsync("accepted");
        await Expect(Page.Locator("#calibration li")).ToContainTextAsync("<b>cracked</b>");
        var accepted = Assert.Single(await StandingAsync($"{Simulated}/calibration", "reviews"));
        Assert.Equal("[21,28]", accepted["breaks"]?.ToJsonString());
        Assert.Equal("""{"28":"reject"}""", accepted["verdicts"]?.ToJsonString());

        await Button("Remove the break at cycle 28").ClickAsync();
        await Expect(Finding).ToContainTextAsync("not accepted");
        await Expect(Finding).ToContainTextAsync("correct cycles 21 to 30");
        await Button("Undo the calibration").ClickAsync();
        await Expect(Page.Locator("#calibration li")).ToContainTextAsync("undone by");
        Assert.Empty(await StandingAsync($"{Simulated}/calibration", "reviews"));
    }

    [Fact]
    public async Task A_float_that_is_too_short_gets_the_reason_and_nothing_to_accept()
    {
        await OpenAsync(Simulated, [Portal.WriteSaltyFleet(floats: 1, cycles: 2, _ => false)]);

        await Expect(Finding).ToContainTextAsync("Cannot tell: it is too short");
        await Expect(Button("Accept the calibration")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_report_lists_every_float_and_draws_as_many_as_asked_within_any_width()
    {
        var fleet = Portal.WriteSaltyFleet(floats: 2, cycles: 30, _ => false);
        (await Tool.RunAsync("calibrate", fleet, "--report", Portal.Folder["r.html"], "--report-plots", "1")).Succeeded();
        await Page.SetContentAsync(await File.ReadAllTextAsync(Portal.Folder["r.html"], Token));

        await Expect(Page.Locator("li")).ToHaveCountAsync(2);
        await Expect(Page.GetByText("The page draws the first 1 of them")).ToBeVisibleAsync();
        foreach (var width in (int[])[390, 1400])
        {
            await Page.SetViewportSizeAsync(width, 700);
            await Expect(Page.Locator("svg:visible")).ToHaveCountAsync(Plots);
            Assert.Equal(width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
    }
}

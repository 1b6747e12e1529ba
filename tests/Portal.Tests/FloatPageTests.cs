using Microsoft.Playwright;
using static ArgoQc.Portal.Tests.RunningPortal;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>Reviews of a range of cycles.</summary>
public sealed class FloatPageTests(Chromium chromium) : PageTests(chromium)
{
    private const string Simulated = "/floats/9900001";
    private const int Onset = 24;

    [Fact]
    public async Task A_saved_range_is_edited_with_its_note_and_the_rest_of_its_alert_gets_a_form()
    {
        await OpenAsync(Simulated, [Portal.WriteSaltyFleet(floats: 1, cycles: 30, cycle => cycle >= Onset)]);
        await Field("note").FillAsync("fouled");
        await PressAsync("Enter");
        Assert.Equal([$"4 from {Onset} to : fouled"], await RangesAsync(Simulated));

        await Button("Edit the range").ClickAsync();
        await Field("last").FillAsync("3");
        await PressAsync("Enter");
        await Expect(Alert).ToContainTextAsync("before");
        await Field("last").FillAsync("26");
        await PressAsync("Enter");
        Assert.Equal([$"4 from {Onset} to 26: fouled"], await RangesAsync(Simulated));

        await Page.ReloadAsync();
        await Expect(Field("first")).ToHaveValueAsync("27");
        await Expect(Field("last")).ToHaveValueAsync("");
        await PressAsync("u");
        Assert.Equal([$"4 from {Onset} to : fouled"], await RangesAsync(Simulated));
    }

    [Fact]
    public async Task One_press_flags_one_alert_and_the_last_alert_ends_the_queue()
    {
        var fleet = Portal.WriteSaltyFleet(floats: 2, cycles: 30, cycle => cycle is (>= 10 and <= 12) or >= Onset);
        await OpenAsync("/queue", [fleet]);
        var alerts = Rows((await Portal.GetAsync($"/api{Simulated}"))["alerts"]);
        Assert.Equal([false, true], alerts.Select(alert => (bool?)alert["open"]));
        await PressAsync("j", "Enter");
        var first = new Uri(Page.Url).AbsolutePath;

        await PressAsync("4");
        await PressAsync("4");
        await Expect(Notice).ToContainTextAsync("Nothing more was saved");
        Assert.Equal([$"4 from {Onset} to : "], await RangesAsync(first));
        await PressAsync("r");
        await Expect(Field("first")).ToHaveValueAsync("10");

        await PressAsync("n");
        var second = new Uri(Page.Url).AbsolutePath;
        await DoubleClickAsync(Button("Bad"));
        await Expect(Alert).ToBeHiddenAsync();
        Assert.Equal([$"4 from {Onset} to : "], await RangesAsync(second));
        await PressAsync("n");
        await Expect(Notice).ToContainTextAsync("That was the last alert");
    }

    [Fact]
    public async Task A_refusal_keeps_the_typed_range_and_a_stale_page_undoes_nothing()
    {
        await OpenAsync(Simulated, [Portal.WriteSaltyFleet(floats: 1, cycles: 30, cycle => cycle >= Onset)]);
        await Field("first").FillAsync("20");
        await Field("note").FillAsync("began earlier");
        await Portal.PostAsync($"/api{Simulated}/range-reviews", new { parameter = "temp", flag = 3, first_cycle = 1, last_cycle = 2 });

        await Button("Bad").ClickAsync();
        await Expect(Alert).ToContainTextAsync("not saved");
        await Expect(Field("first")).ToHaveValueAsync("20");
        await Expect(Field("note")).ToHaveValueAsync("began earlier");

        await Portal.PostAsync($"/api{Simulated}/range-reviews", new { parameter = "temp", flag = 4, first_cycle = 2, last_cycle = 2 });
        await Button("Undo").ClickAsync();
        await Expect(Button("Undo")).ToHaveCountAsync(2);
        await Button("Bad").ClickAsync();
        await SettleAsync();
        Assert.Equal(["3 from 1 to 2: ", "4 from 2 to 2: ", "4 from 20 to : began earlier"], await RangesAsync(Simulated));
    }

    [Fact]
    public async Task A_range_that_lowers_flags_says_which_and_asks_first()
    {
        const string RealPage = $"/floats/{Float}";
        var delayed = Path.Join(RealFloat, "profiles", $"D{Float}_047.nc");
        await OpenAsync(RealPage, [delayed, .. Enumerable.Range(48, 9).Select(RealTimeFile)]);
        var effect = await Portal.GetAsync($"/api{RealPage}/range-reviews/preview?parameter=psal&flag=1&first_cycle=47");
        await Field("first").FillAsync("47");
        await Field("last").ClearAsync();
        await Expect(Page.Locator("#effect")).ToContainTextAsync("It changes no delayed-mode file");

        await Button("Good").ClickAsync();
        var question = Page.GetByRole(AriaRole.Dialog);
        await Expect(question).ToContainTextAsync(
            $"lowers {(int?)effect["lowered_values"]:N0} ({(int?)effect["lowered_file_values"]:N0} set by the centre), in cycles");
        await Expect(question).ToContainTextAsync("56.");
        await Expect(question).ToContainTextAsync("It changes no delayed-mode file");
        await PressAsync("Enter");
        Assert.Empty(await RangesAsync(RealPage));

        await Button("Good").ClickAsync();
        await Button("Save and lower them").ClickAsync();
        await Expect(Page.GetByText("Salinity is 1 from cycle 47 on")).ToBeVisibleAsync();
    }

    private async Task<List<string>> RangesAsync(string path) => (await StandingAsync(path, "range_reviews"))
        .ConvertAll(range => $"{range["flag"]} from {range["first_cycle"]} to {range["last_cycle"]}: {range["note"]}");
}

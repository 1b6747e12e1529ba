using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static ArgoQc.Portal.Tests.RunningPortal;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>Reviews of one profile. Most are of a real one, which is bad for a salinity of 0 at the surface.</summary>
public sealed class ProfilePageTests(Chromium chromium) : PageTests(chromium)
{
    private const string Profile = $"/profiles/{Float}/40/A/0";

    private ILocator History => Page.Locator("section:has(h2:text-is('Reviews')) li");

    [Fact]
    public async Task A_note_outlasts_Next_a_refusal_and_the_next_edit_and_Enter_saves_it()
    {
        const string Note = "pump came on late";
        await StartAsync();
        await Field("note").FillAsync(Note);

        await Button("Next").ClickAsync();
        await SettleAsync();
        await Page.GoBackAsync();
        await ArriveAsync(Profile);
        await Expect(Field("note")).ToHaveValueAsync(Note);
        await Button("Queue").ClickAsync();
        await Expect(Notice).ToContainTextAsync("What you typed is not saved yet");
        await Notice.GetByRole(AriaRole.Link).ClickAsync();
        await ArriveAsync(Profile);

        await Portal.PostAsync($"/api{Profile}/reviews", new { decision = "bad" });
        await Button("Mark suspect").ClickAsync();
        await Expect(Alert).ToContainTextAsync("not saved");
        await Expect(Field("note")).ToHaveValueAsync(Note);

        await PressAsync("Escape", "w", "Enter");
        await Expect(History.First).ToContainTextAsync(Note);
        await PressAsync("p", "2", "Enter");
        Assert.Equal([Note, Note, ""], (await StandingAsync(Profile, "reviews")).Select(review => $"{review["note"]}"));
    }

    [Fact]
    public async Task Dragging_picks_levels_whose_flags_are_saved_with_the_position_and_outlast_Accept()
    {
        await StartAsync();
        var before = $"{(await DetailAsync())["final_flags"]?["temp"]}";
        var plot = await Page.GetByLabel("Temperature against pressure").Locator(".nsewdrag").First.BoundingBoxAsync();
        Assert.NotNull(plot);

        await Page.Mouse.MoveAsync(plot.X + 5, plot.Y + (0.3f * plot.Height));
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(plot.X + plot.Width - 5, plot.Y + (0.6f * plot.Height), new() { Steps = 4 });
        await Page.Mouse.UpAsync();

        await Expect(Field("parameter")).ToHaveValueAsync("temp");
        var top = double.Parse(await Field("from").InputValueAsync());
        var bottom = double.Parse(await Field("to").InputValueAsync());
        Assert.InRange(bottom - top, 400, 800);
        await Field("position").SelectOptionAsync("3");
        await Field("to").PressAsync("Enter");
        await Expect(History).ToContainTextAsync($"between {top} and {bottom} dbar");
        await Expect(History).ToContainTextAsync("Temperature flag from 1 to 4 on");
        await Expect(History).ToContainTextAsync("Position flag from 1 to 3.");

        await PressAsync("a");
        await Expect(History.First).ToContainTextAsync("Accepted. No flag changed.");
        var detail = await DetailAsync();
        var pressures = Rows(detail["levels"]?["pres"]).Select(pres => (double)pres);
        var expected = string.Concat(pressures.Zip(before, (pres, flag) => pres >= top && pres <= bottom ? '4' : flag));
        Assert.NotEqual(before, expected);
        Assert.Equal(expected, $"{detail["final_flags"]?["temp"]}");
        Assert.Equal(3, (int?)detail["final_position_qc"]);
    }

    [Fact]
    public async Task Good_says_what_it_lowers_and_Bad_then_flags_only_what_was_in_doubt()
    {
        await StartAsync();
        var before = $"{(await DetailAsync())["final_flags"]}";
        var doubted = before.Count(flag => flag is '3' or '4');
        await Expect(Page.GetByText($"Good lowers {doubted} flag")).ToContainTextAsync("No review changes a delayed-mode file.");

        await PressAsync("g");
        await Expect(Page.Locator("#final")).ToContainTextAsync("good");
        await PressAsync("b");

        Assert.Equal(before.Replace('3', '4'), $"{(await DetailAsync())["final_flags"]}");
    }

    [Fact]
    public async Task Confirming_the_position_of_an_accepted_offset_leaves_it_bad()
    {
        const string Offset = "/profiles/9900001/12/A/0";
        await OpenAsync(Offset, [Portal.WriteSaltyFleet(floats: 1, cycles: 12, cycle => cycle == 12, offset: 0.1f)]);
        Assert.DoesNotContain('4', $"{(await Portal.GetAsync($"/api{Offset}"))["model_flags"]}");
        await PressAsync("a");
        await Expect(Page.Locator("#review")).ToContainTextAsync("bad");

        await PressAsync("p", "1", "Enter");

        await Expect(History).ToHaveCountAsync(2);
        await Expect(Page.Locator("#review")).ToContainTextAsync("bad");
    }

    [Fact]
    public async Task A_double_click_saves_once_and_a_stale_page_undoes_nothing()
    {
        await StartAsync();

        await Button("Mark bad").DblClickAsync();
        await SettleAsync();
        await Expect(Alert).ToBeHiddenAsync();
        await DoubleClickAsync(Button("Mark suspect"));
        await Expect(History).ToHaveCountAsync(2);

        await Portal.PostAsync($"/api{Profile}/reviews", new { decision = "good" });
        await PressAsync("u");
        await Expect(Alert).ToBeVisibleAsync();
        Assert.Equal(3, (await StandingAsync(Profile, "reviews")).Count);
    }

    [Fact]
    public async Task A_save_whose_answer_is_lost_never_reads_as_a_failure_and_is_stored_once()
    {
        await StartAsync();
        var answersToLose = 1;
        await Page.RouteAsync("**/reviews", async route =>
        {
            var answer = await route.FetchAsync();
            await (answersToLose-- > 0 ? route.AbortAsync() : route.FulfillAsync(new() { Response = answer }));
        });

        await PressAsync("b");
        await Expect(Alert).ToBeHiddenAsync();
        await Expect(History).ToHaveCountAsync(1);

        answersToLose = 2;
        await PressAsync("s");
        await Expect(Alert).ToContainTextAsync("may have been saved");
        await PressAsync("Escape", "s");
        await Expect(Alert).ToBeHiddenAsync();
        await Expect(History).ToHaveCountAsync(2);

        await Page.RouteAsync($"**/api{Profile}", route => route.AbortAsync(), new() { Times = 1 });
        await PressAsync("g");
        await Expect(Alert).ToContainTextAsync("Your change was saved");
        await Button("Try again").ClickAsync();
        await Expect(History).ToHaveCountAsync(3);
    }

    private Task StartAsync() => OpenAsync(Profile, [RealTimeFile(39), RealTimeFile(40)]);

    private Task<JsonNode> DetailAsync() => Portal.GetAsync($"/api{Profile}");
}

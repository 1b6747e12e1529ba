using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;
using Microsoft.Playwright;
using static ArgoQc.Portal.Tests.RunningPortal;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

public sealed class CheckPageTests(Chromium chromium) : PageTests(chromium)
{
    private ILocator Chooser => Page.Locator("input[type=file]");

    [Fact]
    public async Task A_good_upload_gives_decisions_and_a_flagged_copy_and_a_broken_one_its_cause()
    {
        var file = Checkout.Shared("argo/odd/R2901633_071.nc");
        await OpenAsync("/check", files: []);

        await Chooser.SetInputFilesAsync(file);
        await Expect(Page.Locator("tbody tr")).ToContainTextAsync("2901633");
        await Expect(Page.Locator(".js-plotly-plot")).ToHaveCountAsync(3);
        var download = await DownloadAsync();
        var copy = ProfileReader.Read("copy", await File.ReadAllBytesAsync(await download.PathAsync(), Token));
        Assert.Equal(
            ("R2901633_071.nc", true), (download.SuggestedFilename, Assert.Single(copy.Reports).Updated > DateTime.UtcNow.AddDays(-1)));

        await Chooser.SetInputFilesAsync(Save("cut.nc", File.ReadAllBytes(file)[..9000]));
        await Expect(Alert).ToContainTextAsync(new Regex("^cut.nc: .*cut off"));
        await Expect(Page.Locator("table")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Several_files_are_judged_together_and_each_copy_is_accounted_for()
    {
        var delayed = Path.Join(RealFloat, "profiles", $"D{Float}_040.nc");
        var namesake = Save($"D{Float}_040.nc", File.ReadAllBytes(RealTimeFile(43)));
        var broken = Save("cut.nc", File.ReadAllBytes(delayed)[..9000]);
        string[] files = [delayed, namesake, RealTimeFile(55), RealTimeFile(56)];
        var expected = await Tool.RunAsync(["check", .. files, "--format", "json"]);
        await OpenAsync("/check", files: []);

        await Chooser.SetInputFilesAsync(files.Append(broken));

        await Expect(Page.Locator("tbody tr")).ToHaveCountAsync(files.Length);
        Assert.Equal(
            Rows(JsonNode.Parse(expected.Output)).Select(row => $"{row["reason"]}").Order(),
            (await Page.Locator("td.prose").AllTextContentsAsync()).Order());
        await Expect(Page.GetByText(new Regex("cut.nc: .*cut off"))).ToBeVisibleAsync();
        await Expect(Page.GetByText($"The copy D{Float}_040.nc: its flags are unchanged, since delayed-mode")).ToBeVisibleAsync();
        using var zip = ZipFile.OpenRead(await (await DownloadAsync()).PathAsync());
        Assert.Equal(
            [$"D{Float}_040.nc", $"D{Float}_040-2.nc", $"R{Float}_055.nc", $"R{Float}_056.nc", "not-copied.txt"],
            zip.Entries.Select(entry => entry.FullName));
    }

    [Fact]
    public async Task The_download_is_the_result_that_was_shown_whatever_has_changed_since()
    {
        var table = Portal.Folder["table.csv"];
        var rows = Enumerable.Range(1, 9).Select(level => $"7,1,{10 * level},{20 - level},{(level == 5 ? 0 : 35)}");
        await File.WriteAllLinesAsync(table, ["platform,cycle,pres,temp,psal", .. rows], Token);
        await OpenAsync("/check", files: []);
        await Page.Locator("summary").ClickAsync();
        await Field("unit").FillAsync("pres=bar");
        await Page.Locator("summary").ClickAsync();
        await Chooser.SetInputFilesAsync(table);
        await Expect(Page.Locator("summary")).ToHaveTextAsync("Options for tables: --unit pres=bar");
        await Expect(Page.GetByText("Read with --unit pres=bar")).ToBeVisibleAsync();
        await Expect(Page.GetByText("its flags have changed")).ToBeVisibleAsync();
        var shown = await File.ReadAllTextAsync(await (await DownloadAsync()).PathAsync(), Token);

        await Portal.PostAsync($"/api/models/{Rows((await Portal.GetAsync("/api/models"))["items"])[1]["id"]}/promote", new { });
        await File.WriteAllTextAsync(table, "nothing", Token);
        await Page.Locator("summary").ClickAsync();
        await Field("unit").ClearAsync();

        Assert.Contains(",900,", shown);
        Assert.Equal(shown, await File.ReadAllTextAsync(await (await DownloadAsync()).PathAsync(), Token));
    }

    private string Save(string name, byte[] content)
    {
        File.WriteAllBytes(Portal.Folder[name], content);
        return Portal.Folder[name];
    }

    private Task<IDownload> DownloadAsync() => Page.RunAndWaitForDownloadAsync(() => Page.GetByText("Download the flagged").ClickAsync());
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ArgoQc.TestSupport;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ArgoQc.Portal.Tests;

/// <summary>A portal of its own for each test, and one page of a browser on it.</summary>
public abstract class PageTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    protected const string Float = "2902269";

    private IPage? _page;

    protected static string RealFloat => Checkout.Shared($"argo/gdac/dac/incois/{Float}");

    protected static CancellationToken Token => TestContext.Current.CancellationToken;

    protected IPage Page => _page ?? throw new InvalidOperationException("The test has not begun.");

    protected ILocator Alert => Page.GetByRole(AriaRole.Alert);

    protected ILocator Notice => Page.GetByRole(AriaRole.Status);

    private protected RunningPortal Portal { get; } = new();

    public async ValueTask InitializeAsync() => _page = await chromium.OpenAsync(Portal.Url);

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await (_page?.CloseAsync() ?? Task.CompletedTask);
        Portal.Dispose();
        Assert.Empty(chromium.Mishaps);
    }

    /// <summary>A real-time file of the real float, which has the centre's flags and no delayed-mode ones.</summary>
    protected static string RealTimeFile(int cycle) => Path.Join(RealFloat, "profiles", $"R{Float}_{cycle:D3}.nc");

    /// <summary>Starts the portal on the decisions of some files, and opens a page.</summary>
    protected async Task OpenAsync(string path, string[] files, params string[] options)
    {
        if (files.Length > 0)
        {
            await Portal.RunAsync(["replay", .. files]);
        }

        await Portal.StartAsync(options);
        await GoAsync(path);
    }

    protected async Task GoAsync(string path)
    {
        await Page.GotoAsync(path);
        await ArriveAsync(path);
    }

    protected async Task ArriveAsync(string path)
    {
        // This polls. WaitForURLAsync looks and then subscribes, and so can miss a navigation: playwright-dotnet issue 3364.
        await Expect(Page).ToHaveURLAsync(new Regex($"^http://[^/]+{Regex.Escape(path)}$"));
        await Page.WaitForSelectorAsync("main[data-ready]");
    }

    /// <summary>Waits until all that has been pressed is done.</summary>
    protected Task SettleAsync() => Page.WaitForSelectorAsync("body[aria-busy=false]");

    protected async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }

        await SettleAsync();
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name });

    protected ILocator Field(string name) => Page.Locator($"main [name={name}]");

    /// <summary>A double click whose second click comes only when the first has had its effect, as on a quick server.</summary>
    protected async Task DoubleClickAsync(ILocator target)
    {
        await target.HoverAsync();
        foreach (var click in (int[])[1, 2])
        {
            await Page.Mouse.DownAsync(new() { ClickCount = click });
            await Page.Mouse.UpAsync(new() { ClickCount = click });
            await SettleAsync();
        }
    }

    /// <summary>The rows of a list in an answer of the API that are not undone.</summary>
    protected async Task<List<JsonNode>> StandingAsync(string path, string list) =>
        RunningPortal.Rows((await Portal.GetAsync($"/api{path}"))[list]).FindAll(row => row["undone_by"] is null);
}

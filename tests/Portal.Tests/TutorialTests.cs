using System.Text.RegularExpressions;
using ArgoQc.TestSupport;
using Microsoft.Playwright;

namespace ArgoQc.Portal.Tests;

/// <summary>Follows <c>docs/tutorial.md</c>: runs its commands in a terminal, and clicks what it says to click.</summary>
public sealed partial class TutorialTests(Chromium chromium) : PageTests(chromium)
{
    private const string NeedsNetwork = "\n## Try a real float\n";
    private const string Serve = "argoqc serve --data-dir ";
    private const int Columns = 100;

    [Fact]
    public async Task Each_command_prints_what_the_page_shows()
    {
        var page = await File.ReadAllTextAsync(Path.Join(Checkout.Root, "docs", "tutorial.md"), Token);
        var offline = page[..page.IndexOf(NeedsNetwork, StringComparison.Ordinal)];
        var compared = 0;

        foreach (var step in Step().Matches(offline).Select(match => match.Groups))
        {
            if (step["click"].Success)
            {
                await ClickAsync(step["click"].Value);
            }
            else if (step["shown"].Success)
            {
                Assert.Equal(step["shown"].Value, await RunAsync(step["command"].Value));
                compared++;
            }
            else if (step["command"].Value.StartsWith(Serve, StringComparison.Ordinal))
            {
                Portal.Options = ["--data-dir", Portal.Folder[step["command"].Value[Serve.Length..]]];
                await OpenAsync("/", files: []);
            }
            else
            {
                await RunAsync(step["command"].Value);
            }
        }

        Assert.Equal(page.AsSpan().Count("\n$ "), compared);
        Assert.NotEqual(0, compared);
    }

    /// <summary>A command with its output, a command alone, or the name of a link or button, in bold within a sentence.</summary>
    [GeneratedRegex(@"```console\n\$ (?<command>.+)\n(?<shown>[^`]*)```|```sh\n(?<command>.+)\n```|(?<= )\*\*(?<click>[^*]+)\*\*")]
    private static partial Regex Step();

    private Task<string> RunAsync(string command) => Screen.RunAsync(command, Portal.Folder.Path, Columns);

    private async Task ClickAsync(string name)
    {
        // A button's name may end with its key.
        var button = Page.GetByRole(AriaRole.Button, new() { NameRegex = new Regex($"^{name}( .)?$") });
        await button.Or(Link(name)).First.ClickAsync();

        // The page stays busy while it asks for confirmation.
        await Page.WaitForSelectorAsync("body[aria-busy=false], dialog[open]");
    }
}

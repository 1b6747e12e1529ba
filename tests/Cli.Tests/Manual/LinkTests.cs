using ArgoQc.TestSupport;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace ArgoQc.Cli.Tests.Manual;

public sealed class LinkTests
{
    private static readonly string[] BuiltFolders = ["artifacts", "node_modules", "dist"];

    private static readonly MarkdownPipeline AsOnGitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    [Fact]
    public void Every_link_within_the_project_leads_to_its_file_and_heading()
    {
        var links = Pages(Checkout.Root)
            .SelectMany(page => Parse(page).Descendants<LinkInline>().Select(link => (Page: page, Url: link.Url ?? "")))
            .Where(link => !link.Url.StartsWith("http", StringComparison.Ordinal))
            .ToList();

        var dead = links.FindAll(link => !Leads(link.Page, link.Url));

        Assert.NotEmpty(links);
        Assert.True(dead.Count == 0, string.Join('\n', dead.Select(link => $"{link.Page} has a dead link to {link.Url}")));
    }

    private static IEnumerable<string> Pages(string folder) => Directory.EnumerateDirectories(folder)
        .Where(inner => Path.GetFileName(inner) is not ['.', ..] and var name && !BuiltFolders.Contains(name))
        .SelectMany(Pages)
        .Concat(Directory.EnumerateFiles(folder, "*.md"));

    private static MarkdownDocument Parse(string page) => Markdown.Parse(File.ReadAllText(page), AsOnGitHub);

    private static bool Leads(string page, string url)
    {
        var parts = url.Split('#');
        var target = parts[0].Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), parts[0]);
        if (parts is not [_, var anchor])
        {
            return Path.Exists(target);
        }

        return File.Exists(target) && Parse(target).Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == anchor);
    }
}

using System.Net;
using ArgoQc.Formats;

namespace ArgoQc.Checking.Report;

/// <summary>What the reports' pages share. Each is one file, with no script and nothing to fetch.</summary>
internal static class Html
{
    private const int MostNotes = 50;

    /// <summary>All three parts are markup.</summary>
    public static string Page(string title, string body, string origin) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{title}</title>
        <style>{Style()}</style>
        </head>
        <body>
        <main>
        <h1>{title}</h1>
        {body}
        <footer>{origin} Argo data are collected and made freely available
        by the international Argo Program and the national programmes that contribute to it (doi:10.17882/42182).</footer>
        </main>
        </body>
        </html>

        """;

    public static string InputNotes(IReadOnlyList<string> problems, IReadOnlyList<string> warnings) =>
        $"{Notes($"{Counted(problems.Count, "input")} gave an error:", problems)}\n{Notes("Warnings from reading the files:", warnings)}";

    public static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));

    public static string Text(string text) => WebUtility.HtmlEncode(PlainText.OneLine(text));

    /// <summary>A platform's name may hold anything, so an anchor spells it in hexadecimal.</summary>
    public static string Anchor(string platform) => Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(platform));

    private static string Notes(string heading, IReadOnlyList<string> notes)
    {
        if (notes.Count == 0)
        {
            return "";
        }

        var items = Each(notes.Take(MostNotes), note => $"<li>{Text(note)}</li>");
        var rest = notes.Count > MostNotes ? $"<li>and {notes.Count - MostNotes:N0} more</li>" : "";
        return $"<div class=\"note\">{heading}<ul>{items}{rest}</ul></div>";
    }

    private static string Style()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css") ?? Stream.Null);
        return reader.ReadToEnd();
    }
}

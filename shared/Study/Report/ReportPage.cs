using System.Net;
using ArgoQc.Argo;
using ArgoQc.Study.Measures;

namespace ArgoQc.Study.Report;

/// <summary><c>index.html</c>: one file, with no script and nothing to fetch.</summary>
internal static class ReportPage
{
    private const int CentresNamed = 3;

    public static string Of(StudyReport report)
    {
        var measured = report.Measured;
        var claims = report.Claims;
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>The signature method on {measured.Sample.Rows.Length:N0} Argo profiles</title>
            <style>{Style()}</style>
            </head>
            <body>
            <main>
            <h1>The signature method on {measured.Sample.Rows.Length:N0} Argo profiles</h1>
            <p>The experiments of Sugiura and Hosoda (2020), <cite>Machine learning technique using the signature method for automated
            quality control of Argo profiles</cite>, run again on these data. Of its {claims.Length} claims,
            {claims.Count(claim => claim.Held == true)} held and {claims.Count(claim => claim.Held == false)} did not.</p>
            <p>{Text(Data(measured))}</p>
            {Each(report.Notes(), note => $"<p class=\"note\">{Text(note)}</p>")}
            <h2>The paper's findings</h2>
            <p>Each is judged on the validation profiles of a random split with 40% for training, unless it names another share.
            The paper gives no thresholds, so the rules are this program's.</p>
            <div class="wide"><table>
            <tr><th>The paper<th>Here<th>Verdict<th>Holds if</tr>
            {Each(claims, claim => Row(report, claim))}
            </table></div>
            <h2>The methods side by side</h2>
            <p>Bad is the positive class. Ranges hold 95% of resamples of whole floats.
            The split by float is the fairer guide to new floats.</p>
            <div class="wide"><table>
            <tr><th rowspan="2">Method<th colspan="2">Random split<th colspan="2">Split by float</tr>
            <tr>{Each([1, 2], _ => $"<th>AUC<th>Caught at {Side.FalseAlarmRate:0%} false alarms")}</tr>
            {Each(measured.Random.Skills.Keys, method =>
                $"<tr><th>{Text(method.Title)}{Cells(measured.Random, method)}{Cells(measured.ByFloat, method)}</tr>")}
            <tr><th>Real-time tests{RealTimeCells(measured.Random)}{RealTimeCells(measured.ByFloat)}</tr>
            </table></div>
            <h2>The paper's experiments</h2>
            {Each(report.OfThePaper, drawn => Section(drawn, claims))}
            <h2>Beyond the paper</h2>
            {Each(report.Beyond, drawn => Section(drawn, claims))}
            <footer>Made by <code>argoqc study --seed {measured.Plan.Seed}{(measured.Plan.Quick ? " --quick" : "")}</code>,
            version {Product.Version};
            every number is in <a href="{StudyReport.Results}">{StudyReport.Results}</a>. Argo data are collected and made freely available
            by the international Argo Program and the national programmes that contribute to it (doi:10.17882/42182). The delayed-mode
            flags are the work of its operators.</footer>
            </main>
            </body>
            </html>

            """;
    }

    private static string Style()
    {
        using var stream = typeof(ReportPage).Assembly.GetManifestResourceStream("report.css");
        using var reader = new StreamReader(stream ?? Stream.Null);
        return reader.ReadToEnd();
    }

    private static string Data(Measurements measured)
    {
        var rows = measured.Sample.Rows;
        var bad = measured.Sample.IsBad.Count(isBad => isBad);
        var years = rows.Select(report => report.Profile.Time?.Year).OfType<int>().ToList();
        var centres = rows.Where(report => report.DataCentre != "").CountBy(report => report.DataCentre)
            .OrderByDescending(centre => centre.Value).Take(CentresNamed)
            .Select(centre => $"{centre.Key} {(double)centre.Value / rows.Length:0%}").ToList();
        return $"The data are delayed-mode primary profiles that span more than 1000 dbar, from {measured.Sample.Floats.Count:N0} floats"
            + (years.Count > 0 ? $", {years.Min()} to {years.Max()}" : "")
            + $". {bad:N0} ({(double)bad / rows.Length:0%}) are bad: a reviewer gave some value flag 4."
            + (centres.Count > 0 ? $" The largest data centres are {string.Join(", ", centres)}." : "")
            + (measured.Plan.Quick ? $" This quick study takes fewer points, and {StudyPlan.QuickProfiles:N0} profiles at most." : "");
    }

    private static string Row(StudyReport report, PaperClaim claim)
    {
        var isDrawn = report.Figures.Any(drawn => drawn.Figure.Name == claim.Figure);
        var label = isDrawn ? $"<a href=\"#{claim.Figure}\">{Text(claim.Paper)}</a>" : Text(claim.Paper);
        return $"<tr><td>{label}<td>{Text(claim.Here)}<td>{Badge(claim)}<td class=\"rule\">{Text(claim.Rule)}</tr>";
    }

    private static string Badge(PaperClaim claim) => $"<span class=\"verdict {claim.Verdict.Replace(' ', '-')}\">{claim.Verdict}</span>";

    private static string Cells(MethodResults? results, Method method)
    {
        if (results?.Skills.GetValueOrDefault(method) is not { } skill)
        {
            return "<td><td>";
        }

        var range = skill.AucLow is null ? "" : $" ({skill.AucLow:F3} to {skill.AucHigh:F3})";
        return $"<td>{skill.Auc:F3}{range}<td>{skill.Tpr:0.0%}";
    }

    private static string RealTimeCells(MethodResults? results) =>
        results?.RealTime.Single(point => point.Parameter == RealTimeFlags.Any) is { } tests
            ? $"<td><td>{tests.Tpr:0.0%} at {tests.Fpr:0.0%}"
            : "<td><td>";

    private static string Section(DrawnFigure drawn, PaperClaim[] claims) => $"""
        <section id="{drawn.Figure.Name}">
        <h3>{Text(drawn.Figure.Title)}</h3>
        <figure>
        {drawn.Svg}<figcaption>{Text(drawn.Figure.Caption)}
        <a href="{drawn.SvgFile}">SVG</a>, <a href="{drawn.CsvFile}">CSV</a></figcaption>
        </figure>
        {Each(claims.Where(claim => claim.Figure == drawn.Figure.Name), claim =>
            $"<p>{Badge(claim)} <b>{Text(claim.Paper)}.</b> Here: {Text(claim.Here)}.</p>")}
        </section>
        """;

    private static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));

    private static string Text(string text) => WebUtility.HtmlEncode(text);
}

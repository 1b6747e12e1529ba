using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Formats.Writing;
using static ArgoQc.Checking.Report.Html;

namespace ArgoQc.Checking.Report;

/// <summary>The page of <c>check --report</c>: one file, with no script and nothing to fetch.</summary>
/// <param name="FloatPlots">SVG, by platform.</param>
internal sealed record ReportPage(
    string ModelId,
    List<FloatSummary> Floats,
    Dictionary<string, string> FloatPlots,
    List<PlottedProfile> Profiles,
    IReadOnlyList<string> Problems,
    IReadOnlyList<string> Warnings,
    Func<Alert, bool> IsExcluded)
{
    public string ToHtml()
    {
        var title = $"Quality control of {Counted(Floats.Sum(one => one.Profiles), "profile")} from {Counted(Floats.Count, "float")}";
        var body = $"""
            <p>{Each(Enum.GetValues<Verdict>(), Total)}</p>
            {InputNotes(Problems, Warnings)}
            <h2>Floats</h2>
            <table>
            <tr><th>Float<th>Profiles<th>Good<th>Suspect<th>Bad<th>Unscored<th>Finding</tr>
            {Each(Floats.OrderByDescending(HasOpenAlert).ThenByDescending(one => one.Flagged), FloatRow)}
            </table>
            <h2>Alerts</h2>
            {AlertSections()}
            <h2>Flagged profiles</h2>
            <p>{PlotNote()}</p>
            {Each(Profiles, ProfileSection)}
            """;
        return Page(title, body, $"Made by <code>argoqc check</code> with the model {Text(ModelId)}.");
    }

    private static bool HasOpenAlert(FloatSummary summary) => summary.Alerts.Any(alert => alert.IsOpen);

    private static string Badge(Verdict verdict) =>
        $"<span class=\"badge {DecisionWriter.Name(verdict)}\">{DecisionWriter.Name(verdict)}</span>";

    private string Total(Verdict verdict) => $"<span class=\"total\">{Floats.Sum(one => one.Count(verdict)):N0} {Badge(verdict)}</span>";

    private string FloatRow(FloatSummary summary)
    {
        var name = Text(summary.Platform);
        if (summary.Alerts.Count > 0)
        {
            name = $"<a href=\"#alerts-{Anchor(summary.Platform)}\">{name}</a>";
        }
        else if (Profiles.FindIndex(one => one.Decided.Report.Key.Platform == summary.Platform) is >= 0 and var first)
        {
            name = $"<a href=\"#profile-{first}\">{name}</a>";
        }

        var counts = string.Concat(Enum.GetValues<Verdict>().Select(verdict => $"<td>{summary.Count(verdict):N0}"));
        return $"<tr><th>{name}<td>{summary.Profiles:N0}{counts}<td>{Text(summary.Remark.Replace('_', ' '))}</tr>";
    }

    private string AlertSections()
    {
        var alerted = Floats.Where(one => one.Alerts.Count > 0).OrderByDescending(HasOpenAlert).ToList();
        if (alerted.Count == 0)
        {
            return "<p>No sensor has failed for several cycles on end.</p>";
        }

        return Each(alerted, summary => $"""
            <section class="float" id="alerts-{Anchor(summary.Platform)}">
            <h3>Float {Text(summary.Platform)}</h3>
            {Each(summary.Alerts, AlertLine)}
            <div class="wide">{FloatPlots.GetValueOrDefault(summary.Platform)}</div>
            </section>
            """);
    }

    private string AlertLine(Alert alert)
    {
        var state = alert.IsOpen ? "<span class=\"badge bad\">open</span>" : "<span class=\"badge unscored\">closed</span>";
        var listed = IsExcluded(alert) ? " It is on the exclusion list." : "";
        var cycles = $"to cycle {alert.LastCycle}; raised at cycle {alert.RaisedCycle}";
        return $"<p>{state} <b>{Text(alert.Title)}</b> {cycles}: {Text(alert.Reason)}.{listed}</p>";
    }

    private string PlotNote()
    {
        var flagged = Floats.Sum(one => one.Flagged);
        if (flagged == 0)
        {
            return "No profile is suspect or bad.";
        }

        var choice = Profiles.Count < flagged
            ? $"{Profiles.Count:N0} of the {flagged:N0} are plotted, each float's worst first; <code>--report-plots</code> sets how many."
            : "Each is plotted.";
        return $"{choice} A band spans two standard deviations to each side of a reference. Salinity is compared at equal temperature.";
    }

    private string ProfileSection(PlottedProfile plotted)
    {
        var profile = plotted.Decided.Report.Profile;
        var decision = plotted.Decided.Decision;
        var place = profile.Latitude is null ? "no position" : $"latitude {profile.Latitude:F2}, longitude {profile.Longitude:F2}";
        var correction = decision.PsalCorrection is { } size and not 0
            ? $" Estimated salinity correction: {size:+0.000;-0.000} ± {decision.PsalCorrectionError:0.000}."
            : "";
        return $"""
            <section id="profile-{Profiles.IndexOf(plotted)}">
            <h3>Float {Text(profile.Key.Platform)}, cycle {profile.Key.CycleName()} {Badge(decision.Verdict)}</h3>
            <p class="quiet">{profile.Time?.ToString("yyyy-MM-dd") ?? "No date"}, {place}; score {decision.Score:F3}</p>
            <p>Why: {Text(decision.Reason)}.{correction}</p>
            <div class="wide">{plotted.Svg}</div>
            </section>
            """;
    }
}

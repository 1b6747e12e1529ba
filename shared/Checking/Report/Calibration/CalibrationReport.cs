using ArgoQc.Calibrating;
using static ArgoQc.Checking.Report.Html;

namespace ArgoQc.Checking.Report.Calibration;

/// <summary>The page of <c>calibrate --report</c>, gathered a float at a time. It lists every float, and draws the first few.</summary>
public sealed class CalibrationReport(int mostDrawn)
{
    public const int DefaultDrawn = 20;

    private readonly List<string> _rows = [];
    private readonly List<string> _sections = [];

    public void Add(FloatCalibration calibration)
    {
        var platform = Text(calibration.Offsets.Platform);
        var summary = Text(CalibrationWriter.Describe(calibration));
        var name = platform;
        if (_sections.Count < mostDrawn)
        {
            var anchor = $"float{_sections.Count}";
            name = $"<a href=\"#{anchor}\">{platform}</a>";
            _sections.Add($"""
                <h2 id="{anchor}">Float {platform}</h2>
                <p>Finding: {summary}.</p>
                {Each(CalibrationEvidence.Of(anchor, calibration), FigureSection)}
                """);
        }

        _rows.Add($"<li><b>{name}</b>: {summary}</li>");
    }

    /// <param name="problems">The inputs that could not be read.</param>
    /// <param name="warnings">What the readers guessed or left out.</param>
    public string ToHtml(IReadOnlyList<string> problems, IReadOnlyList<string> warnings)
    {
        var limit = _sections.Count < _rows.Count
            ? $"<p>The page draws the first {_sections.Count:N0} of them; <code>--report-plots</code> sets how many.</p>"
            : "";
        var body = $"""
            {InputNotes(problems, warnings)}
            {limit}
            <ul>{string.Join('\n', _rows)}</ul>
            {string.Join('\n', _sections)}
            """;
        return Page($"Salinity calibration of {Counted(_rows.Count, "float")}", body, "Made by <code>argoqc calibrate</code>.");
    }

    private static string FigureSection(EvidenceFigure figure) => $"""
        <section{(figure.WidePlot is null ? "" : " class=\"float\"")}>
        <h3>{Text(figure.Title)}</h3>
        <p class="quiet">{Text(figure.Caption)}</p>
        <div class="wide">{figure.WidePlot}{string.Concat(figure.Plots)}</div>
        </section>
        """;
}

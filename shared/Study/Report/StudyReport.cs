using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Plotting;
using ArgoQc.Study.Figures;
using ArgoQc.Study.Measures;

namespace ArgoQc.Study.Report;

/// <summary>A figure as it is written: its picture, and its data as an array of flat objects.</summary>
public sealed record DrawnFigure(Figure Figure, string Svg, JsonArray Data)
{
    public string SvgFile => $"{StudyReport.FigureFolder}/{Figure.Name}.svg";

    public string CsvFile => $"{StudyReport.FigureFolder}/{Figure.Name}.csv";
}

/// <summary>All that a study says, and its files. None holds a time or a path, so one seed gives the same bytes.</summary>
public sealed class StudyReport
{
    public const string Page = "index.html";
    public const string Results = "results.json";
    public const string FigureFolder = "figures";

    // Figures that small data cannot give. An earlier study's must not stay beside this one's.
    private static readonly string[] Optional = ["scores-2.5", "roc-by-float"];

    public StudyReport(Measurements measured)
    {
        Measured = measured;
        Claims = PaperClaims.Of(measured);
        OfThePaper = Draw(
        [
            MapFigure.Of(measured.Sample), ExampleFigure.Of(measured), .. ScoreFigures.Of(measured), RocFigures.ByAlpha(measured),
            CurveFigures.ByShare(measured), CurveFigures.ByWeights(measured), RocFigures.LeadLag(measured), RocFigures.Pca(measured),
            RocFigures.RealTime(measured),
        ]);
        const string AtRandom = "The paper's split flatters, since the cycles of one float resemble each other and fall on both sides.";
        const string ByFloat = "Five folds (WMO mod 5), each scored by a fit on the others; scores pooled, ascending profiles.";
        Beyond = Draw(
        [
            RocFigures.Together("roc-random", "All methods, split at random", AtRandom, measured.Random),
            measured.ByFloat is { } byFloat ? RocFigures.Together("roc-by-float", "All methods, split by float", ByFloat, byFloat) : null,
            CurveFigures.ByOrder(measured), CurveFigures.Words(measured),
        ]);
    }

    public Measurements Measured { get; }

    public PaperClaim[] Claims { get; }

    public DrawnFigure[] OfThePaper { get; }

    public DrawnFigure[] Beyond { get; }

    public IEnumerable<DrawnFigure> Figures => OfThePaper.Concat(Beyond);

    /// <summary>What is missing from the study or should be read with care, and why.</summary>
    public IEnumerable<string> Notes()
    {
        var shares = Measured.Plan.Shares.Except(Measured.Trials.ByShare.Keys).Select(share => $"{share:0.#%}").ToList();
        if (shares.Count > 0)
        {
            yield return $"Training shares left out, with too few profiles or only one class on a side: {string.Join(", ", shares)}.";
        }

        if (Measured.ByFloat is null)
        {
            yield return "There is no split by float: it needs floats in two or more folds (WMO mod 5), and both classes outside each.";
        }

        foreach (var (method, error) in Measured.Trials.Errors)
        {
            yield return $"The {method.Title.ToLowerInvariant()} is left out: {error}.";
        }

        CurvePoint[] fits = [.. Measured.ByShare, .. Measured.ByAlpha, .. Measured.ByOrder, .. Measured.ByOrderWithoutLeadLag];
        var gaps = fits.Where(fit => !fit.Converged).Select(fit => fit.DualityGap).ToList();
        if (gaps.Count > 0)
        {
            yield return
                $"Some fits stopped short of the optimum, by at most {gaps.Max():0.0e0} in the objective; the CSV files say which.";
        }
    }

    public void Write(string folder)
    {
        foreach (var name in Optional)
        {
            Remove(Path.Join(folder, FigureFolder, $"{name}.svg"));
            Remove(Path.Join(folder, FigureFolder, $"{name}.csv"));
        }

        foreach (var drawn in Figures)
        {
            AtomicFile.Write(Path.Join(folder, drawn.SvgFile), Encoding.UTF8.GetBytes(drawn.Svg));
            AtomicFile.Write(Path.Join(folder, drawn.CsvFile), Csv(drawn.Data));
        }

        AtomicFile.Write(Path.Join(folder, Results), Encoding.UTF8.GetBytes(ResultsFile.Of(this)));
        AtomicFile.Write(Path.Join(folder, Page), Encoding.UTF8.GetBytes(ReportPage.Of(this)));
    }

    private static void Remove(string file)
    {
        if (File.Exists(file))
        {
            File.Delete(file);
        }
    }

    private static DrawnFigure[] Draw(Figure?[] figures) =>
        [.. figures.OfType<Figure>()
            .Select(figure => new DrawnFigure(figure, Svg.Of(figure), [.. figure.Data.Select(ResultsFile.ToNode)]))];

    private static byte[] Csv(JsonArray data)
    {
        var rows = data.OfType<JsonObject>().ToList();
        var columns = new ColumnSet<JsonObject>();
        foreach (var (name, _) in rows.FirstOrDefault() ?? [])
        {
            columns = columns.Text(name, row => CellText(row[name]));
        }

        using var bytes = new MemoryStream();
        columns.WriteAll(OutputFormat.Csv, rows, bytes);
        return bytes.ToArray();
    }

    private static string? CellText(JsonNode? cell) =>
        cell?.GetValueKind() == JsonValueKind.String ? cell.GetValue<string>() : cell?.ToJsonString();
}

using System.Text.Json;
using System.Text.Json.Nodes;
using ArgoQc.Argo;
using ArgoQc.Study.Measures;

namespace ArgoQc.Study.Report;

/// <summary><c>results.json</c>. Scripts read its names, so they can only be added to.</summary>
internal static class ResultsFile
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static JsonNode? ToNode(object value) => JsonSerializer.SerializeToNode(value, Options);

    public static string Of(StudyReport report)
    {
        var measured = report.Measured;
        var sample = measured.Sample;
        var results = new
        {
            measured.Plan.Seed,
            measured.Plan.Quick,
            Profiles = sample.Rows.Length,
            Bad = sample.IsBad.Count(isBad => isBad),
            Floats = sample.Floats.Count,
            TrainingAuc = ByKey(measured.Random.Scores, scores => measured.Sides[0].Roc(scores).Auc),
            ValidationAuc = ByKey(measured.Random.Skills, skill => skill.Auc),
            ByFloatAuc = measured.ByFloat is { } byFloat ? ByKey(byFloat.Skills, skill => skill.Auc) : null,
            RandomSplit = Of(measured.Random),
            ByFloat = Of(measured.ByFloat),
            Findings = report.Claims,
            Notes = report.Notes(),
            Figures = report.Figures.ToDictionary(
                drawn => drawn.Figure.Name,
                drawn => new { drawn.Figure.Title, drawn.Figure.Caption, Svg = drawn.SvgFile, Csv = drawn.CsvFile, drawn.Data }),
            Product.Version,
        };
        return JsonSerializer.Serialize(results, Options) + "\n";
    }

    private static object? Of(MethodResults? results) => results is null ? null : new
    {
        Profiles = results.Side.Rows.Length,
        Fpr = Side.FalseAlarmRate,
        Methods = ByKey(results.Skills, skill => skill),
        results.RealTime,
    };

    private static Dictionary<string, TResult> ByKey<T, TResult>(IReadOnlyDictionary<Method, T> values, Func<T, TResult> pick) =>
        values.ToDictionary(pair => pair.Key.Key, pair => pick(pair.Value));
}

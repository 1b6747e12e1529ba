using System.Text.Json;
using System.Text.Json.Nodes;
using ArgoQc.Formats.Rows;
using ArgoQc.Learning.Measures;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Evaluation.Reporting;

/// <summary>What <c>evaluate</c> prints.</summary>
/// <param name="FloatsTrainedOn">How many of the floats the model has seen.</param>
public sealed record EvaluationReport(string Model, string Split, Label Label, int FloatsTrainedOn, EvaluationResult Result)
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly (string Name, Func<GroupSkill, double?> Value)[] Figures =
    [
        ("count", skill => skill.Count),
        ("bad", skill => skill.Bad),
        ("unscored", skill => skill.Unscored),
        .. WithInterval("auc", skill => skill.Auc),
        .. WithInterval("caught_at_1_percent", skill => skill.CaughtAt1Percent),
        .. WithInterval("caught_at_5_percent", skill => skill.CaughtAt5Percent),
        .. WithInterval("caught_at_tests_rate", skill => skill.CaughtAtTestsRate),
        ("tests_caught", skill => Known(skill.Tests.TruePositiveRate)),
        ("tests_false_alarms", skill => Known(skill.Tests.FalsePositiveRate)),
        ("caught", skill => Known(skill.Model.TruePositiveRate)),
        ("false_alarms", skill => Known(skill.Model.FalsePositiveRate)),
        ("true_positives", skill => skill.Model.TruePositives),
        ("false_positives", skill => skill.Model.FalsePositives),
        ("false_negatives", skill => skill.Model.FalseNegatives),
        ("true_negatives", skill => skill.Model.TrueNegatives),
        .. WithInterval("caught_at_0_1_percent", skill => skill.CaughtAtTenthPercent),
        ("alarm_caught", skill => Known(skill.Alarms.TruePositiveRate)),
        ("alarm_false_alarms", skill => Known(skill.Alarms.FalsePositiveRate)),
    ];

    private static readonly (string Name, Func<PlantedSkill, double?> Value)[] PlantedFigures =
    [
        ("floats", skill => skill.Floats),
        ("flagged", skill => skill.Flagged),
        ("with_flag_4", skill => skill.Rejected),
        ("named_rightly", skill => Known(skill.Named)),
    ];

    /// <summary>The LASSO's fits, if any were made.</summary>
    public IReadOnlyList<FitSummary> Fits { get; init; } = [];

    public string LabelName => Label.ToString().ToLowerInvariant();

    public void Write(OutputFormat format, Stream output)
    {
        using var text = new StreamWriter(output, leaveOpen: true);
        if (format == OutputFormat.Json)
        {
            text.WriteLine(ToJson());
        }
        else if (format != OutputFormat.Csv)
        {
            new EvaluationTables(text).Write(this);
        }
        else if (Result.Planted is { } planted)
        {
            WriteCsv(planted, "fault", skill => skill.Fault, PlantedFigures, output);
        }
        else
        {
            WriteCsv(Result.Groups, "group", skill => skill.Group, Figures, output);
        }
    }

    private static (string, Func<GroupSkill, double?>)[] WithInterval(string name, Func<GroupSkill, Estimate?> estimate) =>
        [(name, skill => estimate(skill)?.Value), ($"{name}_low", skill => estimate(skill)?.Low),
            ($"{name}_high", skill => estimate(skill)?.High)];

    private static double? Known(double rate) => double.IsNaN(rate) ? null : rate;

    private static void WriteCsv<T>(
        IEnumerable<T> rows, string heading, Func<T, string> name, (string Name, Func<T, double?> Value)[] figures, Stream output)
    {
        var columns = new ColumnSet<T>().Text(heading, name);
        foreach (var figure in figures)
        {
            columns = columns.Double(figure.Name, figure.Value);
        }

        columns.WriteAll(OutputFormat.Csv, rows, output);
    }

    private static JsonArray ToJson<T>(
        IEnumerable<T> rows, string heading, Func<T, string> name, (string Name, Func<T, double?> Value)[] figures)
    {
        JsonNode Row(T row) => new JsonObject([
            new(heading, name(row)),
            .. figures.Select(figure => KeyValuePair.Create<string, JsonNode?>(figure.Name, figure.Value(row))),
        ]);
        return new JsonArray([.. rows.Select(Row)]);
    }

    private JsonObject ToJson() => new()
    {
        ["model"] = Model,
        ["split"] = Split,
        ["floats_trained_on"] = FloatsTrainedOn,
        ["groups"] = ToJson(Result.Groups, "group", skill => skill.Group, Figures),
        ["label"] = LabelName,
        ["correction"] = JsonSerializer.SerializeToNode(Result.Correction, SnakeCase),
        ["reliability"] = JsonSerializer.SerializeToNode(Result.Reliability, SnakeCase),
        ["planted"] = Result.Planted is { } planted ? ToJson(planted, "fault", skill => skill.Fault, PlantedFigures) : null,
        ["alerts"] = JsonSerializer.SerializeToNode(Result.Alerts, SnakeCase),
        ["exclusion_list"] = JsonSerializer.SerializeToNode(Result.Exclusions, SnakeCase),
        ["clean"] = JsonSerializer.SerializeToNode(Result.Clean, SnakeCase),
        ["calibration"] = JsonSerializer.SerializeToNode(Result.Calibration, SnakeCase),
    };
}

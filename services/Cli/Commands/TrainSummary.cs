using System.Text.Json;
using System.Text.Json.Nodes;
using ArgoQc.Cli.Terminal;
using ArgoQc.Formats;
using ArgoQc.Formats.Rows;
using ArgoQc.Models;
using ArgoQc.Models.Training;

namespace ArgoQc.Cli.Commands;

/// <summary>What <c>train</c> prints.</summary>
internal static class TrainSummary
{
    /// <param name="file">Where the model was written, if anywhere.</param>
    public static void Write(TrainingResult result, string? file, OutputFormat format)
    {
        var card = result.Model.Card;
        WarnIfShort(card.Fit);
        if (card.Skill is null)
        {
            Messages.Write("warning: too few floats to hold any out, so the model's skill is unknown");
        }

        (string Name, JsonValue? Value)[] fields =
        [
            ("model", JsonValue.Create(result.Model.Id)),
            ("file", JsonValue.Create(file)),
            ("method", JsonValue.Create(card.Recipe.Method)),
            ("profiles", JsonValue.Create(result.Profiles)),
            ("floats", JsonValue.Create(card.TrainedOn.Floats.Count)),
            ("seconds", JsonValue.Create(Math.Round(result.Seconds, 3))),
            ("objective", JsonValue.Create(result.Objective)),
            ("duality_gap", JsonValue.Create(result.DualityGap)),
            ("nonzero", JsonValue.Create(result.Nonzero)),
            ("converged", JsonValue.Create(card.Fit?.Converged)),
            ("held_out_auc", JsonValue.Create(card.Skill?.Auc)),
        ];
        var named = fields.Select(field => KeyValuePair.Create<string, JsonNode?>(field.Name, field.Value)).ToList();
        if (format == OutputFormat.Json)
        {
            Console.WriteLine(new JsonObject(named));
        }
        else if (format == OutputFormat.Csv)
        {
            Results.WriteCsv([named]);
        }
        else
        {
            foreach (var (name, value) in fields.Where(field => field.Value is not null))
            {
                var isFraction = value?.GetValueKind() == JsonValueKind.Number && value.TryGetValue<double>(out _);
                Console.WriteLine($"{name,-14}{(isFraction ? $"{value?.GetValue<double>():G6}" : PlainText.OneLine($"{value}"))}");
            }
        }
    }

    public static void WarnIfShort(FitSummary? fit)
    {
        if (fit is { Converged: false })
        {
            Messages.Write(
                $"warning: the LASSO stopped short: its objective, {fit.Objective:G6}, may be {fit.DualityGap:G2} above the optimum");
        }
    }
}

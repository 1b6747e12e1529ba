using ArgoQc.Cli.Terminal;
using ArgoQc.Formats.Rows;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Rtqc;
using ArgoQc.Storage;

namespace ArgoQc.Cli.Commands;

/// <summary>What <c>models</c> prints.</summary>
internal static class ModelsReport
{
    public static void WriteList(List<(StoredModel Stored, ModelCard Card)> models, List<TrainingRun> runs, OutputFormat format)
    {
        Column[] columns =
        [
            new("model", ColumnType.Text, models.Select(model => model.Stored.Id.Length).DefaultIfEmpty(1).Max()),
            new("method", ColumnType.Text, 8),
            new("in_use", ColumnType.Text, 3), new("added", ColumnType.Time, 20), new("profiles", ColumnType.Integer, 8),
            new("auc", ColumnType.Double, 6, "F4"), new("note", ColumnType.Text, 1),
        ];
        using var output = Console.OpenStandardOutput();
        var rows = RowWriter.Create(format, columns, output);
        foreach (var (stored, card) in models)
        {
            rows.Add(stored.Id);
            rows.Add(stored.Method);
            rows.Add(stored.InUse ? "yes" : "no");
            rows.Add(stored.AddedAt);
            rows.Add((int?)card.TrainedOn.Profiles);
            rows.Add(card.Skill?.Auc);
            rows.Add(runs.Find(run => run.Outcome?.ModelId == stored.Id)?.Outcome?.Explanation);
            rows.EndRow();
        }

        rows.Complete();
    }

    public static void WriteCard(QcModel model, OutputFormat format)
    {
        var card = model.Card;
        if (format == OutputFormat.Json)
        {
            Results.WriteJson(new
            {
                Model = model.Id,
                card.Recipe,
                card.TrainedOn,
                card.Thresholds,
                card.Fit,
                card.Skill,
                Label = LearnedLabel.Of(model),
                model.Content.FlagsConventions,
            });
            return;
        }

        Results.WriteFact("model", model.Id);
        if (model is RealTimeModel)
        {
            Results.WriteFact("recipe", "Argo's real-time tests alone; nothing is learned");
            return;
        }

        Results.WriteFact(
            "recipe", $"{card.Recipe.Method}, order {card.Recipe.Order}, alpha {card.Recipe.Alpha:0.##e0}, seed {card.Recipe.Seed}");
        var conventions = model.Content.FlagsConventions ? "flagged" : "not flagged";
        Results.WriteFact("label", $"{LearnedLabel.Of(model)}; conventions are {conventions}");
        Results.WriteFact(
            "trained on",
            $"{card.TrainedOn.Profiles:N0} profiles of {card.TrainedOn.Floats.Count:N0} floats, "
            + $"{card.TrainedOn.BadProfiles:N0} of them bad");
        Results.WriteFact("thresholds", $"bad below {card.Thresholds.Bad:F4}, suspect below {card.Thresholds.Suspect:F4}");
        Results.WriteFact("skill", card.Skill is { } skill
            ? $"AUC {skill.Auc:F4}; catches {skill.CaughtAt1Percent:F3} at 1% false alarms "
            + $"and {skill.CaughtAt5Percent:F3} at 5% ({skill.Split})"
            : "not measured: too few floats to hold any out");
    }
}

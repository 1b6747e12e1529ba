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
        var idWidth = models.Select(model => model.Stored.Id.Length).DefaultIfEmpty(1).Max();
        var output = ResultFile.Output;
        new ColumnSet<(StoredModel Stored, ModelCard Card)>()
            .Text("model", model => model.Stored.Id, idWidth)
            .Text("method", model => model.Stored.Method, width: 8)
            .Text("in_use", model => model.Stored.InUse ? "yes" : "no", width: 3)
            .Time("added", model => model.Stored.AddedAt, width: 20)
            .Integer("profiles", model => model.Card.TrainedOn.Profiles, width: 8)
            .Double("auc", model => model.Card.Skill?.Auc, width: 6, tableFormat: "F4")
            .Text("note", model => runs.Find(run => run.Outcome?.ModelId == model.Stored.Id)?.Outcome?.Explanation, width: 1)
            .WriteAll(format, models, output);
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

using ArgoQc.Formats.Rows;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Evaluation.Reporting;

/// <summary>What each kind of evidence adds, on eligible ascending profiles and on planted faults.</summary>
public static class AblationTable
{
    private static readonly (string Name, Func<Ablated, double?> Value)[] Figures =
    [
        ("auc", ablated => Curve(ablated, _ => true)?.Auc),
        ("caught_at_1_percent", ablated => Curve(ablated, _ => true)?.At(0.01).TruePositiveRate),
        ("caught_at_5_percent", ablated => Curve(ablated, _ => true)?.At(0.05).TruePositiveRate),
        ("auc_not_incois", ablated => Curve(ablated, row => row.Report.DataCentre != Groups.Incois)?.Auc),
        ("auc_grossly_bad", ablated => Curve(ablated, row => row.Label.Kind is ReviewKind.Gross or ReviewKind.Sound)?.Auc),
        ("planted_flagged", ablated => Flagged(ablated, PlantedFault.Listed)),
        ("unseen_planted_flagged", ablated => Flagged(ablated, PlantedFault.Unseen)),
    ];

    public static void Write(IReadOnlyList<Ablated> results, OutputFormat format, Stream output)
    {
        var nameWidth = Variant.All.Max(variant => variant.Name.Length);
        var columns = new ColumnSet<Ablated>().Text("variant", ablated => ablated.Variant.Name, nameWidth);
        foreach (var (name, value) in Figures)
        {
            columns = columns.Double(name, value, width: 6, tableFormat: "F4");
        }

        columns.WriteAll(format, results, output);
    }

    private static RocCurve? Curve(Ablated ablated, Func<TrainingRow, bool> counts)
    {
        var cases = ablated.Scores.Where(one => counts(one.Row)).ToList();
        return RocCurve.Of([.. cases.Select(one => one.Score)], [.. cases.Select(one => one.Row.Label.IsFaulty == true)]);
    }

    private static double? Flagged(Ablated ablated, IReadOnlyList<PlantedFault> faults) =>
        ablated.Planted.Where(outcome => faults.Contains(outcome.Fault)).Average(outcome => (double?)(outcome.IsFlagged ? 1 : 0));
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Trainer;

/// <summary>A new model against the one in use, on the profiles that both score and that the new model's label counts.</summary>
internal sealed record Comparison(bool IsBetter, string Explanation)
{
    private const int FewestOfEachClass = 10;

    public static Comparison Of(QcModel candidate, QcModel current, IReadOnlyList<ProfileReport> heldOut, CancellationToken cancellation)
    {
        var label = Methods.LabelOf(candidate.Method);
        var cases = new List<(double New, double Old, bool IsBad)>();
        var floats = heldOut.GroupBy(report => report.Key.Platform).ToList();
        foreach (var reports in floats)
        {
            cancellation.ThrowIfCancellationRequested();
            var profiles = reports.Select(report => report.Profile).ToList();
            foreach (var (report, byNew, byOld) in reports.Zip(candidate.Decide(profiles), current.Decide(profiles)))
            {
                if ((byNew.Score, byOld.Score, Labels.IsBad(report, label)) is ({ } newScore, { } oldScore, { } isBad))
                {
                    cases.Add((newScore, oldScore, isBad));
                }
            }
        }

        var bad = cases.Count(entry => entry.IsBad);
        var normal = cases.Count(entry => !entry.IsBad);
        if (Math.Min(bad, normal) < FewestOfEachClass)
        {
            return new Comparison(
                false, $"the floats that neither model has seen hold {bad} bad and {normal} normal profiles, "
                + $"and a comparison needs {FewestOfEachClass} of each");
        }

        bool[] labels = [.. cases.Select(entry => entry.IsBad)];
        var newAuc = RocCurve.Of([.. cases.Select(entry => entry.New)], labels)?.Auc;
        var oldAuc = RocCurve.Of([.. cases.Select(entry => entry.Old)], labels)?.Auc;
        return new Comparison(
            newAuc > oldAuc,
            $"AUC {newAuc:F4} against {oldAuc:F4} for {current.Id}, "
            + $"on {cases.Count:N0} profiles of {floats.Count:N0} floats that neither has seen");
    }
}

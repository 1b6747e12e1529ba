using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Checking.Plots;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Portal.Api;

namespace ArgoQc.Portal.Plots;

internal sealed record PlottedProfile(ProfileRow Summary, ProfilePlots Plots);

internal sealed record PlottedFloat(string Platform, IReadOnlyList<AlertRow> Alerts, DeepSalinity? Drift);

/// <summary>The plots of an upload, which come with its decisions since nothing is kept.</summary>
/// <param name="Profiles">The worst, in that order.</param>
/// <param name="Floats">Those with alerts.</param>
internal sealed record UploadPlots(IReadOnlyList<PlottedProfile> Profiles, IReadOnlyList<PlottedFloat> Floats)
{
    public const int Most = 50;

    /// <param name="decided">In key order.</param>
    /// <param name="count">Of profiles, and also of floats.</param>
    public static UploadPlots Of(QcModel model, List<DecidedProfile> decided, int count)
    {
        var worst = decided.OrderByDescending(one => one.Decision.Verdict.IsAlarm())
            .ThenBy(one => one.Decision.Score).Take(count).ToList();
        Dictionary<DecidedProfile, PlottedProfile> profiles = [];
        List<PlottedFloat> floats = [];
        foreach (var ofFloat in decided.GroupBy(one => one.Report.Key.Platform))
        {
            var alerts = floats.Count < count ? FloatAlerts.Of(ofFloat) : [];
            var chosen = worst.FindAll(one => one.Report.Key.Platform == ofFloat.Key);
            if (alerts.Count + chosen.Count == 0)
            {
                continue;
            }

            var history = ofFloat.Select(one => one.Report.Profile).ToList();
            var references = ProfileReferences.Of(model, history).ToList();
            foreach (var one in chosen)
            {
                var curves = references.Find(reference => reference.Key == one.Report.Key)?.Curves ?? [];
                profiles[one] = new PlottedProfile(ProfileRow.Of(one), ProfilePlots.Of(one, reviewed: null, history, curves));
            }

            if (alerts.Count > 0)
            {
                floats.Add(new PlottedFloat(ofFloat.Key, alerts.ConvertAll(AlertRow.Of), DeepSalinity.Of(references)));
            }
        }

        return new UploadPlots(worst.ConvertAll(one => profiles[one]), floats);
    }
}

using System.Text.Json;
using ArgoQc.Learning.Measures;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat.Features;

/// <summary>The float's age and travels, how its earlier cycles sampled and failed, and how this profile differs in that.</summary>
internal static class HistoryFeatures
{
    private static readonly (Symptom Symptom, string Name)[] Symptoms =
        [.. Enum.GetValues<Symptom>().Select(symptom => (symptom, JsonNamingPolicy.SnakeCaseLower.ConvertName(symptom.ToString())))];

    public static void Add(FeatureRow row, CycleSummary now, History history)
    {
        row.Family = Family.History;
        var first = history.Cycles.Count > 0 ? history.Cycles[0] : null;
        var previous = history.Cycles.Count > 0 ? history.Cycles[^1] : null;
        row.Add("cycles", first is null ? double.NaN : history.Cycles.Count);
        row.Add("days_since_first", now.Day - first?.Day ?? double.NaN);
        row.Add("days_since_previous", now.Day - previous?.Day ?? double.NaN);
        row.Add("km_from_first", Kilometres(now, first));
        row.Add("km_from_previous", Kilometres(now, previous));
        foreach (var (symptom, name) in Symptoms)
        {
            ReadOnlySpan<float> series = history.Series(symptom);
            var usual = Robust.Median(series.Last(History.UsualCycles));
            row.Add(name, "previous", series.IsEmpty ? float.NaN : series[^1]);
            row.Add(name, "usual", usual);
            row.Add(name, "recent_mean", Robust.Mean(series.Last(History.RecentCycles)));
            row.Add(name, "mean", Robust.Mean(series));
            row.Add(name, "off_usual", now[symptom] - usual);
        }
    }

    private static double Kilometres(CycleSummary now, CycleSummary? then) =>
        now.Position is { } here && then?.Position is { } there ? Math.Round(StationTests.Metres(here, there) / 1000) : double.NaN;
}

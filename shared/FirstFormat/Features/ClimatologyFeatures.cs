using System.Runtime.CompilerServices;
using ArgoQc.Learning.Measures;

namespace ArgoQc.FirstFormat.Features;

/// <summary>
/// A float's deep salinity against its neighbours', now and earlier in its life. The change between the two is drift, with the
/// float's travels taken out.
/// </summary>
internal sealed class ClimatologyFeatures(Climatology climatology)
{
    private const float Noise = 0.003f;
    private const int Cycles = 10;

    // Each cycle is asked for again by the later ones.
    private readonly ConditionalWeakTable<CycleSummary, NearbyWater> _comparisons = [];

    public NearbyWater Compare(CycleSummary summary) => _comparisons.GetValue(summary, climatology.Compare);

    public void Add(FeatureRow row, CycleSummary summary, History history)
    {
        row.Family = Family.Climatology;
        var now = Compare(summary);
        row.Add("kilometres", now.Kilometres);
        row.Add("deep", now.Deep.Median);
        row.Add("deep_size", Math.Abs(now.Deep.Median));
        row.Add("deep_spread", now.Deep.Spread);
        row.Add("deep_relative", now.Deep.Median / (now.Deep.Spread + Noise));
        row.Add("middle", now.Middle.Median);
        row.Add("middle_relative", now.Middle.Median / (now.Middle.Spread + Noise));
        var typical = StandardLevels.Median(now.Nearest);
        DriftFeatures.AddColumn(row, "column", summary.Grid, typical);
        var deepest = Math.Max(0, summary.Grid.Deepest);
        row.Add("deep_temp", summary.Grid.Temp[deepest] - typical.Temp[deepest]);
        row.Add("middle_temp", now.Temp);

        var count = Math.Min(Cycles, history.Cycles.Count);
        var (early, earlyTemp) = MedianExcesses(history.Cycles.AsSpan(..count));
        var (recent, recentTemp) = MedianExcesses(history.Cycles.AsSpan(^count..));
        row.Add("past.early", early);
        row.Add("past.recent", recent);
        row.Add("past.change", now.Deep.Median - early);
        row.Add("past.recent_change", recent - early);
        row.Add("past.step", now.Deep.Median - recent);
        row.Add("past.change_size", Math.Abs(now.Deep.Median - early));
        row.Add("past.recent_temp", recentTemp);
        row.Add("past.temp_change", recentTemp - earlyTemp);
    }

    private (float DeepPsal, float Temp) MedianExcesses(ReadOnlySpan<CycleSummary> cycles)
    {
        Span<float> psal = stackalloc float[cycles.Length];
        Span<float> temp = stackalloc float[cycles.Length];
        for (var i = 0; i < cycles.Length; i++)
        {
            var comparison = Compare(cycles[i]);
            psal[i] = comparison.Deep.Median;
            temp[i] = comparison.Temp;
        }

        return (Robust.Median(psal), Robust.Median(temp));
    }
}

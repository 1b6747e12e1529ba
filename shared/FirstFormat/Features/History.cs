using ArgoQc.Learning.Measures;

namespace ArgoQc.FirstFormat.Features;

/// <summary>The summaries of a profile's earlier cycles, oldest first.</summary>
internal sealed class History(CycleSummary[] cycles)
{
    public const int EarlyCycles = 10;
    public const int RecentCycles = 5;
    public const int UsualCycles = 20;

    public ArraySegment<CycleSummary> Cycles => cycles;

    public StandardLevels Recent => field ??= StandardLevels.Median([.. cycles.TakeLast(RecentCycles).Select(cycle => cycle.Grid)]);

    public StandardLevels Early => field ??= StandardLevels.Median([.. cycles.Take(EarlyCycles).Select(cycle => cycle.Grid)]);

    /// <summary>A symptom's value in each cycle.</summary>
    public float[] Series(Symptom symptom)
    {
        var series = new float[cycles.Length];
        for (var i = 0; i < series.Length; i++)
        {
            series[i] = cycles[i][symptom];
        }

        return series;
    }

    /// <summary>A symptom's median of late.</summary>
    public float Usual(Symptom symptom) => Robust.Median(Robust.Last(Series(symptom), UsualCycles));
}

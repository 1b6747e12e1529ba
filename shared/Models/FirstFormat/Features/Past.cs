using ArgoQc.Learning.Measures;

namespace ArgoQc.Models.FirstFormat.Features;

/// <summary>The sketches of a profile's earlier cycles, oldest first.</summary>
internal sealed class Past(ArraySegment<Sketch> cycles)
{
    public const int EarlyCycles = 10;
    public const int RecentCycles = 5;
    public const int UsualCycles = 20;

    public ArraySegment<Sketch> Cycles => cycles;

    public GridProfile Recent => field ??= GridProfile.Median([.. cycles.TakeLast(RecentCycles).Select(cycle => cycle.Grid)]);

    public GridProfile Early => field ??= GridProfile.Median([.. cycles.Take(EarlyCycles).Select(cycle => cycle.Grid)]);

    /// <summary>One of <see cref="Sketch.Symptoms"/> for each cycle.</summary>
    public float[] Series(int symptom)
    {
        var series = new float[cycles.Count];
        for (var i = 0; i < series.Length; i++)
        {
            series[i] = cycles[i].Symptoms[symptom];
        }

        return series;
    }

    /// <summary>A symptom's median of late.</summary>
    public float Usual(string symptom) => Robust.Median(Robust.Last(Series(Sketch.Symptom(symptom)), UsualCycles));
}

using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>A profile's levels with what can be measured from them alone, before anything learned is asked.</summary>
public sealed class Shape
{
    /// <summary>Fewer levels have no shape to judge.</summary>
    public const int LeastLevels = 3;

    private const float TempResolution = 0.003f;
    private const float PsalResolution = 0.001f;

    public Shape(WaterColumn column)
    {
        Column = column;
        Station = Station.Of(column.Profile);
        Temp = new Series(column, column.Temp, TempResolution);
        Psal = new Series(column, column.Psal, PsalResolution);
        Stability = new Stability(column);
        Water = StandardLevels.Of(Temp, Psal);
        DeepestAbove = new float[column.Count];
        var deepest = float.NaN;
        for (var level = 0; level < column.Count; level++)
        {
            DeepestAbove[level] = deepest;
            deepest = float.MaxNumber(deepest, column.Pres[level]);
        }
    }

    public WaterColumn Column { get; }

    public Station Station { get; }

    public Series Temp { get; }

    public Series Psal { get; }

    public Stability Stability { get; }

    public StandardLevels Water { get; }

    /// <summary>For each level, the greatest pressure before it.</summary>
    public float[] DeepestAbove { get; }

    /// <summary>The parameter that has the most values, which shows how the float sampled.</summary>
    public Series Fullest => Psal.Count > Temp.Count ? Psal : Temp;

    public bool HasEnoughLevels => Fullest.Count >= LeastLevels;

    /// <summary>The pressure of the middle level.</summary>
    public float MiddlePres => Fullest.PresAt(Fullest.Count / 2);

    public bool HasPsal => Psal.Count > 0;

    /// <summary>NaN past either end.</summary>
    public float PresAt(int level) => (uint)level < (uint)Column.Count ? Column.Pres[level] : float.NaN;
}

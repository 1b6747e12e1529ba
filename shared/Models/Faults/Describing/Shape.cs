using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>The few numbers of a shape that every judgement reads. The pressures are those of the fullest parameter.</summary>
/// <param name="TempLevels">How many levels have a temperature and a pressure.</param>
/// <param name="LargestInversion">As <see cref="Stability"/> has it, and so is the count.</param>
public readonly record struct Outline(
    int TempLevels, int PsalLevels, float FirstPres, float MiddlePres, float LastPres, float LargestInversion, int Inversions)
{
    /// <summary>Of the parameter that has the most values.</summary>
    public int Levels => Math.Max(TempLevels, PsalLevels);
}

/// <summary>A profile's levels with what can be measured from them alone, before anything learned is asked. It serves one thread.</summary>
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
        Outline = new Outline(
            TempLevels: Temp.Count,
            PsalLevels: Psal.Count,
            FirstPres: Fullest.PresAt(0),
            MiddlePres: Fullest.PresAt(Fullest.Count / 2),
            LastPres: Fullest.PresAt(Fullest.Count - 1),
            Stability.LargestInversion,
            Stability.Inversions);
    }

    /// <summary>A shape that was measured elsewhere. The rest is measured again only if a reason needs it.</summary>
    public Shape(WaterColumn column, Outline outline, StandardLevels water)
    {
        Column = column;
        Station = Station.Of(column.Profile);
        Water = water;
        Outline = outline;
    }

    public WaterColumn Column { get; }

    public Station Station { get; }

    public Outline Outline { get; }

    public StandardLevels Water { get; }

    public Series Temp => field ??= new Series(Column, Column.Temp, TempResolution);

    public Series Psal => field ??= new Series(Column, Column.Psal, PsalResolution);

    public Stability Stability => field ??= new Stability(Column);

    /// <summary>For each level, the greatest pressure before it.</summary>
    public float[] DeepestAbove => field ??= FindDeepestAbove();

    /// <summary>The parameter that has the most values, which shows how the float sampled.</summary>
    public Series Fullest => Psal.Count > Temp.Count ? Psal : Temp;

    public bool HasEnoughLevels => Outline.Levels >= LeastLevels;

    /// <summary>The pressure of the middle level.</summary>
    public float MiddlePres => Outline.MiddlePres;

    public bool HasPsal => Outline.PsalLevels > 0;

    /// <summary>Of temperature or salinity.</summary>
    public Series Of(Parameter parameter) => parameter == Parameter.Temp ? Temp : Psal;

    /// <summary>NaN past either end.</summary>
    public float PresAt(int level) => (uint)level < (uint)Column.Count ? Column.Pres[level] : float.NaN;

    private float[] FindDeepestAbove()
    {
        var pres = Column.Pres;
        var deepestAbove = new float[pres.Length];
        var deepest = float.NaN;
        for (var level = 0; level < pres.Length; level++)
        {
            deepestAbove[level] = deepest;
            deepest = float.MaxNumber(deepest, pres[level]);
        }

        return deepestAbove;
    }
}

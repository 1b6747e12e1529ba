using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>How density changes between the levels that have all three parameters, in kg/m³. Past either end all is NaN.</summary>
public sealed class Stability
{
    public const float SlightInversion = 0.005f;

    private readonly PresentLevels _complete;
    private readonly float[] _steps;
    private readonly float[] _lighter;
    private readonly float[] _denser;

    public Stability(WaterColumn column)
    {
        _complete = new PresentLevels(column, column.ConservativeTemp);
        _steps = _complete.AreAll
            ? column.Steps
            : WaterColumn.DensitySteps(_complete.Pick(column.Pres), _complete.Pick(column.ConservativeTemp), _complete.Pick(column.Psal));
        _lighter = new float[Count];
        _denser = new float[Count];
        for (var i = 1; i < Count; i++)
        {
            var mirrored = Count - 1 - i;
            _lighter[i] = float.MaxNumber(0, _lighter[i - 1] - _steps[i - 1]);
            _denser[mirrored] = float.MaxNumber(0, _denser[mirrored + 1] - _steps[mirrored]);
            LargestInversion = float.MaxNative(LargestInversion, _lighter[i]);
            Inversions += _steps[i - 1] < -SlightInversion ? 1 : 0;
        }
    }

    public int Count => _complete.Levels.Length;

    /// <summary>The most by which a level is lighter than one above it.</summary>
    public float LargestInversion { get; }

    /// <summary>How many steps lose more than <see cref="SlightInversion"/>.</summary>
    public int Inversions { get; }

    /// <inheritdoc cref="Series.IndexOf"/>
    public int IndexOf(int level) => _complete.IndexOf(level);

    public int LevelOf(int index) => _complete.Levels[index];

    /// <summary>How much denser the next level is.</summary>
    public float StepBelow(int index) => At(_steps, index);

    public float StepAbove(int index) => At(_steps, index - 1);

    /// <summary>How much lighter a level is than the densest above it.</summary>
    public float LighterThanAbove(int index) => At(_lighter, index);

    /// <summary>How much denser a level is than the lightest below it.</summary>
    public float DenserThanBelow(int index) => At(_denser, index);

    /// <summary>The larger of the inversions that begin or end at a level of the column; its size is 0 if there is none.</summary>
    public Departure InversionAt(int level)
    {
        var index = IndexOf(level);
        var lighter = float.MaxNumber(0, LighterThanAbove(index));
        var denser = float.MaxNumber(0, DenserThanBelow(index));
        if (lighter == 0 && denser == 0)
        {
            return default;
        }

        var other = index;
        if (lighter >= denser)
        {
            while (_lighter[other] > 0)
            {
                other--;
            }

            return new Departure(LevelOf(other), level, lighter, Ratio: 0);
        }

        while (_denser[other] > 0)
        {
            other++;
        }

        return new Departure(level, LevelOf(other), denser, Ratio: 0);
    }

    private static float At(float[] values, int index) => (uint)index < (uint)values.Length ? values[index] : float.NaN;
}

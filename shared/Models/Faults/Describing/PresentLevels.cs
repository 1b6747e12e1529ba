using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>The levels of a water column that have a pressure and a value of one parameter, counted from 0.</summary>
internal readonly struct PresentLevels
{
    private const int Absent = int.MinValue / 2;

    private readonly int[] _indexOfLevel;

    public PresentLevels(WaterColumn column, float[] values)
    {
        var pres = column.Pres;
        var levels = new int[pres.Length];
        var count = 0;
        for (var level = 0; level < pres.Length; level++)
        {
            if (float.IsFinite(values[level]) && float.IsFinite(pres[level]))
            {
                levels[count] = level;
                count++;
            }
        }

        _indexOfLevel = levels;
        Levels = levels;
        if (count < levels.Length)
        {
            Levels = levels[..count];
            Array.Fill(_indexOfLevel, Absent);
            for (var index = 0; index < count; index++)
            {
                _indexOfLevel[Levels[index]] = index;
            }
        }
    }

    public int[] Levels { get; }

    public bool AreAll => Levels.Length == _indexOfLevel.Length;

    /// <summary>Far out of range if the level is not among these, so that all read there is NaN.</summary>
    public int IndexOf(int level) => _indexOfLevel[level];

    /// <param name="values">One for each level of the column.</param>
    public float[] Pick(float[] values)
    {
        if (AreAll)
        {
            return values;
        }

        var picked = new float[Levels.Length];
        for (var index = 0; index < picked.Length; index++)
        {
            picked[index] = values[Levels[index]];
        }

        return picked;
    }
}

namespace ArgoQc.Models.Faults.Describing;

/// <summary>Picks the few levels that are worth the level trees' time: the ends, and those that stand out in any way.</summary>
internal static class OddLevels
{
    // Hooks and the air spoil so many levels at either end.
    public const int LevelsAtEnd = 2;

    // A step in pressure this many times the last one marks the end of continuous sampling, where some centres reject a level.
    private const float SamplingChange = 3;

    /// <summary>Places in the water column, from shallow to deep.</summary>
    public static List<int> Of(Shape shape, Constants constants)
    {
        var column = shape.Column;
        var isOdd = new bool[column.Count];
        MarkValues(shape.Temp, constants, isOdd);
        MarkValues(shape.Psal, constants, isOdd);
        MarkInversions(shape.Stability, constants, isOdd);
        List<int> levels = [];
        for (var level = 0; level < column.Count; level++)
        {
            var isAtEnd = level < LevelsAtEnd || level >= column.Count - LevelsAtEnd;
            var isOutOfOrder = column.Pres[level] <= shape.DeepestAbove[level] || shape.PresAt(level + 1) <= column.Pres[level];

            // A level whose salinity has failed is flagged already, and the gap would only make it look odd.
            var hasFailed = float.IsNaN(column.Psal[level]) && !float.IsNaN(column.Profile.Psal[column.Levels[level]]);
            if (!hasFailed && (isOdd[level] || isAtEnd || isOutOfOrder || ChangesSampling(new Level(shape, level))))
            {
                levels.Add(level);
            }
        }

        return levels;
    }

    private static bool ChangesSampling(Level level) => level.PresStep(below: 1) > SamplingChange * level.PresStep(below: 0);

    private static void MarkValues(Series series, Constants constants, bool[] isOdd)
    {
        var least = constants.OddValue * series.Resolution;
        for (var i = 1; i < series.Count - 1; i++)
        {
            var off = float.MaxNative(Math.Abs(series.OffMedian(i, stride: 1)), Math.Abs(series.Spike(i)));
            if (off > least && off > constants.OddValue * series.Noise(i))
            {
                isOdd[series.Levels[i]] = true;
            }
        }
    }

    private static void MarkInversions(Stability stability, Constants constants, bool[] isOdd)
    {
        for (var i = 0; i < stability.Count; i++)
        {
            if (stability.LighterThanAbove(i) > constants.OddInversion || stability.DenserThanBelow(i) > constants.OddInversion)
            {
                isOdd[stability.LevelOf(i)] = true;
            }
        }
    }
}

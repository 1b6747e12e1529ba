using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>
/// Test 12, digit rollover, after Coriolis' RTQC 6.5: neighbours differ by more than 10 °C or 5 in salinity. Both levels of a jump are bad,
/// and all others probably so, since either side may be the wrong one.
/// </summary>
internal static class RolloverTest
{
    // A longer run that MEDD marks may be one side of a true rollover.
    private const int LongestSpikeLevels = 2;

    // Sun and rivers make no jump that large below this, in dbar.
    private const float DeepestSharpLayer = 200;

    // Down to here the sensor may be in the air.
    private const float SurfaceDbar = 2;

    public static Outcome Run(FlagSheet sheet)
    {
        // It is a fault of how floats transmit, and a ship's bottles may well lie that far apart.
        if (!sheet.Profile.IsFloat)
        {
            return Outcome.NotRun;
        }

        var temp = Jumps(sheet, Sensor.Temp, sheet.ValuesBeforeMedd(Sensor.Temp));
        var psal = Jumps(sheet, Sensor.Psal, LevelTests.SalinityAfter(sheet.ValuesBeforeMedd(Sensor.Psal), temp));
        return Outcome.Of(temp, Rest(sheet, temp), psal, Rest(sheet, psal));
    }

    /// <summary>A jump at the surface is the air's, and casts no doubt on the water below.</summary>
    private static Failure? Rest(FlagSheet sheet, Failure? jumps)
    {
        if (jumps is not { Levels: { } levels })
        {
            return null;
        }

        var isAtSurface = levels.All(level => sheet.Pres[level] <= SurfaceDbar);
        return jumps with { Flag = Flag.ProbablyBad, Levels = null, IsExplained = jumps.IsExplained || isAtSurface };
    }

    private static Failure? Jumps(FlagSheet sheet, Sensor sensor, float[] values)
    {
        List<int> failed = [];
        var unexplained = -1;
        for (var level = 1; level < values.Length; level++)
        {
            if (Math.Abs(values[level] - values[level - 1]) > sensor.Rollover
                && LevelTests.AreNeighbours(sheet.Pres, level - 1)
                && !IsMeddSpike(sheet, sensor, level - 1)
                && !IsMeddSpike(sheet, sensor, level))
            {
                failed.AddRange(level - 1, level);
                if (unexplained < 0 && !IsSharpLayer(sheet, sensor, values, level) && !BordersFailedLevel(sheet, sensor, level))
                {
                    unexplained = level;
                }
            }
        }

        if (failed.Count == 0)
        {
            return null;
        }

        var lower = unexplained < 0 ? failed[1] : unexplained;
        var explanation = $"{sheet.Describe(sensor, lower - 1)} jumps to {sensor.Format(values[lower])} {sheet.Place(lower)}";
        return new Failure(sensor.Quantity, Flag.Bad, explanation, failed)
        {
            Size = values[lower] - values[lower - 1],
            IsExplained = unexplained < 0,
        };
    }

    /// <summary>A thermocline or a halocline near the surface, with the denser water below.</summary>
    private static bool IsSharpLayer(FlagSheet sheet, Sensor sensor, float[] values, int lower)
    {
        var isStable = sensor == Sensor.Temp ? values[lower] < values[lower - 1] : values[lower] > values[lower - 1];
        return isStable && sheet.Pres[lower] < DeepestSharpLayer;
    }

    /// <summary>A temperature beside an impossible salinity is a garbled row's, and says nothing of the other rows.</summary>
    private static bool BordersFailedLevel(FlagSheet sheet, Sensor sensor, int lower) =>
        sensor == Sensor.Temp && (sheet.HasImpossiblePsal(lower - 1) || sheet.HasImpossiblePsal(lower));

    /// <summary>MEDD marks several levels round a true rollover, so only its short runs, which are spikes, excuse a jump.</summary>
    private static bool IsMeddSpike(FlagSheet sheet, Sensor sensor, int level)
    {
        var before = sheet.ValuesBeforeMedd(sensor);
        var after = sheet.Values(sensor);

        bool IsMarked(int i) => i >= 0 && i < after.Length && float.IsNaN(after[i]) && !float.IsNaN(before[i]);

        int MarkedBeyond(int step) => Enumerable.Range(1, LongestSpikeLevels).TakeWhile(far => IsMarked(level + (step * far))).Count();

        return IsMarked(level) && MarkedBeyond(-1) + 1 + MarkedBeyond(1) <= LongestSpikeLevels;
    }
}

using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime.Medd;

/// <summary>
/// Test 25, "median with a distance", by the rules of Delphine Dobler's MEDD 1.4: a value fails if it lies far from the profile's
/// sliding median, and its density does too or is unknown.
/// </summary>
internal static class MeddTest
{
    // Fewer levels give no median to go by.
    private const int MinLevels = 6;

    // In degrees. Nearer the equator the thermocline is sharper, so a temperature without salinity may lie further from the median.
    private const double EquatorialLatitude = 10;

    public static Outcome Run(FlagSheet sheet)
    {
        var sigma0 = sheet.Sigma0;
        var densityOutliers = Outliers(sheet.Pres, sigma0, MeddLimits.Density).ToHashSet();
        bool IsSuspect(int level) => float.IsNaN(sigma0[level]) || densityOutliers.Contains(level);

        Failure? Test(Sensor sensor, MeddLimits limits)
        {
            // Most profiles end here, at a third of the cost.
            var values = sheet.Values(sensor);
            if (densityOutliers.Count == 0 && !LacksDensity(values, sigma0))
            {
                return null;
            }

            var failed = Outliers(sheet.Pres, values, limits).FindAll(IsSuspect);
            return failed is [var first, ..]
                ? new Failure(sensor.Quantity, Flag.Bad, $"{sheet.Describe(sensor, first)} is far from the sliding median", failed)
                : null;
        }

        return Outcome.Of(Test(Sensor.Temp, TempLimits(sheet)), Test(Sensor.Psal, MeddLimits.Psal));
    }

    private static MeddLimits TempLimits(FlagSheet sheet)
    {
        if (!Array.TrueForAll(sheet.Psal, float.IsNaN))
        {
            return MeddLimits.Temp;
        }

        return sheet.Position is { Latitude: < -EquatorialLatitude or > EquatorialLatitude }
            ? MeddLimits.TempAlone
            : MeddLimits.EquatorialTempAlone;
    }

    private static bool LacksDensity(float[] values, float[] sigma0)
    {
        for (var level = 0; level < values.Length; level++)
        {
            if (float.IsNaN(sigma0[level]) && !float.IsNaN(values[level]))
            {
                return true;
            }
        }

        return false;
    }

    private static List<int> Outliers(float[] allPres, float[] allValues, MeddLimits limits)
    {
        var levels = SortedLevels(allPres, allValues);
        if (levels.Count < MinLevels)
        {
            return [];
        }

        var pres = new float[levels.Count];
        var values = new float[levels.Count];
        for (var i = 0; i < levels.Count; i++)
        {
            pres[i] = allPres[levels[i]];
            values[i] = allValues[levels[i]];
        }

        var corridor = new Corridor(pres, new MedianCurve(pres, values, limits).Compute(), limits);
        List<int> outliers = [];
        for (var i = 0; i < levels.Count; i++)
        {
            if (!corridor.Contains(i, values[i]))
            {
                outliers.Add(levels[i]);
            }
        }

        return outliers;
    }

    /// <summary>The levels that have a pressure and a value, by rising pressure.</summary>
    private static List<int> SortedLevels(float[] pres, float[] values)
    {
        var levels = new List<int>(pres.Length);
        var isSorted = true;
        for (var level = 0; level < pres.Length; level++)
        {
            if (float.IsFinite(pres[level]) && float.IsFinite(values[level]))
            {
                isSorted &= levels.Count == 0 || pres[level] >= pres[levels[^1]];
                levels.Add(level);
            }
        }

        return isSorted ? levels : [.. levels.OrderBy(level => pres[level])];
    }
}

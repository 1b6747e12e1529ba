using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.RealTime;

/// <summary>The tests of a level against the others of its profile. NaN, which is missing or already bad, never fails.</summary>
public static class LevelTests
{
    // Smaller reversals come from waves and from a float that stalls.
    private const float LargestReversalDbar = 20;

    // Below the thermocline real water is smoother, so a smaller spike is a fault.
    private const float DeepSpikesFromDbar = 500;

    // A step longer than this, and than so many times the steps beside it, shows that levels are lost.
    private const float MinGapDbar = 20;
    private const float MinGapInSteps = 3;

    // In kg/m³. Smaller inversions occur in real water.
    private const float LargestInversion = 0.03f;

    /// <summary>
    /// Test 8, pressure increasing, after Coriolis' RTQC 6.5: counted outwards from the middle level, a pressure that goes back by 20 dbar
    /// or more is bad.
    /// </summary>
    public static Outcome PressureOrder(FlagSheet sheet)
    {
        var pres = sheet.Pres;
        var levels = Present(pres);
        List<int> failed = [];
        string? explanation = null;
        foreach (var step in (ReadOnlySpan<int>)[-1, 1])
        {
            var accepted = levels.Length / 2;
            for (var i = accepted + step; i >= 0 && i < levels.Length; i += step)
            {
                if (step * (pres[levels[accepted]] - pres[levels[i]]) >= LargestReversalDbar)
                {
                    failed.Add(levels[i]);
                    explanation ??= $"the level at {pres[levels[i]]:0.#} dbar is out of order";
                }
                else
                {
                    accepted = i;
                }
            }
        }

        return explanation is null ? Outcome.Passed : Outcome.Of(new Failure(Quantity.Pres, Flag.Bad, explanation, failed));
    }

    /// <summary>
    /// Test 9, spike, after Coriolis' RTQC 6.5: a value is bad if it lies outside its neighbours' range by more than 6 °C or 0.9 in
    /// salinity; from 500 dbar down, by more than 2 °C or 0.3.
    /// </summary>
    public static Outcome Spike(FlagSheet sheet)
    {
        var temp = Spike(sheet, Sensor.Temp, sheet.Temp);
        return Outcome.Of(temp, Spike(sheet, Sensor.Psal, SalinityAfter(sheet.Psal, temp)));
    }

    /// <summary>How far a value lies outside the range of its neighbours; negative if it lies within.</summary>
    public static float SpikeSize(float above, float value, float below) =>
        Math.Abs(value - ((above + below) / 2)) - Math.Abs((below - above) / 2);

    /// <summary>
    /// Test 14, density inversion, after Coriolis' RTQC 6.5: if a level is denser than the next by 0.03 kg/m³ or more, at their mid
    /// pressure, both are bad. Levels are compared across any that lack a density.
    /// </summary>
    public static Outcome DensityInversion(FlagSheet sheet)
    {
        var conservativeTemp = sheet.ConservativeTemp;
        var levels = Present(conservativeTemp);
        if (sheet.Profile.IsUnpumped || levels.Length == 0)
        {
            return Outcome.NotRun;
        }

        float[] Pick(float[] values) => levels.Length == values.Length ? values : Array.ConvertAll(levels, level => values[level]);
        var pres = Pick(sheet.Pres);
        var known = levels.Length == conservativeTemp.Length ? sheet.DensitySteps : null;
        var steps = known ?? WaterColumn.DensitySteps(pres, Pick(conservativeTemp), Pick(sheet.Psal));
        List<int> failed = [];
        var worst = -1;
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i] <= -LargestInversion)
            {
                failed.AddRange(levels[i], levels[i + 1]);
                if (worst < 0 || steps[i] < steps[worst])
                {
                    worst = i;
                }
            }
        }

        if (worst < 0)
        {
            return Outcome.Passed;
        }

        var explanation = $"density falls by {-steps[worst]:0.###} kg/m³ {FindingText.Where(pres[worst], pres[worst + 1])}";
        return Outcome.Of(new Failure(Quantity.Temp, Flag.Bad, explanation, failed) { Size = -steps[worst] });
    }

    /// <summary>The levels that have a value.</summary>
    public static int[] Present(ReadOnlySpan<float> values)
    {
        var levels = new int[values.Length];
        var count = 0;
        for (var level = 0; level < values.Length; level++)
        {
            if (!float.IsNaN(values[level]))
            {
                levels[count] = level;
                count++;
            }
        }

        return count == levels.Length ? levels : levels[..count];
    }

    /// <summary>The salinities without those whose temperature has just failed.</summary>
    internal static float[] SalinityAfter(float[] psal, Failure? temp) => temp is null ? psal : FlagSheet.Hide(psal, Quantity.Psal, temp);

    private static Failure? Spike(FlagSheet sheet, Sensor sensor, float[] values)
    {
        var pres = sheet.Pres;
        float Size(int level) => SpikeSize(values[level - 1], values[level], values[level + 1]);
        List<int> failed = [];
        for (var level = 1; level < values.Length - 1; level++)
        {
            var limit = pres[level] >= DeepSpikesFromDbar ? sensor.DeepSpike : sensor.ShallowSpike;
            if (SpikeSize(values[level - 1], values[level], values[level + 1]) > limit
                && AreNeighbours(pres, level - 1) && AreNeighbours(pres, level))
            {
                failed.Add(level);
            }
        }

        if (failed.Count == 0)
        {
            return null;
        }

        var worst = failed.MaxBy(Size);
        var side = values[worst] > values[worst - 1] ? "above" : "below";
        var explanation = $"{sheet.Describe(sensor, worst)} is {sensor.Format(Size(worst))} or more {side} both its neighbours";
        return new Failure(sensor.Quantity, Flag.Bad, explanation, failed) { Size = side == "above" ? Size(worst) : -Size(worst) };
    }

    /// <summary>Whether nothing is missing below a level. Most files leave lost levels out, which shows as a long step.</summary>
    internal static bool AreNeighbours(float[] pres, int upper)
    {
        float Step(int from) => from >= 0 && from + 1 < pres.Length ? pres[from + 1] - pres[from] : float.NaN;
        var isGap = Step(upper) > MinGapDbar && Step(upper) > MinGapInSteps * Math.Max(Step(upper - 1), Step(upper + 1));
        return !isGap && !float.IsNaN(Step(upper));
    }
}

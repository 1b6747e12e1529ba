using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>
/// Test 18, frozen profile, after the 2009 manual: if the 50-dbar means of both parameters all but repeat those of the previous profile,
/// every value is bad.
/// </summary>
internal static class FrozenTest
{
    private const float SlabDbar = 50;
    private const int MaxSlabs = 140;

    // In °C and in salinity alike.
    private const float LargestChange = 0.3f;
    private const float SmallestChange = 0.001f;

    // Polar water spans less than the first, in °C, and may well pass for frozen. But some of it still changes by more than the second.
    private const float UniformTempRange = 5;
    private const float QuietChange = 0.02f;

    public static Outcome Run(ProfileSummary now, RealTimeHistory history)
    {
        if (!now.Key.IsPrimary || history.Of(now.Key.Direction).Previous is not { } previous)
        {
            return Outcome.NotRun;
        }

        var temp = Change.Between(previous.SlabTemp, now.SlabTemp);
        var psal = Change.Between(previous.SlabPsal, now.SlabPsal);
        if (temp.Slabs + psal.Slabs == 0)
        {
            return Outcome.NotRun;
        }

        var earlier = previous.Key.IsCycleFromTime ? "the previous profile" : $"cycle {previous.Key.Cycle}";

        // An exact copy needs no second parameter to show it.
        if (previous.SlabTemp.SequenceEqual(now.SlabTemp) && previous.SlabPsal.SequenceEqual(now.SlabPsal))
        {
            return Frozen($"every {SlabDbar}-dbar mean equals that of {earlier}", isExplained: false);
        }

        if (temp.IsFrozen(Sensor.Temp) && psal.IsFrozen(Sensor.Psal))
        {
            var isExplained = temp.Most > QuietChange && IsUniform(now.SlabTemp);
            var change = Math.Max(temp.Mean, SmallestChange);
            return Frozen($"the {SlabDbar}-dbar means repeat {earlier} to within {change:0.000} °C on average", isExplained);
        }

        return Outcome.Passed;
    }

    /// <summary>Down to the deepest slab with a value. Pressures beyond either end count to the slab at that end.</summary>
    public static float[] SlabMeans(ReadOnlySpan<float> pres, ReadOnlySpan<float> values)
    {
        Span<double> sums = stackalloc double[MaxSlabs];
        Span<int> counts = stackalloc int[MaxSlabs];
        for (var level = 0; level < pres.Length; level++)
        {
            if (!float.IsNaN(pres[level]) && !float.IsNaN(values[level]))
            {
                var slab = Math.Clamp((int)(pres[level] / SlabDbar), 0, MaxSlabs - 1);
                sums[slab] += values[level];
                counts[slab]++;
            }
        }

        var means = new float[counts.LastIndexOfAnyExcept(0) + 1];
        for (var slab = 0; slab < means.Length; slab++)
        {
            means[slab] = (float)(sums[slab] / counts[slab]);
        }

        return means;
    }

    private static bool IsUniform(float[] temps)
    {
        var present = Array.FindAll(temps, float.IsFinite);
        return present.Max() - present.Min() < UniformTempRange;
    }

    // Each parameter is named, so that the flag also reaches values that have no pressure.
    private static Outcome Frozen(string explanation, bool isExplained)
    {
        var failure = new Failure(Quantity.Pres, Flag.Bad, explanation) { IsExplained = isExplained };
        return Outcome.Of(failure, failure with { Quantity = Quantity.Temp }, failure with { Quantity = Quantity.Psal });
    }

    /// <summary>The sizes of the changes, over the slabs that both profiles have.</summary>
    private readonly record struct Change(int Slabs, float Least, float Most, float Sum)
    {
        public float Mean => Sum / Slabs;

        public static Change Between(float[] before, float[] now)
        {
            var change = new Change(Slabs: 0, Least: float.PositiveInfinity, Most: 0, Sum: 0);
            for (var slab = 0; slab < Math.Min(before.Length, now.Length); slab++)
            {
                var size = Math.Abs(now[slab] - before[slab]);
                if (!float.IsNaN(size))
                {
                    change = new Change(change.Slabs + 1, Math.Min(change.Least, size), Math.Max(change.Most, size), change.Sum + size);
                }
            }

            return change;
        }

        public bool IsFrozen(Sensor sensor) => Most < LargestChange && Least < SmallestChange && Mean < sensor.FrozenMeanChange;
    }
}

using System.Collections.Immutable;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime;

/// <summary>The mean of a profile's deepest 100 dbar, and where those end.</summary>
public readonly record struct DeepMean(float Pres, float Value)
{
    public const float ThicknessDbar = 100;

    /// <summary>Leaves out values beyond the sensor's range. Null if none is left.</summary>
    public static DeepMean? Of(ReadOnlySpan<float> pres, ReadOnlySpan<float> values, Sensor sensor)
    {
        var range = sensor.Range;
        var deepest = float.NegativeInfinity;
        for (var level = 0; level < pres.Length; level++)
        {
            if (pres[level] > deepest && range.Contains(values[level]))
            {
                deepest = pres[level];
            }
        }

        var sum = 0.0;
        var count = 0;
        for (var level = 0; level < pres.Length; level++)
        {
            if (pres[level] >= deepest - ThicknessDbar && range.Contains(values[level]))
            {
                sum += values[level];
                count++;
            }
        }

        return count == 0 ? null : new DeepMean(deepest, (float)(sum / count));
    }

    public float DbarFrom(DeepMean other) => Math.Abs(Pres - other.Pres);
}

/// <summary>Test 16 for one sensor and direction, with the deep means that passed it: the latest at each depth, newest first.</summary>
public sealed record DriftTest(Quantity Quantity, ImmutableArray<DeepMean> Good)
{
    // A float may dive to several depths in turn. So many are remembered, and two that lie this near count as one.
    private const int MaxDepths = 24;
    private const float SameDepthDbar = 10;

    /// <summary>
    /// Test 16, gross sensor drift, after the 2009 manual: if the mean of the deepest 100 dbar is more than 1 °C or 0.5 in salinity from
    /// the last good profile's, all that sensor's values are probably bad.
    /// </summary>
    public static Outcome Run(ProfileTests tests, RealTimeHistory history)
    {
        if (!tests.Summary.Key.IsPrimary)
        {
            return Outcome.NotRun;
        }

        var earlier = history.Of(tests.Summary.Key.Direction);
        var temp = earlier.TempDrift.Run(tests.DeepTemp);
        var psal = earlier.PsalDrift.Run(tests.DeepPsal);
        return new Outcome(temp.HasRun || psal.HasRun, [.. temp.Failures, .. psal.Failures]);
    }

    public DriftTest Add(DeepMean? mean)
    {
        if (mean is not { } latest || Run(latest).Failures.Count > 0)
        {
            return this;
        }

        return new DriftTest(Quantity, [latest, .. Good.Where(earlier => earlier.DbarFrom(latest) > SameDepthDbar).Take(MaxDepths - 1)]);
    }

    private Outcome Run(DeepMean? mean)
    {
        foreach (var earlier in Good)
        {
            // Profiles that end at different depths differ without any drift.
            if (mean is { } now && now.DbarFrom(earlier) <= DeepMean.ThicknessDbar)
            {
                return Compare(now, earlier);
            }
        }

        return Outcome.NotRun;
    }

    private Outcome Compare(DeepMean now, DeepMean lastGood)
    {
        var sensor = Quantity == Quantity.Temp ? Sensor.Temp : Sensor.Psal;
        var change = now.Value - lastGood.Value;
        if (Math.Abs(change) <= sensor.Drift)
        {
            return Outcome.Passed;
        }

        var side = change > 0 ? "above" : "below";
        var explanation = $"{sensor.Name} in the deepest {DeepMean.ThicknessDbar} dbar is {sensor.Format(Math.Abs(change))} {side} "
            + "the last good profile's";
        return Outcome.Of(new Failure(sensor.Quantity, Flag.ProbablyBad, explanation));
    }
}

using ArgoQc.Argo.Profiles;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>A run of levels that departs from what sound profiles do.</summary>
/// <param name="First">A place in the water column.</param>
/// <param name="Size">In the parameter's unit.</param>
/// <param name="Ratio">The size over what is usual there.</param>
public readonly record struct Departure(int First, int Last, float Size, float Ratio);

/// <summary>How far a sound value may stand out: a little in the deep, and more towards the surface.</summary>
/// <param name="Decay">The pressure over which the surface's part falls by a factor e, in dbar.</param>
public readonly record struct Allowance(float Deep, float Surface, float Decay)
{
    public float At(float pres) => Deep + (Surface * MathF.Exp(-Math.Max(0, pres) / Decay));
}

/// <summary>The fine structure of one parameter: its spikes, its noise and where it does not change at all.</summary>
/// <param name="Noise">The mean spike in quiet water. NaN if the profile has too little of that.</param>
/// <param name="Flat">The thickest layer with one value throughout; its size and its ratio are in dbar.</param>
public sealed record FineStructure(Departure[] Spikes, Departure Noise, Departure Flat)
{
    // Deep water is quiet enough to show a sensor's noise: below this pressure, and below this share of the profile's depth.
    private const float QuietFrom = 400;
    private const float QuietShare = 0.55f;
    private const int LeastQuietLevels = 5;
    private const float TypicalQuantile = 0.65f;
    private const float MostOverTypical = 2;

    // A smooth bend says less of how a value may stand out than a zigzag does.
    private const float BendShare = 0.2f;
    private const int ZigzagReach = 6;

    private const int LeastFlatLevels = 4;

    /// <summary>The largest ratio among the spikes, or 0.</summary>
    public float LargestSpike { get; } = Spikes.Length == 0 ? 0 : Spikes.Max(spike => spike.Ratio);

    public static FineStructure Of(Shape shape, Parameter parameter, Allowance allowance, FeatureExtractor extractor)
    {
        var lone = new LoneSpikes(shape, parameter, extractor.Constants.PsalPerDegree);
        var isRounded = extractor.Rules.HasFlag(ScoringRules.SpareOrdinaryLevels) && Array.TrueForAll(lone.Series.Values, HasOneDecimal);
        var flat = isRounded ? default : LongestFlat(lone.Series);
        return new FineStructure(FindSpikes(lone, allowance), MeasureNoise(lone, allowance), flat);
    }

    private static bool HasOneDecimal(float value) => MathF.Round(value, digits: 1) == value;

    private static Departure[] FindSpikes(LoneSpikes lone, Allowance allowance)
    {
        var series = lone.Series;
        List<Departure> spikes = [];
        for (var i = 1; i < series.Count - 1; i++)
        {
            var size = series.Spike(i);
            if (Math.Abs(size) <= allowance.Deep)
            {
                continue;
            }

            var ratio = lone[i] / (allowance.At(series.Pres[i]) + (BendShare * series.Noise(i)) + ZigzagRound(series, i));
            if (ratio > 1)
            {
                spikes.Add(new Departure(series.Levels[i], series.Levels[i], size, ratio));
            }
        }

        return [.. spikes];
    }

    /// <summary>The mean size of the spikes round a value, without those that it takes part in.</summary>
    private static float ZigzagRound(Series series, int index)
    {
        var sum = 0f;
        var count = 0;
        for (var i = Math.Max(1, index - ZigzagReach); i <= Math.Min(series.Count - 2, index + ZigzagReach); i++)
        {
            if (Math.Abs(i - index) > 1)
            {
                sum += Math.Abs(series.Spike(i));
                count++;
            }
        }

        return sum / Math.Max(1, count);
    }

    private static Departure MeasureNoise(LoneSpikes lone, Allowance allowance)
    {
        var series = lone.Series;
        var first = Math.Max(1, series.FirstBelow(float.MaxNumber(QuietFrom, QuietShare * series.PresAt(series.Count - 2))));
        var count = series.Count - 1 - first;
        if (count < LeastQuietLevels)
        {
            return new Departure(First: 0, Last: 0, float.NaN, float.NaN);
        }

        var sizes = new float[count];
        for (var i = 0; i < count; i++)
        {
            sizes[i] = lone[first + i];
        }

        // A few large spikes are not noise, which shows at most levels.
        var size = (sizes.Sum() - sizes.Max()) / (count - 1);
        if (size > series.Resolution)
        {
            Array.Sort(sizes);
            size = Math.Min(size, MostOverTypical * sizes[(int)(TypicalQuantile * count)]);
        }

        return new Departure(series.Levels[first], series.Levels[^1], size, size / allowance.At(series.Pres[first]));
    }

    private static Departure LongestFlat(Series series)
    {
        var longest = default(Departure);
        var start = 0;
        for (var i = 1; i < series.Count; i++)
        {
            if (series.Values[i] != series.Values[start])
            {
                start = i;
            }

            var thickness = series.Pres[i] - series.Pres[start];
            if (i - start + 1 >= LeastFlatLevels && thickness > longest.Size)
            {
                longest = new Departure(series.Levels[start], series.Levels[i], thickness, thickness);
            }
        }

        return longest;
    }
}

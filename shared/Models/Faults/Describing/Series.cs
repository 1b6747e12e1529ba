using System.Numerics;
using System.Runtime.CompilerServices;
using ArgoQc.Argo.Seawater;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>One parameter at the levels that have it and a pressure, from shallow to deep. Past either end all is NaN.</summary>
public sealed class Series
{
    private const int NoiseReach = 6;

    // In steps. A line drawn further past its two points would magnify their noise.
    private const float LongestReach = 2;

    private readonly PresentLevels _present;
    private readonly float[] _spikes;
    private readonly double[] _bendSums;

    /// <param name="values">One for each level of the column.</param>
    /// <param name="resolution">The least change that the sensor can tell from its noise.</param>
    public Series(WaterColumn column, float[] values, float resolution)
    {
        Resolution = resolution;
        _present = new PresentLevels(column, values);
        Pres = _present.Pick(column.Pres);
        Values = _present.Pick(values);
        _spikes = new float[Count];
        _bendSums = new double[Count + 1];
        MeasureBends();
    }

    /// <summary>Each value's level in the water column.</summary>
    public int[] Levels => _present.Levels;

    public float[] Pres { get; }

    public float[] Values { get; }

    public float Resolution { get; }

    public int Count => Values.Length;

    public float this[int index] => At(Values, index);

    /// <summary>Far out of range if the column's level lacks this parameter, so that all read there is NaN.</summary>
    public int IndexOf(int level) => _present.IndexOf(level);

    public float PresAt(int index) => At(Pres, index);

    /// <summary>How far a value, other than the first and the last, lies from the line between its neighbours.</summary>
    public float Bend(int index)
    {
        var above = Pres[index] - Pres[index - 1];
        var below = Pres[index + 1] - Pres[index];
        var share = above > 0 && below > 0 ? above / (above + below) : 0.5f;
        return Values[index] - Values[index - 1] - (share * (Values[index + 1] - Values[index - 1]));
    }

    /// <summary>The mean size of the bends from one index to before another.</summary>
    public float Roughness(int from, int to)
    {
        from = Math.Max(from, 1);
        to = Math.Min(to, Count - 1);
        return to > from ? (float)((_bendSums[to] - _bendSums[from]) / (to - from)) : float.NaN;
    }

    /// <summary>The roughness round a value, without the three bends that it takes part in. Never below the resolution.</summary>
    public float Noise(int index)
    {
        if ((uint)index >= (uint)Count)
        {
            return float.NaN;
        }

        var from = Math.Max(1, index - NoiseReach);
        var to = Math.Min(Count - 1, index + NoiseReach + 1);
        var ownFrom = Math.Max(1, index - 1);
        var ownTo = Math.Min(Count - 1, index + 2);
        var others = to - from - (ownTo - ownFrom);
        if (others <= 0)
        {
            return float.NaN;
        }

        var sum = _bendSums[to] - _bendSums[from] - (_bendSums[ownTo] - _bendSums[ownFrom]);
        return Resolution + (float)(sum / others);
    }

    /// <summary>How far a value lies from the line through the two values on one side of it.</summary>
    /// <param name="side">-1 for above, 1 for below.</param>
    public float OffLine(int index, int side)
    {
        var near = index + side;
        var far = near + side;
        var ratio = (PresAt(index) - PresAt(near)) / (PresAt(near) - PresAt(far));
        ratio = ratio > 0 ? float.MinNative(ratio, LongestReach) : 0;
        var trend = float.IsNaN(this[far]) ? 0 : ratio * (this[near] - this[far]);
        return this[index] - this[near] - trend;
    }

    /// <summary>
    /// The least by which a value stands out from the water above, below and between. A step or a kink gives 0, and a spike counts even
    /// where a steep slope keeps it from being a peak.
    /// </summary>
    public float Spike(int index) => index > 0 && index < Count - 1 ? _spikes[index] : float.NaN;

    /// <summary>How far a value lies from the median of five, or at either end from the line that leads to it.</summary>
    public float OffNeighbours(int index)
    {
        if (index == 0)
        {
            return this[0] - this[1];
        }

        return index == Count - 1 ? OffLine(index, side: -1) : OffMedian(index, stride: 1);
    }

    /// <summary>How far a value lies from the median of five that are so many levels apart. The five slide inwards at either end.</summary>
    public float OffMedian(int index, int stride)
    {
        var reach = 2 * stride;
        if (Count <= 2 * reach || (uint)index >= (uint)Count)
        {
            return float.NaN;
        }

        var centre = Math.Clamp(index, reach, Count - 1 - reach);
        var a = Values[centre - reach];
        var b = Values[centre - stride];
        var c = Values[centre + stride];
        var d = Values[centre + reach];
        var low = float.MaxNative(float.MinNative(a, b), float.MinNative(c, d));
        var high = float.MinNative(float.MaxNative(a, b), float.MaxNative(c, d));
        return Values[index] - MedianOfThree(low, high, Values[centre]);
    }

    /// <summary>The first index at or below a pressure, or <see cref="Count"/>.</summary>
    public int FirstBelow(float pres)
    {
        var index = 0;
        while (index < Count && Pres[index] < pres)
        {
            index++;
        }

        return index;
    }

    /// <summary>An element with any single outlier replaced by its nearer neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Despiked(float[] values, int index)
    {
        if (index == 0 || index == values.Length - 1)
        {
            return values[index];
        }

        return MedianOfThree(values[index - 1], values[index], values[index + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float At(float[] values, int index) => (uint)index < (uint)values.Length ? values[index] : float.NaN;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float MedianOfThree(float a, float b, float c) =>
        float.MaxNative(float.MinNative(a, b), float.MinNative(float.MaxNative(a, b), c));

    private void MeasureBends()
    {
        var lanes = Vector<float>.Count;
        var sum = 0.0;
        for (var i = 1; i < Count - 1;)
        {
            if (i >= 2 && i + lanes + 2 <= Count)
            {
                var sizes = Vector.Abs(MeasureSpikes(i));
                for (var lane = 0; lane < lanes; lane++)
                {
                    sum += sizes[lane];
                    _bendSums[i + lane + 1] = sum;
                }

                i += lanes;
                continue;
            }

            var bend = Bend(i);
            sum += Math.Abs(bend);
            _bendSums[i + 1] = sum;
            _spikes[i] = MeasureSpike(i, bend);
            i++;
        }
    }

    /// <summary><see cref="MeasureSpike"/> for a vector of values that have two more on each side. Returns their bends.</summary>
    private Vector<float> MeasureSpikes(int first)
    {
        var zero = Vector<float>.Zero;
        var pres = new Vector<float>(Pres, first);
        var values = new Vector<float>(Values, first);
        var stepAbove = pres - new Vector<float>(Pres, first - 1);
        var stepBelow = new Vector<float>(Pres, first + 1) - pres;
        var isInOrder = Vector.GreaterThan(stepAbove, zero) & Vector.GreaterThan(stepBelow, zero);
        var share = Vector.ConditionalSelect(isInOrder, stepAbove / (stepAbove + stepBelow), new Vector<float>(0.5f));
        var previous = new Vector<float>(Values, first - 1);
        var bends = values - previous - (share * (new Vector<float>(Values, first + 1) - previous));

        var above = OffLines(first, side: -1);
        var below = OffLines(first, side: 1);
        var isStepOrKink = Vector.LessThanOrEqual(bends * above, zero) | Vector.LessThanOrEqual(bends * below, zero);
        var least = Vector.MinNative(Vector.Abs(bends), Vector.MinNative(Vector.Abs(above), Vector.Abs(below)));
        Vector.ConditionalSelect(isStepOrKink, zero, Vector.CopySign(least, bends)).CopyTo(_spikes, first);
        return bends;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> OffLines(int first, int side)
    {
        var nearPres = new Vector<float>(Pres, first + side);
        var near = new Vector<float>(Values, first + side);
        var ratio = (new Vector<float>(Pres, first) - nearPres) / (nearPres - new Vector<float>(Pres, first + (2 * side)));
        var isOnwards = Vector.GreaterThan(ratio, Vector<float>.Zero);
        ratio = Vector.ConditionalSelect(isOnwards, Vector.MinNative(ratio, new Vector<float>(LongestReach)), Vector<float>.Zero);
        return new Vector<float>(Values, first) - near - (ratio * (near - new Vector<float>(Values, first + (2 * side))));
    }

    private float MeasureSpike(int index, float bend)
    {
        var above = OffLine(index, side: -1);
        if (bend * above <= 0)
        {
            return 0;
        }

        var below = OffLine(index, side: 1);
        if (bend * below <= 0)
        {
            return 0;
        }

        return float.CopySign(float.MinNative(Math.Abs(bend), float.MinNative(Math.Abs(above), Math.Abs(below))), bend);
    }
}

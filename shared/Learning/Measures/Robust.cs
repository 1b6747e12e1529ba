namespace ArgoQc.Learning.Measures;

/// <summary>Statistics that skip NaN, and give it when nothing is left.</summary>
public static class Robust
{
    private const int StackLimit = 1024;

    public static float Median(ReadOnlySpan<float> values)
    {
        var sorted = values.Length <= StackLimit ? stackalloc float[values.Length] : new float[values.Length];
        sorted = sorted[..CopyPresent(values, sorted)];
        sorted.Sort();
        return sorted.IsEmpty ? float.NaN : (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    /// <summary>The median distance from the median.</summary>
    public static float Spread(ReadOnlySpan<float> values)
    {
        var median = Median(values);
        var distances = values.Length <= StackLimit ? stackalloc float[values.Length] : new float[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            distances[i] = Math.Abs(values[i] - median);
        }

        return Median(distances);
    }

    public static float Mean(ReadOnlySpan<float> values)
    {
        var sum = 0.0;
        var count = 0;
        foreach (var value in values)
        {
            if (!float.IsNaN(value))
            {
                sum += value;
                count++;
            }
        }

        return (float)(sum / count);
    }

    public static (float Least, float Most) Range(ReadOnlySpan<float> values)
    {
        var least = float.PositiveInfinity;
        var most = float.NegativeInfinity;
        foreach (var value in values)
        {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }

        return least <= most ? (least, most) : (float.NaN, float.NaN);
    }

    /// <returns>How many were copied.</returns>
    public static int CopyPresent(ReadOnlySpan<float> values, Span<float> target)
    {
        var count = 0;
        foreach (var value in values)
        {
            if (!float.IsNaN(value))
            {
                target[count] = value;
                count++;
            }
        }

        return count;
    }

    public static ReadOnlySpan<float> First(this ReadOnlySpan<float> values, int count) => values[..Math.Min(count, values.Length)];

    public static ReadOnlySpan<float> Last(this ReadOnlySpan<float> values, int count) => values[Math.Max(0, values.Length - count)..];
}

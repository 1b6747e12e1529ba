using ArgoQc.Learning.Measures;

namespace ArgoQc.Models.Faults.Water;

/// <summary>How one parameter of a profile differs from what other profiles lead one to expect. What cannot be known is NaN.</summary>
/// <param name="Values">The difference at each standard pressure.</param>
/// <param name="Spreads">How large that difference usually is in a sound profile, as a standard deviation.</param>
public sealed record Anomaly(float[] Values, float[] Spreads)
{
    public static Anomaly Unknown { get; } = new(Missing(), Missing());

    /// <summary>The part of the difference that all depths share, which is what a failing sensor adds.</summary>
    public float Offset { get; init; } = float.NaN;

    public float OffsetError { get; init; } = float.NaN;

    /// <summary>The share by which pressures would have to be too large to explain the difference.</summary>
    public float Stretch { get; init; } = float.NaN;

    public float StretchInErrors { get; init; } = float.NaN;

    /// <summary>The size of the rest of the difference, in spreads.</summary>
    public float Misfit { get; init; } = float.NaN;

    public bool IsKnown => !float.IsNaN(Offset);

    public float OffsetInErrors => Offset / OffsetError;

    /// <summary>The index of the deepest pressure with a difference, or -1.</summary>
    public int Deepest { get; } = Array.FindLastIndex(Values, value => !float.IsNaN(value));

    public float InSpreads(int k) => Values[k] / Spreads[k];

    /// <summary>The mean of the squared differences, in spreads.</summary>
    public float MeanSquare => Robust.Mean([.. Values.Select((_, k) => InSpreads(k) * InSpreads(k))]);

    /// <summary>The median difference between two indices, both included.</summary>
    public float Median(int top, int bottom) => Robust.Median(Values.AsSpan(top..(bottom + 1)));

    /// <summary>The mean difference between two indices, in spreads.</summary>
    public float MeanInSpreads(int top, int bottom)
    {
        Span<float> ratios = stackalloc float[bottom - top + 1];
        for (var k = top; k <= bottom; k++)
        {
            ratios[k - top] = InSpreads(k);
        }

        return Robust.Mean(ratios);
    }

    private static float[] Missing() => [.. Enumerable.Repeat(float.NaN, StandardLevels.Count)];
}

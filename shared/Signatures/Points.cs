namespace ArgoQc.Signatures;

/// <summary>A path is passed as one point after another, each with a value for every channel.</summary>
internal static class Points
{
    public static int Count(ReadOnlySpan<double> points, int channels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels, 1);
        if (points.Length % channels != 0)
        {
            throw new ArgumentException($"{points.Length} values are not whole points of {channels} channels.", nameof(points));
        }

        return points.Length / channels;
    }
}

using ArgoQc.Argo.Profiles;

namespace ArgoQc.Formats.Reading;

public static class ReviewedSalinity
{
    private const int LevelsOnStack = 1024;

    /// <summary>The median of adjusted less raw salinity over the levels with flag 1 or 2; null unless those are more than half.</summary>
    /// <param name="labels">PSAL_ADJUSTED_QC.</param>
    public static float? Correction(ReadOnlySpan<float> raw, ReadOnlySpan<float> adjusted, ReadOnlySpan<Flag> labels)
    {
        var differences = raw.Length <= LevelsOnStack ? stackalloc float[raw.Length] : new float[raw.Length];
        var count = 0;
        for (var level = 0; level < raw.Length; level++)
        {
            var difference = adjusted[level] - raw[level];
            if (labels[level] is Flag.Good or Flag.ProbablyGood && float.IsFinite(difference))
            {
                differences[count] = difference;
                count++;
            }
        }

        if (2 * count <= raw.Length)
        {
            return null;
        }

        return Median(differences[..count]);
    }

    private static float Median(Span<float> values)
    {
        // Most profiles need no correction, and so no sorting.
        if (!values.ContainsAnyExcept(values[0]))
        {
            return values[0];
        }

        values.Sort();
        return (values[(values.Length - 1) / 2] / 2) + (values[values.Length / 2] / 2);
    }
}

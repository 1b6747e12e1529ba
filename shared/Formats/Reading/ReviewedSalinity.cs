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

        var middle = values.Length / 2;
        Select(values, middle);
        var lower = int.IsOddInteger(values.Length) ? values[middle] : Largest(values[..middle]);
        return (lower / 2) + (values[middle] / 2);
    }

    private static float Largest(ReadOnlySpan<float> values)
    {
        var largest = values[0];
        foreach (var value in values)
        {
            largest = float.MaxNative(largest, value);
        }

        return largest;
    }

    /// <summary>Hoare's selection: puts one place's value where sorting would, with none larger before it.</summary>
    private static void Select(Span<float> values, int place)
    {
        const int MostRounds = 40;
        for (var round = 0; values.Length > 1; round++)
        {
            if (round == MostRounds)
            {
                values.Sort();
                return;
            }

            var pivot = values[place];
            var below = MoveToFront(values, pivot);
            if (place < below)
            {
                values = values[..below];
                continue;
            }

            var passed = below + MoveToFront(values[below..], float.BitIncrement(pivot));
            if (place < passed)
            {
                return;
            }

            values = values[passed..];
            place -= passed;
        }
    }

    /// <summary>Returns how many values are under the limit. It has no branch, since none could be predicted.</summary>
    private static int MoveToFront(Span<float> values, float limit)
    {
        var count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < limit ? 1 : 0;
        }

        return count;
    }
}

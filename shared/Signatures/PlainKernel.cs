namespace ArgoQc.Signatures;

/// <summary>The signature as it is defined: the readable reference against which the tuned kernels are tested.</summary>
public static class PlainKernel
{
    /// <summary>The signature of the straight lines through some points. Fewer than two points give 1 and then zeros.</summary>
    /// <param name="points">One point after another, each with a value for every channel.</param>
    /// <param name="terms">Receives all terms.</param>
    public static void Compute(SignatureShape shape, ReadOnlySpan<double> points, Span<double> terms)
    {
        var channels = shape.Channels;
        var count = Points.Count(points, channels);
        shape.CheckTerms(terms.Length, nameof(terms));
        terms.Clear();
        terms[0] = 1;
        var step = new double[channels];
        var line = new double[shape.Length];
        for (var point = 1; point < count; point++)
        {
            for (var channel = 0; channel < channels; channel++)
            {
                step[channel] = points[(point * channels) + channel] - points[((point - 1) * channels) + channel];
            }

            OfLine(shape, step, line);
            Chen.Append(shape, terms, line);
        }
    }

    /// <summary>A straight step d has the term d[i1]···d[ik] / k!.</summary>
    internal static void OfLine(SignatureShape shape, double[] step, double[] terms)
    {
        terms[0] = 1;
        var next = 1;
        for (var length = 1; length <= shape.Order; length++)
        {
            foreach (var shorter in terms.AsSpan(shape.Start(length - 1), shape.Count(length - 1)))
            {
                foreach (var change in step)
                {
                    terms[next] = shorter * change / length;
                    next++;
                }
            }
        }
    }
}

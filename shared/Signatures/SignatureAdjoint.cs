using System.Numerics.Tensors;

namespace ArgoQc.Signatures;

/// <summary>
/// <see cref="PlainKernel"/> differentiated in reverse. The signature before each step is not stored: walking the step backwards
/// gives it again.
/// </summary>
internal static class SignatureAdjoint
{
    /// <summary>The derivative of Σ weight × term by each value of the path.</summary>
    /// <param name="signature">That of <paramref name="points"/>.</param>
    public static double[] ByPoints(Signature signature, double[] points, ReadOnlySpan<double> weights)
    {
        var shape = signature.Shape;
        var channels = signature.Shape.Channels;
        var terms = signature.Terms.ToArray();
        var byTerms = weights.ToArray();
        var byPoints = new double[points.Length];
        var step = new double[channels];
        var line = new double[shape.Length];
        var byLine = new double[shape.Length];
        for (var end = points.Length - channels; end > 0; end -= channels)
        {
            TensorPrimitives.Subtract(points.AsSpan(end - channels, channels), points.AsSpan(end, channels), step);
            PlainKernel.OfLine(shape, step, line);
            Chen.Append(shape, terms, line);

            TensorPrimitives.Negate(step, step);
            PlainKernel.OfLine(shape, step, line);
            ThroughChen(shape, terms, line, byTerms, byLine);
            foreach (var (channel, byChange) in ThroughLine(shape, step, line, byLine).Index())
            {
                byPoints[end + channel] += byChange;
                byPoints[end - channels + channel] -= byChange;
            }
        }

        return byPoints;
    }

    /// <summary>Turns derivatives by the terms of a joined path into those by its first part's, in place, and by its second's.</summary>
    private static void ThroughChen(SignatureShape shape, double[] first, double[] second, double[] byTerms, double[] bySecond)
    {
        Array.Clear(bySecond);

        // Shortest words first, so that each is read before a longer one adds to it.
        for (var length = 1; length <= shape.Order; length++)
        {
            var byJoined = byTerms.AsSpan(shape.Start(length), shape.Count(length));
            for (var cut = 0; cut < length; cut++)
            {
                var tails = second.AsSpan(shape.Start(length - cut), shape.Count(length - cut));
                var byTails = bySecond.AsSpan(shape.Start(length - cut), tails.Length);
                var firstHead = shape.Start(cut);
                var heads = shape.Count(cut);
                for (var i = 0; i < heads; i++)
                {
                    var head = firstHead + i;
                    var byWords = byJoined.Slice(i * tails.Length, tails.Length);
                    byTerms[head] += TensorPrimitives.Dot<double>(byWords, tails);
                    TensorPrimitives.MultiplyAdd(byWords, first[head], byTails, byTails);
                }
            }
        }
    }

    /// <summary>A line's term is that of the word less its last letter, times the change along that letter, over its length.</summary>
    private static double[] ThroughLine(SignatureShape shape, double[] step, double[] line, double[] byLine)
    {
        var byStep = new double[step.Length];
        for (var length = shape.Order; length > 0; length--)
        {
            var end = shape.Start(length);
            for (var shorter = shape.Start(length - 1); shorter < end; shorter++)
            {
                for (var letter = 0; letter < step.Length; letter++)
                {
                    var word = (shorter * step.Length) + letter + 1;
                    byLine[shorter] += byLine[word] * step[letter] / length;
                    byStep[letter] += byLine[word] * line[shorter] / length;
                }
            }
        }

        return byStep;
    }
}

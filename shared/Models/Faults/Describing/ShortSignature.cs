using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ArgoQc.Models.Faults.Describing;

/// <summary>
/// The order-3 signature of a path with three channels. Its 39 terms fit in a few vectors, where the general kernel would spend most of
/// its time on arranging them. Each vector holds the three words that differ only in their last letter.
/// </summary>
internal static class ShortSignature
{
    private const int Channels = 3;

    /// <param name="points">One point after another.</param>
    /// <param name="terms">Receives all 40 terms, in the order of the other kernels.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute(ReadOnlySpan<double> points, Span<double> terms)
    {
        terms[0] = 1;

        // Words with different first letters never meet, so each letter takes its own pass.
        for (var letter = 0; letter < Channels; letter++)
        {
            var single = 0.0;
            var pairs = Vector256<double>.Zero;
            var after0 = Vector256<double>.Zero;
            var after1 = Vector256<double>.Zero;
            var after2 = Vector256<double>.Zero;
            for (var at = Channels; at + Channels <= points.Length; at += Channels)
            {
                var both = points.Slice(at - Channels, 2 * Channels);
                var step = Vector256.Shuffle(Vector256.Create(both[2..]), Vector256.Create(1L, 2, 3, 3)) - Vector256.Create(both);
                var change = both[Channels + letter] - both[letter];

                // Chen's identity for a straight step, by Horner's rule.
                var heads = pairs + (step * ((single / 2) + (change * (1.0 / 6))));
                after0 += step * heads[0];
                after1 += step * heads[1];
                after2 += step * heads[2];
                pairs += step * (single + (change / 2));
                single += change;
            }

            terms[1 + letter] = single;
            Store(pairs, terms[(4 + (Channels * letter))..]);
            var triples = terms[(13 + (Channels * Channels * letter))..];
            Store(after0, triples);
            Store(after1, triples[Channels..]);
            Store(after2, triples[(2 * Channels)..]);
        }
    }

    private static void Store(Vector256<double> words, Span<double> target)
    {
        for (var last = 0; last < Channels; last++)
        {
            target[last] = words[last];
        }
    }
}

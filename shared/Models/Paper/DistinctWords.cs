using ArgoQc.Signatures;

namespace ArgoQc.Models.Paper;

/// <summary>
/// The lead-lag path moves its six channels in a fixed order, so a word's term depends only on which parameter each letter
/// stands for, and on whether it moves before, with or after the next letter: PS, Ps and ps are always equal. A LASSO gains
/// nothing from copies, and without them 27,200 of the 55,986 words up to order 6 remain.
/// </summary>
public static class DistinctWords
{
    private const int Letters = 2 * ProfilePath.Channels;

    /// <summary>The place in the signature of the first word of each kind, in rising order, so a lower order is a prefix.</summary>
    public static int[] UpTo(int order)
    {
        var kinds = Kinds(order);
        var seen = new HashSet<long>();
        var places = new List<int>();
        for (var place = 1; place < kinds.Count; place++)
        {
            if (seen.Add(kinds[place]))
            {
                places.Add(place);
            }
        }

        return [.. places];
    }

    /// <summary>The word at a place in the signature, with capitals for the leads.</summary>
    public static string Name(int place) => place == 0 ? "" : Name((place - 1) / Letters) + "PSTpst"[(place - 1) % Letters];

    /// <summary>A number for each word in turn, the same for words whose terms are always equal.</summary>
    public static List<long> Kinds(int order)
    {
        List<long> kinds = [1];
        var length = new SignatureShape(Letters, order).Length;
        for (var place = 1; place < length; place++)
        {
            var (prefix, letter) = Math.DivRem(place - 1, Letters);
            var before = prefix == 0 ? -1 : (prefix - 1) % Letters;

            // Each letter adds a digit in base 9: its parameter, and whether it moves before, with or after the letter before.
            var parameter = letter % ProfilePath.Channels;
            var timing = 1 + Math.Sign(letter - before);
            kinds.Add((9 * kinds[prefix]) + (3 * parameter) + timing);
        }

        return kinds;
    }
}

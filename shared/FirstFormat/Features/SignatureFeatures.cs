using ArgoQc.Models;
using ArgoQc.Models.Paper;
using ArgoQc.Signatures;

namespace ArgoQc.FirstFormat.Features;

/// <summary>
/// The signature terms that the trees read: the log-signature of the whole path, and lead-lag terms of its deepest levels.
/// </summary>
internal static class SignatureFeatures
{
    private const string Letters = "PSTpst";
    private const int Channels = ProfilePath.Channels;

    private static readonly int[] Windows = [4, 12];
    private static readonly int[] WindowWords = DistinctWords.UpTo(2);
    private static readonly WordSelection WindowSelection = new(WindowWords);
    private static readonly SignatureShape Shape = new(Channels, order: 3);

    // The Lyndon words, whose terms determine the rest of a log-signature.
    private static readonly int[][] LogWords =
    [
        [0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 0, 1], [0, 0, 2], [0, 1, 1], [0, 1, 2], [0, 2, 1], [0, 2, 2], [1, 1, 2], [1, 2, 2],
    ];

    private static readonly string[] Names =
    [
        .. LogWords.Select(word => $"log.{string.Concat(word.Select(letter => Letters[letter]))}"),
        .. from levels in Windows
           from word in WindowWords
           select $"deepest_{levels}.{new SignatureShape(2 * Channels, 2).WordAt(word).ToString(Letters)}",
    ];

    [ThreadStatic]
    private static GeneralKernel? _kernel;

    /// <summary>Empty for a path without a step.</summary>
    public static double[] Terms(ProfilePath path)
    {
        if (path.Count < 2)
        {
            return [];
        }

        var terms = new double[Names.Length];
        Span<double> signature = stackalloc double[Shape.Length];
        _kernel ??= new GeneralKernel(Shape);
        _kernel.Compute(path.Points, signature);
        for (var i = 0; i < LogWords.Length; i++)
        {
            terms[i] = Logarithm(signature, LogWords[i]);
        }

        for (var i = 0; i < Windows.Length; i++)
        {
            WindowSelection.Terms(Deepest(path.Points, Windows[i]), terms.AsSpan(LogWords.Length + (i * WindowWords.Length)));
        }

        return terms;
    }

    public static void Add(FeatureRow row, double[] terms)
    {
        row.Family = Family.Signature;
        for (var i = 0; i < Names.Length; i++)
        {
            row.Add(Names[i], terms.Length == 0 ? double.NaN : terms[i]);
        }
    }

    /// <summary>A word's term in log(1 + X) = X - X²/2 + X³/3, where X is the signature less its 1.</summary>
    private static double Logarithm(ReadOnlySpan<double> signature, ReadOnlySpan<int> word) => word.Length switch
    {
        1 => Term(signature, word),
        2 => Term(signature, word) - (Term(signature, word[..1]) * Term(signature, word[1..]) / 2),
        _ => Term(signature, word)
            - (((Term(signature, word[..1]) * Term(signature, word[1..])) + (Term(signature, word[..2]) * Term(signature, word[2..]))) / 2)
            + (Term(signature, word[..1]) * Term(signature, word[1..2]) * Term(signature, word[2..]) / 3),
    };

    private static double Term(ReadOnlySpan<double> signature, ReadOnlySpan<int> word)
    {
        var index = 0;
        foreach (var letter in word)
        {
            index = (Channels * index) + letter + 1;
        }

        return signature[index];
    }

    /// <summary>The last so many points. One that repeats its neighbour, as an empty level does, does not count.</summary>
    private static ReadOnlySpan<double> Deepest(ReadOnlySpan<double> points, int count)
    {
        var start = points.Length - Channels;
        for (; start > 0 && count > 1; start -= Channels)
        {
            count -= points.Slice(start, Channels).SequenceEqual(points.Slice(start - Channels, Channels)) ? 0 : 1;
        }

        return points[start..];
    }
}

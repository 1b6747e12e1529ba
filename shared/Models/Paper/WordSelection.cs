using ArgoQc.Models.Training;
using ArgoQc.Signatures;

namespace ArgoQc.Models.Paper;

/// <summary>Some words of the lead-lag signature of a <see cref="ProfilePath"/>. It is safe to use from many threads.</summary>
public sealed class WordSelection
{
    [ThreadStatic]
    private static (LeadLagKernel Kernel, double[] Signature)?[]? _kernels;

    private readonly int[] _words;
    private readonly int _order = 1;

    /// <param name="words">Places in the signature, where the empty word is 0.</param>
    /// <exception cref="InvalidDataException">A place lies outside the signature of the highest order.</exception>
    public WordSelection(int[] words)
    {
        _words = words;
        foreach (var word in words)
        {
            while (word >= Length(_order) && _order < TrainingRecipe.MaximumOrder)
            {
                _order++;
            }

            if (word < 0 || word >= Length(_order))
            {
                throw new InvalidDataException($"the model reads word {word}, which no signature has");
            }
        }
    }

    public int Count => _words.Length;

    public double[] Terms(ReadOnlySpan<double> points)
    {
        var terms = new double[_words.Length];
        Terms(points, terms);
        return terms;
    }

    public void Terms(ReadOnlySpan<double> points, Span<double> terms)
    {
        _kernels ??= new (LeadLagKernel, double[])?[TrainingRecipe.MaximumOrder + 1];
        _kernels[_order] ??= (new LeadLagKernel(ProfilePath.Channels, _order), new double[Length(_order)]);
        var (kernel, signature) = _kernels[_order].GetValueOrDefault();
        kernel.Compute(points, signature);
        for (var i = 0; i < _words.Length; i++)
        {
            terms[i] = signature[_words[i]];
        }
    }

    private static int Length(int order) => order == 0 ? 1 : 1 + (2 * ProfilePath.Channels * Length(order - 1));
}

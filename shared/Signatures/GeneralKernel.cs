using ArgoQc.Signatures.Tuned;

namespace ArgoQc.Signatures;

/// <summary>
/// Computes the signature of any path fast. It equals <see cref="PlainKernel"/> up to rounding. An instance holds scratch memory:
/// give each thread its own, and reuse it. It does not allocate.
/// </summary>
public sealed class GeneralKernel
{
    private readonly BlockedHorner? _horner;

    public GeneralKernel(SignatureShape shape, VectorWidth width = VectorWidth.Best)
    {
        Shape = shape;
        Width = width.Resolve();
        _horner = shape.Order >= BlockedHorner.LowestOrder ? new BlockedHorner(shape, Width) : null;
    }

    /// <summary>The terms that it computes.</summary>
    public SignatureShape Shape { get; }

    /// <summary>The width in use, which is never <see cref="VectorWidth.Best"/>.</summary>
    public VectorWidth Width { get; }

    /// <param name="points">One point after another, each with a value for every channel. Fewer than two give 1 and then zeros.</param>
    /// <param name="terms">Receives all terms, and must have exactly their number.</param>
    public void Compute(ReadOnlySpan<double> points, Span<double> terms)
    {
        var count = Points.Count(points, Shape.Channels);
        Shape.CheckTerms(terms.Length, nameof(terms));
        if (_horner is not null)
        {
            _horner.Compute(points, count - 1, terms);
            return;
        }

        // The terms of one letter are the changes from end to end.
        terms[0] = 1;
        for (var word = 1; word < terms.Length; word++)
        {
            terms[word] = count == 0 ? 0 : points[^Shape.Channels..][word - 1] - points[word - 1];
        }
    }
}

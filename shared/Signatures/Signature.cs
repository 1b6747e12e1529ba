namespace ArgoQc.Signatures;

/// <summary>
/// The iterated integrals of a path, one for each word up to some length. It is immutable. A NaN in the path spreads to the terms.
/// </summary>
public sealed class Signature
{
    private readonly double[] _terms;

    private Signature(SignatureShape shape, double[] terms)
    {
        Shape = shape;
        _terms = terms;
    }

    public SignatureShape Shape { get; }

    /// <summary>All terms, in the order that <see cref="Shape"/> gives.</summary>
    public ReadOnlySpan<double> Terms => _terms;

    public double this[Word word] => _terms[Shape.IndexOf(word)];

    /// <summary>The signature of the straight lines through some points. For many paths, reuse a <see cref="GeneralKernel"/>.</summary>
    /// <param name="points">One point after another, each of <paramref name="channels"/> values.</param>
    public static Signature Of(ReadOnlySpan<double> points, int channels, int order)
    {
        var shape = new SignatureShape(channels, order);
        var terms = new double[shape.Length];
        new GeneralKernel(shape).Compute(points, terms);
        return new Signature(shape, terms);
    }

    /// <summary>The signature of the points' <see cref="LeadLag"/> path. For many paths, reuse a <see cref="LeadLagKernel"/>.</summary>
    public static Signature OfLeadLag(ReadOnlySpan<double> points, int channels, int order)
    {
        var kernel = new LeadLagKernel(channels, order);
        var terms = new double[kernel.Shape.Length];
        kernel.Compute(points, terms);
        return new Signature(kernel.Shape, terms);
    }

    /// <summary>Copies terms that a kernel has computed.</summary>
    public static Signature FromTerms(SignatureShape shape, ReadOnlySpan<double> terms)
    {
        shape.CheckTerms(terms.Length, nameof(terms));
        if (terms[0] != 1)
        {
            throw new ArgumentException("The empty word's term must be 1.", nameof(terms));
        }

        return new Signature(shape, terms.ToArray());
    }

    /// <summary>Chen's product: the signature of this path followed by the next.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    public Signature Then(Signature next)
    {
        if (next.Shape != Shape)
        {
            throw new ArgumentException("Only signatures of one shape can be joined.", nameof(next));
        }

        var terms = Terms.ToArray();
        Chen.Append(Shape, terms, next._terms);
        return new Signature(Shape, terms);
    }

    /// <summary>The signature of this path walked backwards, which is the inverse under Chen's product.</summary>
    public Signature Reverse()
    {
        var terms = new double[Shape.Length];
        for (var length = 0; length <= Shape.Order; length++)
        {
            var sign = length % 2 == 0 ? 1 : -1;
            var start = Shape.Start(length);
            var end = start + Shape.Count(length);
            for (var index = start; index < end; index++)
            {
                terms[index] = sign * _terms[Shape.IndexOfReverse(index)];
            }
        }

        return new Signature(Shape, terms);
    }
}

using System.Numerics.Tensors;

namespace ArgoQc.Models.Faults.Water;

/// <summary>
/// A profile's differences from several references at each standard pressure: their weighted mean, and their scatter round it.
/// </summary>
internal readonly ref struct Scatter
{
    private readonly int _references;

    // For each level in turn, each reference's deviation from the mean times the root of its weight; 0 where it has none.
    private readonly Span<float> _deviations;

    /// <param name="differences">
    /// For each standard pressure that the profile reaches, that from each reference; NaN if either lacks the value. It is overwritten.
    /// </param>
    public Scatter(ReadOnlySpan<Reference> references, Span<float> differences)
    {
        _references = references.Length;
        _deviations = differences;
        Array.Fill(Means, float.NaN);
        Span<float> roots = stackalloc float[references.Length];
        for (var i = 0; i < roots.Length; i++)
        {
            roots[i] = MathF.Sqrt(references[i].Weight);
        }

        for (var k = 0; k * _references < differences.Length; k++)
        {
            var ofLevel = Deviations(k);
            var sum = 0f;
            var support = 0f;
            var squaredWeights = 0f;
            for (var i = 0; i < ofLevel.Length; i++)
            {
                if (float.IsFinite(ofLevel[i]))
                {
                    var weight = references[i].Weight;
                    sum += weight * ofLevel[i];
                    support += weight;
                    squaredWeights += weight * weight;
                }
            }

            var mean = sum / support;
            Means[k] = mean;
            Support[k] = support;
            Freedom[k] = support - (squaredWeights / support);
            for (var i = 0; i < ofLevel.Length; i++)
            {
                var deviation = ofLevel[i] - mean;
                ofLevel[i] = float.IsFinite(deviation) ? deviation * roots[i] : 0;
            }
        }
    }

    public float[] Means { get; } = new float[StandardLevels.Count];

    /// <summary>The sum of the weights of the references that have the level.</summary>
    public float[] Support { get; } = new float[StandardLevels.Count];

    /// <summary>The degrees of freedom that the mean leaves.</summary>
    public float[] Freedom { get; } = new float[StandardLevels.Count];

    /// <summary>The weighted sum of the products of the deviations at two levels.</summary>
    public float Product(int k, int other) => TensorPrimitives.Dot(Deviations(k), Deviations(other));

    private Span<float> Deviations(int k) => _deviations.Slice(k * _references, _references);
}

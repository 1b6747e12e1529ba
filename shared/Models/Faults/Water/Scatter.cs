using System.Numerics.Tensors;

namespace ArgoQc.Models.Faults.Water;

/// <summary>
/// A profile's differences from several references at each standard pressure: their weighted mean, and their scatter round it.
/// </summary>
internal sealed class Scatter
{
    private readonly int _references;

    // For each level in turn, each reference's deviation from the mean times the root of its weight; 0 where it has none.
    private readonly float[] _deviations;

    /// <param name="levels">How many standard pressures the profile reaches.</param>
    /// <param name="difference">From one reference at one standard pressure; NaN if either lacks the value.</param>
    public Scatter(ReadOnlySpan<Reference> references, int levels, Func<StandardLevels, int, float> difference)
    {
        _references = references.Length;
        _deviations = new float[levels * _references];
        Array.Fill(Means, float.NaN);
        for (var k = 0; k < levels; k++)
        {
            var differences = Deviations(k);
            var sum = 0f;
            var squaredWeights = 0f;
            for (var i = 0; i < references.Length; i++)
            {
                differences[i] = difference(references[i].Water, k);
                if (float.IsFinite(differences[i]))
                {
                    var weight = references[i].Weight;
                    sum += weight * differences[i];
                    Support[k] += weight;
                    squaredWeights += weight * weight;
                }
            }

            Means[k] = sum / Support[k];
            Freedom[k] = Support[k] - (squaredWeights / Support[k]);
            for (var i = 0; i < references.Length; i++)
            {
                var deviation = differences[i] - Means[k];
                differences[i] = float.IsFinite(deviation) ? deviation * MathF.Sqrt(references[i].Weight) : 0;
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

    private Span<float> Deviations(int k) => _deviations.AsSpan(k * _references, _references);
}

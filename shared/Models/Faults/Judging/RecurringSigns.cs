using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Judging;

/// <summary>Signs of trouble that tend to recur in a float, for one cycle or as a running mean of several. NaN where unknown.</summary>
/// <param name="Rejection">The probability that the worst level is rejected.</param>
/// <param name="Inversion">The logarithm of 1 plus the largest inversion's ratio.</param>
public readonly record struct RecurringSigns(
    float Rejection, float Inversion, float PsalNoise, float TempNoise, float MiddlePres, float DeepestPres, float Levels)
{
    // The weight of each new cycle, so that the mean remembers about the last seven.
    private const float Rate = 0.15f;

    public static RecurringSigns Unknown { get; } = new(float.NaN, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN);

    public static RecurringSigns Of(Description description) => new(
        Rejection: (float)TreeEnsemble.Probability(description.Worst.LogOdds),
        Inversion: MathF.Log(1 + description.Inversion.Ratio),
        PsalNoise: MathF.Log(1 + description.PsalStructure.Noise.Ratio),
        TempNoise: MathF.Log(1 + description.TempStructure.Noise.Ratio),
        MiddlePres: description.Shape.MiddlePres,
        DeepestPres: description.Shape.Outline.LastPres,
        Levels: description.Shape.Outline.Levels);

    public RecurringSigns MoveTowards(RecurringSigns next) => new(
        Rejection: Move(Rejection, next.Rejection),
        Inversion: Move(Inversion, next.Inversion),
        PsalNoise: Move(PsalNoise, next.PsalNoise),
        TempNoise: Move(TempNoise, next.TempNoise),
        MiddlePres: Move(MiddlePres, next.MiddlePres),
        DeepestPres: Move(DeepestPres, next.DeepestPres),
        Levels: Move(Levels, next.Levels));

    private static float Move(float mean, float next)
    {
        if (!float.IsFinite(next))
        {
            return mean;
        }

        return float.IsNaN(mean) ? next : float.Lerp(mean, next, Rate);
    }
}

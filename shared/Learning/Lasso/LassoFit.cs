namespace ArgoQc.Learning.Lasso;

/// <summary>A solution with its certificate.</summary>
/// <param name="StandardisedWeights">The weights of <see cref="LinearModel.Columns"/> for each standard deviation of the feature.</param>
/// <param name="DualityGap">The objective is no further than this above its minimum.</param>
/// <param name="Converged">False if the solver stopped before the gap was within its tolerance.</param>
/// <param name="Passes">How often the solver went through all the columns.</param>
public sealed record LassoFit(
    LinearModel Model, double[] StandardisedWeights, double Objective, double DualityGap, bool Converged, int Passes)
{
    public int Nonzero => Model.Columns.Length;
}

public sealed record LassoOptions
{
    /// <summary>The duality gap to reach, as a share of the objective with no weights.</summary>
    public double Tolerance { get; init; } = 1e-6;

    public int MaximumPasses { get; init; } = 5000;

    /// <summary>Hears the state after each pass.</summary>
    public Action<LassoFit>? OnPass { get; init; }
}

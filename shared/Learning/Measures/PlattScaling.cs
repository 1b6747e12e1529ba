using System.Runtime.InteropServices;

namespace ArgoQc.Learning.Measures;

/// <summary>A logistic curve that turns a model's log-odds into probabilities that hold on held-out cases.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct PlattScaling(double Slope, double Intercept)
{
    private const int Steps = 50;
    private const double LongestStep = 0.5;

    // Pulls towards the identity, so that few cases, or cases that separate, still give a curve.
    private const double Ridge = 5;

    // A curve that fell would turn the ranking round.
    private const double LeastSlope = 0.25;

    public static PlattScaling Identity { get; } = new(Slope: 1, Intercept: 0);

    public double Probability(double logOdds) => 1 / (1 + Math.Exp(-((Slope * logOdds) + Intercept)));

    /// <summary>Maximises the likelihood by Newton's method.</summary>
    public static PlattScaling Fit(IReadOnlyList<(double LogOdds, bool IsPositive)> cases)
    {
        var curve = Identity;
        for (var step = 0; step < Steps; step++)
        {
            var bySlope = Ridge * (curve.Slope - 1);
            var byIntercept = Ridge * curve.Intercept;
            var slopeCurvature = Ridge;
            var interceptCurvature = Ridge;
            var mixedCurvature = 0.0;
            foreach (var (logOdds, isPositive) in cases)
            {
                var probability = curve.Probability(logOdds);
                var miss = probability - (isPositive ? 1 : 0);
                var variance = probability * (1 - probability);
                bySlope += miss * logOdds;
                byIntercept += miss;
                slopeCurvature += variance * logOdds * logOdds;
                mixedCurvature += variance * logOdds;
                interceptCurvature += variance;
            }

            var determinant = (slopeCurvature * interceptCurvature) - (mixedCurvature * mixedCurvature);
            var slopeStep = ((interceptCurvature * bySlope) - (mixedCurvature * byIntercept)) / determinant;
            var interceptStep = ((slopeCurvature * byIntercept) - (mixedCurvature * bySlope)) / determinant;
            var length = double.Hypot(slopeStep, interceptStep);
            if (length < 1e-9)
            {
                break;
            }

            var share = Math.Min(1, LongestStep / length);
            curve = new PlattScaling(Math.Max(LeastSlope, curve.Slope - (share * slopeStep)), curve.Intercept - (share * interceptStep));
        }

        return curve;
    }
}

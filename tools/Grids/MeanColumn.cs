using ArgoQc.Argo.Seawater;
using ArgoQc.Geography;

namespace ArgoQc.Grids;

/// <summary>How far some water lies from a column's: temperature at equal depth, and salinity at equal temperature.</summary>
internal readonly record struct Departure(double Temp, double Psal)
{
    public Departure Times(double factor) => new(factor * Temp, factor * Psal);
}

/// <summary>The mean water at one place, at the first of the modern atlas' depths.</summary>
/// <param name="ModernLevels">How many of them come from WOA18. The rest are Levitus'.</param>
internal sealed record MeanColumn(double[] Temp, double[] Psal, int ModernLevels)
{
    public const double DbarPerMetre = 1.01;

    // In the search for the same water, so many metres of lift cost as much as a degree of mismatch.
    private const double MetresPerDegree = 2000;

    public int Levels => Temp.Length;

    /// <summary>Conservative temperature, which is within 0.01 °C of the casts' potential temperature in the deep.</summary>
    public double[] Theta { get; } =
        [.. Temp.Select((temp, level) => Teos10.ConservativeTemperature(psal: 35, temp, DbarPerMetre * Atlas.Woa18.Depths[level]))];

    /// <summary>NaN below the column's deepest level.</summary>
    public Departure DepartureOf(double theta, double psal, double depth)
    {
        var depths = Atlas.Woa18.Depths;
        var expectedTheta = double.NaN;
        var expectedPsal = double.NaN;
        var least = double.PositiveInfinity;
        for (var top = 0; top < Levels - 1 && depth <= depths[Levels - 1]; top++)
        {
            var thetaStep = Theta[top + 1] - Theta[top];
            var depthStep = (depths[top + 1] - depths[top]) / MetresPerDegree;
            var thetaOff = theta - Theta[top];
            var depthOff = (depth - depths[top]) / MetresPerDegree;
            if (depthOff >= 0)
            {
                expectedTheta = Theta[top] + (thetaStep * depthOff / depthStep);
            }

            var along = (thetaOff * thetaStep) + (depthOff * depthStep);
            var share = Math.Clamp(along / ((thetaStep * thetaStep) + (depthStep * depthStep)), 0, 1);
            var distance = double.Hypot(thetaOff - (share * thetaStep), depthOff - (share * depthStep));
            if (distance < least)
            {
                least = distance;
                expectedPsal = double.Lerp(Psal[top], Psal[top + 1], share);
            }
        }

        return new Departure(theta - expectedTheta, psal - expectedPsal);
    }
}

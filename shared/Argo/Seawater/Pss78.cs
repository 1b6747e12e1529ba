namespace ArgoQc.Argo.Seawater;

/// <summary>The Practical Salinity Scale of 1978, from temperature in °C (ITS-90). It holds for salinities from 2 to 42.</summary>
public static class Pss78
{
    private const double ToIpts68 = 1.00024;
    private const double K = 0.0162;
    private const int NewtonSteps = 4;

    // The coefficients of the powers of the root of the conductivity ratio: at 15 °C, and for the difference from it.
    private static ReadOnlySpan<double> A => [0.0080, -0.1692, 25.3851, 14.0941, -7.0261, 2.7081];

    private static ReadOnlySpan<double> B => [0.0005, -0.0056, -0.0066, -0.0375, 0.0636, -0.0144];

    /// <summary>The salinity of the same water if its conductivity were larger by a factor.</summary>
    public static double Scaled(double psal, double temp, double factor) => At(RootOf(psal, temp) * Math.Sqrt(factor), temp).Psal;

    /// <summary>The factor on conductivity that adds a correction to a salinity.</summary>
    public static double FactorFor(double psal, double temp, double correction) =>
        Math.Pow(RootOf(psal + correction, temp) / RootOf(psal, temp), 2);

    /// <summary>The root of the ratio of the water's conductivity to that of standard seawater at the same temperature.</summary>
    private static double RootOf(double psal, double temp)
    {
        var root = Math.Sqrt(psal / 35);
        for (var step = 0; step < NewtonSteps; step++)
        {
            var (value, slope) = At(root, temp);
            root -= (value - psal) / slope;
        }

        return root;
    }

    private static (double Psal, double Slope) At(double root, double temp)
    {
        var above15 = (ToIpts68 * temp) - 15;
        var weight = above15 / (1 + (K * above15));
        double psal = 0;
        double slope = 0;
        for (var power = A.Length - 1; power >= 0; power--)
        {
            slope = (slope * root) + psal;
            psal = (psal * root) + A[power] + (weight * B[power]);
        }

        return (psal, slope);
    }
}

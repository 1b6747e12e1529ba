namespace ArgoQc.Argo.Seawater;

/// <summary>The Practical Salinity Scale of 1978, from temperature in °C (ITS-90). It holds for salinities from 2 to 42.</summary>
public static class Pss78
{
    private const double ToIpts68 = 1.00024;
    private const double K = 0.0162;
    private const int NewtonSteps = 4;
    private const double LeastPsal = 2;

    // In mS/cm: that of salinity 35 at 15 °C and the surface.
    private const double StandardConductivity = 42.914;

    // The coefficients of the powers of the root of the conductivity ratio: at 15 °C, and for the difference from it.
    private static ReadOnlySpan<double> A => [0.0080, -0.1692, 25.3851, 14.0941, -7.0261, 2.7081];

    private static ReadOnlySpan<double> B => [0.0005, -0.0056, -0.0066, -0.0375, 0.0636, -0.0144];

    /// <summary>
    /// Salinity from conductivity in mS/cm and sea pressure in dbar. Below 2 it follows Hill et al. (1986), scaled to meet the scale at 2
    /// as TEOS-10 does. A dry cell may read below zero, which gives 0.
    /// </summary>
    public static double FromConductivity(double cndc, double temp, double pres)
    {
        var t68 = ToIpts68 * temp;
        var ratio = Math.Max(0, cndc) / StandardConductivity;
        var ofTemp = 0.6766097 + (t68 * (2.00564e-2 + (t68 * (1.104259e-4 + (t68 * (-6.9698e-7 + (t68 * 1.0031e-9)))))));
        var compression = pres * (2.070e-5 + (pres * (-6.370e-10 + (pres * 3.989e-15))));
        var ofPres = 1 + (compression / (1 + (t68 * (3.426e-2 + (t68 * 4.464e-4))) + (ratio * (4.215e-1 - (t68 * 3.107e-3)))));
        var root = Math.Sqrt(ratio / (ofPres * ofTemp));
        var psal = At(root, temp).Psal;
        if (psal >= LeastPsal)
        {
            return psal;
        }

        return Math.Max(0, Dilute(root, temp) * LeastPsal / Dilute(RootOf(LeastPsal, temp), temp));
    }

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

    /// <summary>Hill's formula, which fades the constant terms out so that pure water has salinity 0.</summary>
    private static double Dilute(double root, double temp)
    {
        var x = 400 * root * root;
        var y = 10 * root;
        return At(root, temp).Psal - (A[0] / (1 + (x * (1.5 + x)))) - (B[0] * WeightOfB(temp) / (1 + (y * (1 + (y * (1 + y))))));
    }

    private static double WeightOfB(double temp)
    {
        var above15 = (ToIpts68 * temp) - 15;
        return above15 / (1 + (K * above15));
    }

    private static (double Psal, double Slope) At(double root, double temp)
    {
        var weight = WeightOfB(temp);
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

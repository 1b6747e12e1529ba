using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using MathNet.Numerics.LinearAlgebra;

namespace ArgoQc.Ocean;

/// <summary>A coefficient in m³/kg, and the powers of the scaled changes in P, S and T that it multiplies.</summary>
public sealed record Monomial(int[] Powers, double Coefficient);

/// <summary>
/// Specific volume as a polynomial in what a float measures. TEOS-10's own takes Conservative Temperature and a root of salinity,
/// which are no letters of the signature, so this one is fitted to it by least squares.
/// </summary>
public static class VolumePolynomial
{
    public const int Degree = 6;
    private const int Nodes = 11;

    // The corners of the fitted range: what Argo's global range test allows, down to Deep Argo's depths.
    public static readonly Level Least = new(Pres: -5, Psal: 2, Temp: -2.5);
    public static readonly Level Most = new(Pres: 6500, Psal: 41, Temp: 40);

    /// <summary>The polynomial about some point, in the paper's scales.</summary>
    public static Monomial[] About(Level origin)
    {
        var degrees = Enumerable.Range(0, Degree + 1);
        int[][] powers = [.. from p in degrees from s in degrees from t in degrees where p + s + t <= Degree select new[] { p, s, t }];
        Level[] levels =
        [
            .. from pres in Spread(Least.Pres, Most.Pres)
               from psal in Spread(Least.Psal, Most.Psal)
               from temp in Spread(Least.Temp, Most.Temp)
               select new Level(pres, psal, temp),
        ];
        double Value(Level level, int[] power) => Math.Pow((level.Pres - origin.Pres) / PathScales.Pres, power[0])
            * Math.Pow((level.Psal - origin.Psal) / PathScales.Psal, power[1])
            * Math.Pow((level.Temp - origin.Temp) / PathScales.Temp, power[2]);
        var design = Matrix<double>.Build.Dense(levels.Length, powers.Length, (row, column) => Value(levels[row], powers[column]));
        var coefficients = design.QR().Solve(Vector<double>.Build.DenseOfEnumerable(levels.Select(Volume)));
        return [.. powers.Zip(coefficients, (power, coefficient) => new Monomial(power, coefficient))];
    }

    public static bool Covers(Level level) => level.Pres >= Least.Pres && level.Pres <= Most.Pres
        && level.Psal >= Least.Psal && level.Psal <= Most.Psal && level.Temp >= Least.Temp && level.Temp <= Most.Temp;

    private static double Volume(Level level) =>
        1 / Teos10.Density(level.Psal, Teos10.ConservativeTemperature(level.Psal, level.Temp, level.Pres), level.Pres);

    /// <summary>Chebyshev's nodes, which keep the error even out to the edges.</summary>
    private static IEnumerable<double> Spread(double least, double most) =>
        Enumerable.Range(0, Nodes).Select(i => least + ((most - least) * (1 - Math.Cos(Math.PI * (i + 0.5) / Nodes)) / 2));
}

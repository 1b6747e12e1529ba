using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArgoQc.Argo.Seawater;

/// <summary>
/// Seawater by TEOS-10, from practical salinity, temperature in °C and sea pressure in dbar. Reference Salinity stands in for
/// Absolute Salinity, whose anomaly needs an atlas and all but cancels between nearby levels. NaN gives NaN.
/// </summary>
public static class Teos10
{
    // Both polynomials take √((S + 24 g/kg) / (40 u)), T / 40 °C and p / 10,000 dbar, where u turns practical salinity into g/kg.
    private const double GramsPerUnit = 35.16504 / 35;
    private const double SalinityOffset = 24;
    private const double SalinityScale = 40 * GramsPerUnit;
    private const double TemperatureScale = 40;
    private const double PressureScale = 1e4;

    /// <summary>In m³/kg, from Conservative Temperature: the 75-term expression of Roquet et al. (2015).</summary>
    public static Polynomial SpecificVolume { get; } = new([
        [
            [1.0769995862e-3, -3.1038981976e-4, 6.6928067038e-4, -8.5047933937e-4, 5.8086069943e-4, -2.1092370507e-4, 3.1932457305e-5],
            [-1.5649734675e-5, 3.5009599764e-5, -4.3592678561e-5, 3.4532461828e-5, -1.1959409788e-5, 1.3864594581e-6],
            [2.7762106484e-5, -3.7435842344e-5, 3.5907822760e-5, -1.8698584187e-5, 3.8595339244e-6],
            [-1.6521159259e-5, 2.4141479483e-5, -1.4353633048e-5, 2.2863324556e-6],
            [6.9111322702e-6, -8.7595873154e-6, 4.3703680598e-6],
            [-8.0539615540e-7, -3.3052758900e-7],
            [2.0543094268e-7],
        ],
        [
            [-6.0799143809e-5, 2.4262468747e-5, -3.4792460974e-5, 3.7470777305e-5, -1.7322218612e-5, 3.0927427253e-6],
            [1.8505765429e-5, -9.5677088156e-6, 1.1100834765e-5, -9.8447117844e-6, 2.5909225260e-6],
            [-1.1716606853e-5, -2.3678308361e-7, 2.9283346295e-6, -4.8826139200e-7],
            [7.9279656173e-6, -3.4558773655e-6, 3.1655306078e-7],
            [-3.4102187482e-6, 1.2956717783e-6],
            [5.0736766814e-7],
        ],
        [
            [9.9856169219e-6, -5.8484432984e-7, -4.8122251597e-6, 4.9263106998e-6, -1.7811974727e-6],
            [-1.1736386731e-6, -5.5699154557e-6, 5.4620748834e-6, -1.3544185627e-6],
            [2.1305028740e-6, 3.9137387080e-7, -6.5731104067e-7],
            [-4.6132540037e-7, 7.7618888092e-9],
            [-6.3352916514e-8],
        ],
        [
            [-1.1309361437e-6, 3.6310188515e-7, 1.6746303780e-8],
            [-3.6527006553e-7, -2.7295696237e-7],
            [2.8695905159e-7],
        ],
        [
            [1.0531153080e-7, -1.1147125423e-7],
            [3.1454099902e-7],
        ],
        [
            [-1.2647261286e-8],
        ],
        [
            [1.9613503930e-9],
        ],
    ]);

    /// <summary>
    /// From in-situ temperature: a least-squares fit to gsw's CT_from_t, made by teos10.py beside the tests. In ocean water it
    /// errs by about 0.0001 °C, a tenth of a float's resolution, and it spares every level an iteration on the Gibbs function.
    /// </summary>
    private static Polynomial ConservativeTemperatureFit { get; } = new([
        [
            [13.19386908, -76.58847334, 183.31807258, -232.65095467, 165.90687818, -63.10382347, 9.96610979],
            [46.32806483, -9.97785342, 15.01286753, -16.96764465, 8.24598856, -1.49862034],
            [-1.06140511, -1.06929296, 2.73321921, -0.94344777, 0.01149634],
            [1.05564053, -0.03963318, -0.84633398, 0.28116888],
            [-0.55924666, 0.19821672, 0.01928903],
            [0.16775828, -0.02027759],
            [-0.02630984],
        ],
        [
            [8.24354041, -33.76586330, 63.38957388, -62.17708243, 30.11720695, -5.76430995],
            [-9.29225707, 8.18697873, -4.57333647, 2.16140634, -0.59431564],
            [9.11797042, -11.96653373, 4.73202337, 0.08383866],
            [-6.52548389, 8.58184244, -3.85869472],
            [1.12398432, 0.01409845],
            [-0.26969236],
        ],
        [
            [-2.57778958, 2.64275889, -1.81639190, 0.70810765, -0.06641264],
            [1.95007639, 3.00553127, -4.23640008, 1.22800306],
            [-2.29809305, -0.01398100, 0.78790953],
            [1.71172531, -0.65135749],
            [-0.40108313],
        ],
        [
            [-1.34591009, 4.17159398, -3.58950049, 0.98041200],
            [-2.54222416, 2.91569418, -0.91081360],
            [1.16194061, -0.73666799],
            [-0.14742299],
        ],
    ]);

    public static double ConservativeTemperature(double psal, double temp, double pres) =>
        Evaluate(ConservativeTemperatureFit, Lanes.Of(psal), Lanes.Of(temp), Lanes.Of(pres)).A[0];

    /// <summary>In kg/m³. At a pressure other than the water's own this is its potential density.</summary>
    public static double Density(double psal, double conservativeTemp, double pres) =>
        1 / Evaluate(SpecificVolume, Lanes.Of(psal), Lanes.Of(conservativeTemp), Lanes.Of(pres)).A[0];

    /// <summary>The same for each level.</summary>
    public static float[] ConservativeTemperature(ReadOnlySpan<float> psal, ReadOnlySpan<float> temp, ReadOnlySpan<float> pres)
    {
        var results = new float[psal.Length];
        for (var at = 0; at < results.Length; at += Lanes.Count)
        {
            var lanes = Evaluate(ConservativeTemperatureFit, Lanes.Load(psal[at..]), Lanes.Load(temp[at..]), Lanes.Load(pres[at..]));
            lanes.Store(results.AsSpan(at));
        }

        return results;
    }

    /// <summary>Density less 1000 kg/m³ for each level; with no pressures, at the surface, which is σ₀.</summary>
    public static float[] DensityAnomaly(ReadOnlySpan<float> psal, ReadOnlySpan<float> conservativeTemp, ReadOnlySpan<float> pres = default)
    {
        var results = new float[psal.Length];
        for (var at = 0; at < results.Length; at += Lanes.Count)
        {
            var pressures = pres.IsEmpty ? default : Lanes.Load(pres[at..]);
            var volumes = Evaluate(SpecificVolume, Lanes.Load(psal[at..]), Lanes.Load(conservativeTemp[at..]), pressures);
            new Lanes(Anomaly(volumes.A), Anomaly(volumes.B), Anomaly(volumes.C), Anomaly(volumes.D)).Store(results.AsSpan(at));
        }

        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Anomaly(Vector<double> volume) => (Vector<double>.One / volume) - new Vector<double>(1000);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Root(Vector<double> psal)
    {
        var salinity = Vector.Max(psal, Vector<double>.Zero) * GramsPerUnit;
        return Vector.SquareRoot((salinity + new Vector<double>(SalinityOffset)) * (1 / SalinityScale));
    }

    private static Lanes Evaluate(Polynomial polynomial, in Lanes psal, in Lanes temp, in Lanes pres)
    {
        var root = new Lanes(Root(psal.A), Root(psal.B), Root(psal.C), Root(psal.D));
        return polynomial.At(root, temp.Times(1 / TemperatureScale), pres.Times(1 / PressureScale));
    }
}

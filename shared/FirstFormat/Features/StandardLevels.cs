using ArgoQc.Learning.Measures;

namespace ArgoQc.FirstFormat.Features;

/// <summary>Temperature and salinity at standard pressures, NaN where the profile does not reach. Any two compare cheaply.</summary>
internal sealed class StandardLevels(float[] temp, float[] psal)
{
    // How far, in steps of the grid, an isotherm is looked for.
    private const int Reach = 4;
    private const float LeastTempStep = 0.02f;

    public static float[] Pres { get; } =
    [
        10, 50, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1300, 1400, 1500, 1600, 1700, 1800, 1900,
        2500, 3000, 3500, 4000, 5000,
    ];

    public float[] Temp => temp;

    public float[] Psal => psal;

    /// <summary>The index of the deepest pressure reached, or -1.</summary>
    public int Deepest { get; } = Array.FindLastIndex(temp, value => !float.IsNaN(value));

    public static int IndexOf(float pres) => Array.IndexOf(Pres, pres);

    /// <summary>Leaves out the deepest level, whose salinity often has a hook.</summary>
    public static StandardLevels Of(FilledProfile filled)
    {
        var temp = new float[Pres.Length];
        var psal = new float[Pres.Length];
        var pres = filled.Pres;
        var below = 1;
        for (var k = 0; k < Pres.Length; k++)
        {
            while (below < pres.Length - 1 && pres[below] < Pres[k])
            {
                below++;
            }

            // The top of the grid takes the first level if that lies a little deeper.
            var isReached = below < pres.Length - 1 && pres[below - 1] <= Pres[k] + (k == 0 ? Pres[0] : 0);
            var share = isReached && pres[below] > pres[below - 1]
                ? Math.Max(0, Pres[k] - pres[below - 1]) / (pres[below] - pres[below - 1])
                : 0;
            temp[k] = isReached ? Between(filled.Temp[below - 1], filled.Temp[below], share) : float.NaN;
            psal[k] = isReached ? Between(filled.Psal[below - 1], filled.Psal[below], share) : float.NaN;
        }

        return new StandardLevels(temp, psal);
    }

    /// <summary>The median at each pressure.</summary>
    public static StandardLevels Median(IReadOnlyList<StandardLevels> profiles)
    {
        var temp = new float[Pres.Length];
        var psal = new float[Pres.Length];
        var values = new float[profiles.Count];
        for (var k = 0; k < Pres.Length; k++)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = profiles[i].Temp[k];
            }

            temp[k] = Robust.Median(values);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = profiles[i].Psal[k];
            }

            psal[k] = Robust.Median(values);
        }

        return new StandardLevels(temp, psal);
    }

    public static float Between(float from, float to, float share) => from + (share * (to - from));

    /// <summary>
    /// How much saltier this profile is at one pressure than another is at the same temperature. Waves lift isotherms by tens
    /// of metres but leave their salinity, so what remains is the sensor's error or other water.
    /// </summary>
    public float SalinityExcess(StandardLevels other, int k) => k < 0 ? float.NaN : psal[k] - other.SalinityOn(temp[k], k);

    /// <summary>The mean excess at a pressure and the two above it.</summary>
    public float BandExcess(StandardLevels other, int k) => k < 0
        ? float.NaN
        : (SalinityExcess(other, k) + SalinityExcess(other, Math.Max(0, k - 1)) + SalinityExcess(other, Math.Max(0, k - 2))) / 3;

    private float SalinityOn(float isotherm, int near)
    {
        if (near > Deepest + 1)
        {
            return float.NaN;
        }

        for (var i = 0; i < 2 * Reach; i++)
        {
            // The nearest steps first: the one above, the one below, and so on.
            var k = near + (i % 2 == 0 ? -1 - (i / 2) : i / 2);
            if (k >= 0 && k < Deepest && Math.Abs(temp[k + 1] - temp[k]) > LeastTempStep)
            {
                var share = (isotherm - temp[k]) / (temp[k + 1] - temp[k]);
                if (share >= 0 && share <= (k + 1 == Deepest ? 3 : 1))
                {
                    return Between(psal[k], psal[k + 1], share);
                }
            }
        }

        return psal[near];
    }
}

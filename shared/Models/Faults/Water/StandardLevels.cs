using ArgoQc.Argo.Seawater;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Water;

/// <summary>Temperature and salinity at standard pressures, NaN where the profile has none. Any two compare cheaply.</summary>
/// <param name="temp">Conservative temperature, which lifting the water does not change.</param>
public sealed class StandardLevels(float[] temp, float[] psal)
{
    // Temperature must not depend on a salinity that may be wrong.
    private const float UsualPsal = 35;

    // In dbar, and as a share of the pressure, since deep water changes slowly and is sampled coarsely: how far a standard pressure may
    // lie beyond a profile's end, and the widest gap that is interpolated across.
    private const float SlackDbar = 5;
    private const float SlackShare = 0.01f;
    private const float WidestGapDbar = 60;
    private const float WidestGapShare = 0.2f;

    /// <summary>In dbar.</summary>
    public static ReadOnlySpan<float> Pres =>
    [
        10, 30, 50, 75, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1300, 1400, 1500, 1600, 1700, 1800, 1900,
        2200, 2500, 3000, 3500, 4000, 4500, 5000, 5500,
    ];

    public static int Count => Pres.Length;

    public float[] Temp => temp;

    public float[] Psal => psal;

    /// <summary>The index of the deepest pressure with a temperature, or -1.</summary>
    public int Deepest { get; } = Array.FindLastIndex(temp, value => !float.IsNaN(value));

    public static int IndexOf(float pres) => Pres.IndexOf(pres);

    public static StandardLevels Of(Series temp, Series psal) => FromInSitu(Interpolate(temp), Interpolate(psal));

    public static StandardLevels FromInSitu(float[] temp, float[] psal) => new(ConservativeTemp(temp, Pres), psal);

    /// <summary>As these levels hold it: for the usual salinity, whatever was measured.</summary>
    public static float[] ConservativeTemp(ReadOnlySpan<float> temp, ReadOnlySpan<float> pres)
    {
        var psal = new float[temp.Length];
        Array.Fill(psal, UsualPsal);
        return Teos10.ConservativeTemperature(psal, temp, pres);
    }

    /// <summary>The median at each pressure.</summary>
    public static StandardLevels Median(IReadOnlyList<StandardLevels> profiles) =>
        new(Median(profiles, profile => profile.Temp), Median(profiles, profile => profile.Psal));

    public StandardLevels WithPsalAdded(float correction) => new(temp, Array.ConvertAll(psal, value => value + correction));

    public StandardLevels WithTempAdded(float correction) => new(Array.ConvertAll(temp, value => value + correction), psal);

    /// <summary>The profile as it would be if its pressures had been too large by a factor.</summary>
    public StandardLevels WithPresDividedBy(float factor)
    {
        var temps = new float[Count];
        var psals = new float[Count];
        DividePres(temp, factor, temps);
        DividePres(psal, factor, psals);
        return new StandardLevels(temps, psals);
    }

    /// <summary>One parameter of <see cref="WithPresDividedBy"/>, at as many standard pressures as the result has room for.</summary>
    public static void DividePres(float[] values, float factor, Span<float> result)
    {
        var below = 1;
        for (var k = 0; k < result.Length; k++)
        {
            var reported = Pres[k] * factor;
            while (below < Count - 1 && Pres[below] < reported)
            {
                below++;
            }

            var share = (reported - Pres[below - 1]) / (Pres[below] - Pres[below - 1]);
            result[k] = float.Lerp(values[below - 1], values[below], share > 1 ? float.NaN : float.MaxNative(0, share));
        }
    }

    private static float[] Median(IReadOnlyList<StandardLevels> profiles, Func<StandardLevels, float[]> parameter)
    {
        var medians = new float[Count];
        var values = new float[profiles.Count];
        for (var k = 0; k < Count; k++)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = parameter(profiles[i])[k];
            }

            medians[k] = Robust.Median(values);
        }

        return medians;
    }

    /// <summary>Passes over spikes, wide gaps and the deepest level, whose salinity often has a hook.</summary>
    private static float[] Interpolate(Series series)
    {
        var result = new float[Count];
        Array.Fill(result, float.NaN);
        var below = 1;
        var last = series.Count - 2;
        for (var k = 0; k < Count && last >= 1; k++)
        {
            while (below < last && Series.Despiked(series.Pres, below) < Pres[k])
            {
                below++;
            }

            var top = Series.Despiked(series.Pres, below - 1);
            var bottom = Series.Despiked(series.Pres, below);
            var slack = SlackDbar + (SlackShare * Pres[k]);
            var widestGap = WidestGapDbar + (WidestGapShare * Pres[k]);
            if (top - slack <= Pres[k] && Pres[k] <= bottom + slack && bottom - top <= widestGap)
            {
                var share = bottom > top ? Math.Clamp((Pres[k] - top) / (bottom - top), 0, 1) : 0;
                result[k] = float.Lerp(Series.Despiked(series.Values, below - 1), Series.Despiked(series.Values, below), share);
            }
        }

        return result;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using ArgoQc.Argo.Seawater;
using ArgoQc.Geography;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Describing;

namespace ArgoQc.Models.Faults.Water;

/// <summary>Temperature and salinity at standard pressures, NaN where the profile has none. Any two compare cheaply.</summary>
/// <param name="temp">Conservative temperature, which lifting the water does not change.</param>
public sealed class StandardLevels(float[] temp, float[] psal)
{
    // Temperature must not depend on a salinity that may be wrong.
    private const float UsualPsal = 35;
    private const float DbarPerMetre = 1.01f;

    // In the search for the same water, so many dbar of lift cost as much as a degree of mismatch.
    private const float DbarPerDegree = 6000;
    private const int MostLevelsLifted = 4;

    private static readonly float[] UsualPsals = [.. Enumerable.Repeat(UsualPsal, Count)];
    private static readonly float[] PresSteps = FindPresSteps();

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

    public static StandardLevels Of(AtlasProfile atlas) => FromInSitu(FromAtlas(atlas.Temp), FromAtlas(atlas.Psal));

    /// <summary>The median at each pressure.</summary>
    public static StandardLevels Median(IReadOnlyList<StandardLevels> profiles) =>
        new(Median(profiles, profile => profile.Temp), Median(profiles, profile => profile.Psal));

    /// <summary>Moves values from the atlas' depths to the standard pressures.</summary>
    public static float[] FromAtlas(ReadOnlySpan<float> values)
    {
        var depths = Atlas.Depths;
        var result = new float[Count];
        var below = 1;
        for (var k = 0; k < Count; k++)
        {
            var depth = Pres[k] / DbarPerMetre;
            while (below < depths.Length - 1 && depths[below] < depth)
            {
                below++;
            }

            var share = (depth - depths[below - 1]) / (depths[below] - depths[below - 1]);
            result[k] = float.Lerp(values[below - 1], values[below], Math.Min(1, share));
        }

        return result;
    }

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

    /// <summary>
    /// The salinity of the water near a standard pressure that has the given temperature. Waves lift isotherms by tens of metres but
    /// leave their salinity, so what differs there is a sensor's error or other water. Where temperature hardly changes with depth,
    /// this is the salinity at that pressure.
    /// </summary>
    public float PsalOnIsotherm(float isotherm, int near)
    {
        if (near > Deepest || near == 0 || float.IsNaN(isotherm))
        {
            return psal[near];
        }

        var top = near - 1;
        var share = NearestShare(isotherm, near, top);
        while (share > 1 && top + 1 < Deepest && top < near + MostLevelsLifted)
        {
            top++;
            share = Math.Max(0, NearestShare(isotherm, near, top));
        }

        while (share < 0 && top > 0 && top > near - MostLevelsLifted)
        {
            top--;
            share = Math.Min(1, NearestShare(isotherm, near, top));
        }

        if (float.IsNaN(share))
        {
            return psal[near];
        }

        // The deepest step may be drawn on a little.
        var most = top + 1 == Deepest ? 2.5f : 1;
        return float.Lerp(psal[top], psal[top + 1], Math.Clamp(share, 0, most));
    }

    /// <summary>
    /// <see cref="PsalOnIsotherm"/> for each temperature of another profile, down to its deepest. An isotherm mostly lies in the step
    /// above its pressure or the one below, and a vector of levels tries those two at once.
    /// </summary>
    public void PsalOnIsotherms(StandardLevels other, Span<float> psals)
    {
        var lanes = Vector<float>.Count;
        var last = Math.Min(other.Deepest, Deepest - 1);
        var zero = Vector<float>.Zero;
        var one = Vector<float>.One;
        psals.Fill(float.NaN);
        for (var next = 1; next <= last; next += lanes)
        {
            // The last vector steps back, to stay within the arrays.
            var near = Math.Min(next, Count - 1 - lanes);
            var isotherms = new Vector<float>(other.Temp, near);
            var above = NearestShares(isotherms, near - 1, presOff: new Vector<float>(PresSteps, near - 1));
            var below = NearestShares(isotherms, near, presOff: zero);
            var isAbove = Vector.GreaterThanOrEqual(above, zero) & Vector.LessThanOrEqual(above, one);
            var isBelow = Vector.GreaterThan(above, one) & Vector.LessThanOrEqual(below, one);
            var inAbove = Vector.Lerp(new Vector<float>(psal, near - 1), new Vector<float>(psal, near), above);
            var inBelow = Vector.Lerp(new Vector<float>(psal, near), new Vector<float>(psal, near + 1), Vector.MaxNative(below, zero));
            var otherwise = Vector.ConditionalSelect(isBelow, inBelow, new Vector<float>(float.NaN));
            Vector.ConditionalSelect(isAbove, inAbove, otherwise).CopyTo(psals[near..]);
        }

        for (var k = 0; k <= other.Deepest; k++)
        {
            if (float.IsNaN(psals[k]))
            {
                psals[k] = PsalOnIsotherm(other.Temp[k], k);
            }
        }
    }

    private static float[] FindPresSteps()
    {
        var steps = new float[Count - 1];
        for (var top = 0; top < steps.Length; top++)
        {
            steps[top] = (Pres[top + 1] - Pres[top]) / DbarPerDegree;
        }

        return steps;
    }

    private static StandardLevels FromInSitu(float[] temp, float[] psal) =>
        new(Teos10.ConservativeTemperature(UsualPsals, temp, Pres), psal);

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
            var slack = 5 + (0.01f * Pres[k]);
            var widestGap = 60 + (0.2f * Pres[k]);
            if (top - slack <= Pres[k] && Pres[k] <= bottom + slack && bottom - top <= widestGap)
            {
                var share = bottom > top ? Math.Clamp((Pres[k] - top) / (bottom - top), 0, 1) : 0;
                result[k] = float.Lerp(Series.Despiked(series.Values, below - 1), Series.Despiked(series.Values, below), share);
            }
        }

        return result;
    }

    /// <summary>
    /// Where the line through one step passes nearest to a temperature at a standard pressure: 0 at its top, 1 at its bottom.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float NearestShare(float isotherm, int near, int top)
    {
        var tempStep = temp[top + 1] - temp[top];
        var presStep = PresSteps[top];
        var presOff = (Pres[near] - Pres[top]) / DbarPerDegree;
        return (((isotherm - temp[top]) * tempStep) + (presOff * presStep)) / ((tempStep * tempStep) + (presStep * presStep));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> NearestShares(Vector<float> isotherms, int firstTop, Vector<float> presOff)
    {
        var tops = new Vector<float>(temp, firstTop);
        var tempStep = new Vector<float>(temp, firstTop + 1) - tops;
        var presStep = new Vector<float>(PresSteps, firstTop);
        return (((isotherms - tops) * tempStep) + (presOff * presStep)) / ((tempStep * tempStep) + (presStep * presStep));
    }
}

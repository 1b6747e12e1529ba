using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArgoQc.Models.Faults.Water;

/// <summary>Finds the same water in another profile.</summary>
/// <param name="dbarPerDegree">So many dbar of lift cost as much as a degree of mismatch.</param>
public sealed class IsothermSearch(float dbarPerDegree)
{
    private const int MostLevelsLifted = 4;

    // In steps between standard pressures, from its top: the deepest step may be drawn on a little, for water colder than it reaches.
    private const float FurthestBelow = 2.5f;

    private readonly float[] _presSteps =
    [
        .. Enumerable.Range(0, StandardLevels.Count - 1)
            .Select(top => (StandardLevels.Pres[top + 1] - StandardLevels.Pres[top]) / dbarPerDegree),
    ];

    /// <summary>
    /// The salinity of the water near a standard pressure that has the given temperature. Waves lift isotherms by tens of metres but
    /// leave their salinity, so what differs there is a sensor's error or other water. Where temperature hardly changes with depth,
    /// this is the salinity at that pressure.
    /// </summary>
    public float PsalOnIsotherm(StandardLevels water, float isotherm, int near)
    {
        if (near > water.Deepest || near == 0 || float.IsNaN(isotherm))
        {
            return water.Psal[near];
        }

        var top = near - 1;
        var share = NearestShare(water.Temp, isotherm, near, top);
        while (share > 1 && top + 1 < water.Deepest && top < near + MostLevelsLifted)
        {
            top++;
            share = Math.Max(0, NearestShare(water.Temp, isotherm, near, top));
        }

        while (share < 0 && top > 0 && top > near - MostLevelsLifted)
        {
            top--;
            share = Math.Min(1, NearestShare(water.Temp, isotherm, near, top));
        }

        if (float.IsNaN(share))
        {
            return water.Psal[near];
        }

        var most = top + 1 == water.Deepest ? FurthestBelow : 1;
        return float.Lerp(water.Psal[top], water.Psal[top + 1], Math.Clamp(share, 0, most));
    }

    /// <summary>
    /// <see cref="PsalOnIsotherm"/> for each temperature of another profile, down to its deepest. An isotherm mostly lies in the step
    /// above its pressure or the one below, and a vector of levels tries those two at once.
    /// </summary>
    public void PsalOnIsotherms(StandardLevels water, StandardLevels other, Span<float> psals)
    {
        var lanes = Vector<float>.Count;
        var last = Math.Min(other.Deepest, water.Deepest - 1);
        var zero = Vector<float>.Zero;
        var one = Vector<float>.One;
        psals.Fill(float.NaN);
        for (var next = 1; next <= last; next += lanes)
        {
            // The last vector steps back, to stay within the arrays.
            var near = Math.Min(next, StandardLevels.Count - 1 - lanes);
            var isotherms = new Vector<float>(other.Temp, near);
            var above = NearestShares(water.Temp, isotherms, near - 1, presOff: new Vector<float>(_presSteps, near - 1));
            var below = NearestShares(water.Temp, isotherms, near, presOff: zero);
            var isAbove = Vector.GreaterThanOrEqual(above, zero) & Vector.LessThanOrEqual(above, one);
            var isBelow = Vector.GreaterThan(above, one) & Vector.LessThanOrEqual(below, one);
            var inAbove = Vector.Lerp(new Vector<float>(water.Psal, near - 1), new Vector<float>(water.Psal, near), above);
            var shareBelow = Vector.MaxNative(below, zero);
            var inBelow = Vector.Lerp(new Vector<float>(water.Psal, near), new Vector<float>(water.Psal, near + 1), shareBelow);
            var otherwise = Vector.ConditionalSelect(isBelow, inBelow, new Vector<float>(float.NaN));
            Vector.ConditionalSelect(isAbove, inAbove, otherwise).CopyTo(psals[near..]);
        }

        for (var k = 0; k <= other.Deepest; k++)
        {
            if (float.IsNaN(psals[k]))
            {
                psals[k] = PsalOnIsotherm(water, other.Temp[k], k);
            }
        }
    }

    /// <summary>
    /// Where the line through one step passes nearest to a temperature at a standard pressure: 0 at its top, 1 at its bottom.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float NearestShare(float[] temp, float isotherm, int near, int top)
    {
        var tempStep = temp[top + 1] - temp[top];
        var presStep = _presSteps[top];
        var presOff = (StandardLevels.Pres[near] - StandardLevels.Pres[top]) / dbarPerDegree;
        return (((isotherm - temp[top]) * tempStep) + (presOff * presStep)) / ((tempStep * tempStep) + (presStep * presStep));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> NearestShares(float[] temp, Vector<float> isotherms, int firstTop, Vector<float> presOff)
    {
        var tops = new Vector<float>(temp, firstTop);
        var tempStep = new Vector<float>(temp, firstTop + 1) - tops;
        var presStep = new Vector<float>(_presSteps, firstTop);
        return (((isotherms - tops) * tempStep) + (presOff * presStep)) / ((tempStep * tempStep) + (presStep * presStep));
    }
}

using ArgoQc.Argo.Profiles;

namespace ArgoQc.Argo.Seawater;

/// <summary>
/// A profile's levels from shallow to deep in the order measured, with their density. Levels that hold no value are left out,
/// since some file forms keep them and others do not.
/// </summary>
public sealed class WaterColumn
{
    /// <summary>No rosette has more. Bottles are listed in any order, so they are put in that of their pressures.</summary>
    public const int MostBottles = 48;

    public WaterColumn(Profile profile)
    {
        var isDeepFirst = IsStoredDeepFirst(profile);
        var levels = new int[profile.Levels];
        var count = 0;
        for (var i = 0; i < profile.Levels; i++)
        {
            var level = isDeepFirst ? profile.Levels - 1 - i : i;
            var isEmpty = float.IsNaN(profile.Pres[level]) && float.IsNaN(profile.Temp[level]) && float.IsNaN(profile.Psal[level]);
            if (!isEmpty)
            {
                levels[count] = level;
                count++;
            }
        }

        Profile = profile;
        Levels = count == levels.Length ? levels : levels[..count];
        var areBottles = !profile.IsFloat && count <= MostBottles;
        if (areBottles)
        {
            Levels = [.. Levels.OrderBy(level => profile.Pres[level])];
        }

        // Most profiles are in order and have no empty level, so their arrays need no copy.
        var isUnchanged = count == profile.Levels && !isDeepFirst && !areBottles;
        float[] Pick(float[] values) => isUnchanged ? values : Array.ConvertAll(Levels, level => values[level]);

        Pres = Pick(profile.Pres);
        Temp = Pick(profile.Temp);
        Psal = Pick(profile.Psal);
    }

    private WaterColumn(Profile profile, int[] levels, float[] pres, float[] temp, float[] psal)
    {
        Profile = profile;
        Levels = levels;
        Pres = pres;
        Temp = temp;
        Psal = psal;
    }

    public Profile Profile { get; }

    /// <summary>Each level's place in the profile.</summary>
    public int[] Levels { get; }

    public int Count => Levels.Length;

    public float[] Pres { get; }

    public float[] Temp { get; }

    public float[] Psal { get; }

    public float[] ConservativeTemp => field ??= Teos10.ConservativeTemperature(Psal, Temp, Pres);

    /// <summary>Potential density at the surface, less 1000 kg/m³.</summary>
    public float[] Sigma0 => field ??= Teos10.DensityAnomaly(Psal, ConservativeTemp);

    /// <summary>The <see cref="DensitySteps"/> between all its levels.</summary>
    public float[] Steps => field ??= DensitySteps(Pres, ConservativeTemp, Psal);

    /// <summary>The column without the salinities that have flag 4, and without the levels whose temperature or pressure has it.</summary>
    /// <param name="flags">In the profile's order of levels.</param>
    public WaterColumn WithoutBad(LevelFlags flags)
    {
        var kept = Array.FindAll(Levels, level => flags.Pres[level] != Flag.Bad && flags.Temp[level] != Flag.Bad);
        return new WaterColumn(
            Profile,
            kept,
            pres: Array.ConvertAll(kept, level => Profile.Pres[level]),
            temp: Array.ConvertAll(kept, level => Profile.Temp[level]),
            psal: Array.ConvertAll(kept, level => flags.Psal[level] == Flag.Bad ? float.NaN : Profile.Psal[level]));
    }

    /// <summary>The same levels, with so many of the shallowest temperatures and salinities missing.</summary>
    public WaterColumn WithMissing(int temps, int psals)
    {
        static float[] Blank(float[] values, int count) => [.. Enumerable.Repeat(float.NaN, count), .. values.AsSpan(count)];
        return new WaterColumn(Profile, Levels, Pres, Blank(Temp, temps), Blank(Psal, psals));
    }

    /// <summary>Goes by most of the steps, so that one wild pressure at either end does not turn a profile round.</summary>
    public static bool IsStoredDeepFirst(Profile profile)
    {
        var balance = 0;
        var previous = float.NaN;
        foreach (var pres in profile.Pres)
        {
            if (float.IsNaN(pres))
            {
                continue;
            }

            if (pres < previous)
            {
                balance++;
            }
            else if (pres > previous)
            {
                balance--;
            }

            previous = pres;
        }

        return balance > 0;
    }

    /// <summary>How much denser each level is than the one before, in kg/m³, with both moved to their mid pressure.</summary>
    public static float[] DensitySteps(ReadOnlySpan<float> pres, ReadOnlySpan<float> conservativeTemp, ReadOnlySpan<float> psal)
    {
        if (pres.Length < 2)
        {
            return [];
        }

        var middle = new float[pres.Length - 1];
        for (var i = 0; i < middle.Length; i++)
        {
            middle[i] = (pres[i] + pres[i + 1]) / 2;
        }

        var steps = Teos10.DensityAnomaly(psal[1..], conservativeTemp[1..], middle);
        var above = Teos10.DensityAnomaly(psal[..^1], conservativeTemp[..^1], middle);
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] -= above[i];
        }

        return steps;
    }
}

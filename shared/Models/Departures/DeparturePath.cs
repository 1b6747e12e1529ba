using System.Numerics.Tensors;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Geography;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Departures;

/// <summary>
/// A profile as its departure from an atlas: (P, S, T) points that start at zero, so that a signature sees an offset too. Temperature
/// departs at equal pressure, and salinity at equal temperature. A value that is missing, or that the atlas lacks, repeats the one before.
/// Model files hold weights for its terms, so no formula here may change.
/// </summary>
public sealed class DeparturePath
{
    // In the search for the same water, so many dbar of lift cost as much as a degree of mismatch.
    private const float DbarPerDegree = 2000;
    private const float MostLiftDbar = 250;

    // The atlas' last step is drawn on by half its length, and no further.
    private const float MostOfLastStep = 1.5f;

    // A departure of so many spreads is 1 before asinh.
    private const float SpreadsPerUnit = 2;

    // The square of this stays finite.
    private const float LargestUnits = 1e6f;

    /// <param name="column">Its levels are taken in order, and never sorted.</param>
    /// <param name="atlas">It must have two levels or more.</param>
    /// <param name="first">The level at which the path begins.</param>
    public DeparturePath(WaterColumn column, AtlasColumn atlas, int first = 0)
    {
        Pres = column.Pres[first..];
        Temp = new float[Pres.Length];
        Psal = new float[Pres.Length];
        var tempUnits = new float[Pres.Length];
        var psalUnits = new float[Pres.Length];
        var temps = StandardLevels.ConservativeTemp(column.Temp.AsSpan(first), Pres);
        var water = atlas.Water;
        var standard = StandardLevels.Pres;
        var top = 0;
        for (var level = 0; level < Pres.Length; level++)
        {
            var pres = Pres[level];
            top = StepHolding(pres, from: top, water.Deepest);
            var share = Math.Max(0, (pres - standard[top]) / (standard[top + 1] - standard[top]));
            if (share > MostOfLastStep)
            {
                share = float.NaN;
            }

            Temp[level] = temps[level] - float.Lerp(water.Temp[top], water.Temp[top + 1], share);
            Psal[level] = column.Psal[first + level] - PsalOnIsotherm(water, temps[level], pres, top, share);
            var within = Math.Min(1, share);
            tempUnits[level] = Temp[level] / (SpreadsPerUnit * float.Lerp(atlas.TempSpread[top], atlas.TempSpread[top + 1], within));
            psalUnits[level] = Psal[level] / (SpreadsPerUnit * float.Lerp(atlas.PsalSpread[top], atlas.PsalSpread[top + 1], within));
        }

        Points = ToPoints(Pres, Asinh(psalUnits), Asinh(tempUnits));
    }

    /// <summary>Of each level of the path.</summary>
    public float[] Pres { get; }

    /// <summary>Each level's departure in °C; NaN where it is unknown.</summary>
    public float[] Temp { get; }

    /// <summary>The same for salinity.</summary>
    public float[] Psal { get; }

    /// <summary>Three values for each point: the origin, then one for each level.</summary>
    public double[] Points { get; }

    /// <summary>Null if the profile has no position, or the atlas has no water there.</summary>
    public static DeparturePath? Of(Profile profile, Atlas atlas)
    {
        var column = AtlasColumn.At(atlas, Station.Of(profile));
        return column.Water.Deepest < 1 ? null : new DeparturePath(new WaterColumn(profile), column);
    }

    /// <summary>Of temperature or salinity.</summary>
    public float[] Departures(Parameter parameter) => parameter == Parameter.Temp ? Temp : Psal;

    /// <summary>The same at one level, as the path has it.</summary>
    public double Units(Parameter parameter, int level) =>
        Points[(ProfilePath.Channels * (level + 1)) + (parameter == Parameter.Temp ? 2 : 1)];

    /// <summary>The standard pressure at the top of the step that holds a pressure, or of the nearest step.</summary>
    private static int StepHolding(float pres, int from, int deepest)
    {
        var top = from;
        while (top + 1 < deepest && pres > StandardLevels.Pres[top + 1])
        {
            top++;
        }

        while (top > 0 && pres < StandardLevels.Pres[top])
        {
            top--;
        }

        return top;
    }

    /// <summary>Walks from the level's own step towards its temperature. Where that hardly changes with depth, it stays near.</summary>
    private static float PsalOnIsotherm(StandardLevels water, float temp, float pres, int top, float ownShare)
    {
        if (float.IsNaN(temp + ownShare))
        {
            return float.Lerp(water.Psal[top], water.Psal[top + 1], ownShare);
        }

        var standard = StandardLevels.Pres;
        var found = NearestPres(water, temp, pres, top);
        while (found > standard[top + 1] && top + 1 < water.Deepest)
        {
            top++;
            found = Math.Max(standard[top], NearestPres(water, temp, pres, top));
        }

        while (found < standard[top] && top > 0)
        {
            top--;
            found = Math.Min(standard[top + 1], NearestPres(water, temp, pres, top));
        }

        var share = (found - standard[top]) / (standard[top + 1] - standard[top]);
        return float.Lerp(water.Psal[top], water.Psal[top + 1], Math.Clamp(share, 0, MostOfLastStep));
    }

    /// <summary>Where the line through one step of the atlas passes nearest to a level.</summary>
    private static float NearestPres(StandardLevels water, float temp, float pres, int top)
    {
        var standard = StandardLevels.Pres;
        var slope = (water.Temp[top + 1] - water.Temp[top]) / (standard[top + 1] - standard[top]);
        var mismatch = temp - water.Temp[top] - (slope * (pres - standard[top]));
        var lift = mismatch * slope / ((slope * slope) + (1 / (DbarPerDegree * DbarPerDegree)));
        return pres + Math.Clamp(lift, -MostLiftDbar, MostLiftDbar);
    }

    /// <summary>By vectors, which the library's own asinh does not use.</summary>
    private static float[] Asinh(float[] values)
    {
        var sizes = new float[values.Length];
        for (var i = 0; i < sizes.Length; i++)
        {
            var size = Math.Min(Math.Abs(values[i]), LargestUnits);
            sizes[i] = size + MathF.Sqrt((size * size) + 1);
        }

        TensorPrimitives.Log(sizes, sizes);
        TensorPrimitives.CopySign(sizes, values, sizes);
        return sizes;
    }

    private static double[] ToPoints(float[] pres, float[] psal, float[] temp)
    {
        const int Channels = ProfilePath.Channels;
        const float DeepestSea = 12_000;
        var points = new double[Channels * (pres.Length + 1)];
        for (var level = 0; level < pres.Length; level++)
        {
            var at = Channels * (level + 1);
            points[at] = Math.Abs(pres[level]) < DeepestSea ? pres[level] / PathScales.Pres : points[at - Channels];
            points[at + 1] = float.IsFinite(psal[level]) ? psal[level] : points[at + 1 - Channels];
            points[at + 2] = float.IsFinite(temp[level]) ? temp[level] : points[at + 2 - Channels];
        }

        return points;
    }
}

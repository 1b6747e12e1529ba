using ArgoQc.FirstFormat.Features;
using ArgoQc.Learning.Trees;

using static ArgoQc.FirstFormat.Features.LevelFeature;

namespace ArgoQc.FirstFormat;

/// <summary>Names what is wrong with one level: of the faults that it shows, the one whose features moved the trees most.</summary>
internal sealed class LevelReason(LevelFeatures levels, int worst)
{
    /// <summary>Starts a reason that names no fault.</summary>
    public const string Resembles = "resembles";

    // A departure is named when it passes both its parameter's floor and so many times the roughness around it.
    private const float Roughnesses = 2;
    private const float LeastSalinity = 0.005f;
    private const float LeastTemperature = 0.05f;
    private const float LeastInversion = 0.002f;

    // In kg/m³, for one unit of salinity and one degree.
    private const float SalinityDensity = 0.78f;
    private const float TemperatureDensity = 0.17f;

    private static readonly LevelFeature[] OfSpacing = [PresAbove, PresBelow, PresTwoAbove, PresOverlap];

    // A wrong temperature or salinity also upsets density, so it shares that credit, and is the better name for it.
    private static readonly LevelFeature[] OfWater =
    [
        .. ParameterFeatures.Temp.All,
        .. ParameterFeatures.Psal.All,
        DensityAbove, DensityBelow, DensityTwoAbove, DensityTwoBelow, DensityUnderAbove, DensityOverBelow, DensityGradient,
        PsalTempArea, PsalOffTempLine, FailedSpike, FailedOther,
    ];

    private readonly float[] _level = levels[worst].ToArray();

    // An inversion implicates both its levels, and the wrong value may be either.
    private readonly float[][] _neighbourhood =
        [.. Enumerable.Range(worst - 1, 3).Where(i => i >= 0 && i < levels.Count).Select(i => levels[i].ToArray())];

    public string Describe(TreeEnsemble trees)
    {
        var contributions = trees.Contributions(_level);
        double Weight(LevelFeature[] features) => features.Sum(feature => contributions[(int)feature]);

        var place = Place(_level);
        var spacing = Spacing(_level, place);
        var water = _neighbourhood.Select(Departure).MaxBy(departure => departure.Density).Words ?? Inversion(_level, place);
        var isOutOfOrder = _level[(int)PresAbove] <= 0 || _level[(int)PresBelow] <= 0;
        var fault = isOutOfOrder || Weight(OfSpacing) >= Weight(OfWater) ? spacing ?? water : water ?? spacing;
        return fault ?? $"{Resembles} profiles in which reviewers rejected a few levels, most of all {place}";
    }

    private static string? Spacing(float[] level, string place)
    {
        var above = level[(int)PresAbove];
        var below = level[(int)PresBelow];
        if (above < 0 || below < 0)
        {
            return $"pressure reverses by {-float.MinNumber(above, below):#,0.0} dbar {place}";
        }

        if (above == 0 || below == 0)
        {
            return $"pressure repeats {place}";
        }

        if (level[(int)FromBottom] == 0 && above < 0.7f * level[(int)PresTwoAbove])
        {
            return $"deepest level, {place}, only {above:F1} dbar below the one before, as with a salinity hook";
        }

        if (below >= 5 * above && level[(int)Pres] > 100)
        {
            return $"deepest level of continuous sampling, {place}, where the step widens from {above:F0} to {below:F0} dbar";
        }

        return null;
    }

    private static string Place(float[] level) => $"at {level[(int)Pres]:N0} dbar";

    /// <summary>That of the parameter which changes density most.</summary>
    private static (float Density, string? Words) Departure(float[] level)
    {
        var (salinity, salinityKind) = NotableDeparture(level, ParameterFeatures.Psal, LeastSalinity);
        var (temperature, temperatureKind) = NotableDeparture(level, ParameterFeatures.Temp, LeastTemperature);
        var bySalinity = Math.Abs(salinity) * SalinityDensity;
        var byTemperature = Math.Abs(temperature) * TemperatureDensity;
        if (bySalinity == 0 && byTemperature == 0)
        {
            return (0, null);
        }

        if (bySalinity >= byTemperature)
        {
            var format = Math.Abs(salinity) < 0.1 ? "F3" : "F2";
            return (bySalinity, $"salinity {salinityKind} of {salinity.ToString(format)} {Place(level)}");
        }

        return (byTemperature, $"temperature {temperatureKind} of {temperature:F2} °C {Place(level)}");
    }

    /// <summary>Its size is 0 if it is too small to name.</summary>
    private static (float Size, string Kind) NotableDeparture(float[] level, ParameterFeatures features, float least)
    {
        var (size, kind) = AnyDeparture(level, features);
        var notableFrom = float.MaxNumber(least, Roughnesses * level[(int)features.Roughness]);
        return (Math.Abs(size) > notableFrom ? size : 0, kind);
    }

    private static (float Size, string Kind) AnyDeparture(float[] level, ParameterFeatures features)
    {
        float Of(LevelFeature feature) => level[(int)feature];

        if (Of(FromBottom) == 0)
        {
            return (Of(features.OffLine), "hook");
        }

        var above = Of(features.Above);
        var below = Of(features.Below);
        if (Of(FromTop) == 0)
        {
            return (-below, "jump");
        }

        if (Math.Abs(Of(features.Spike)) > Math.Max(Math.Abs(above), Math.Abs(below)) / 4)
        {
            return ((above - below) / 2, "spike");
        }

        var isInner = Of(FromTop) > 1 && Of(FromBottom) > 1;
        return (isInner ? Of(features.OffMedian) : 0, "excursion");
    }

    private static string? Inversion(float[] level, string place)
    {
        var size = float.MaxNumber(level[(int)DensityUnderAbove], level[(int)DensityOverBelow]);
        return size >= LeastInversion ? $"density inversion of {size:F3} kg/m³ {place}" : null;
    }
}

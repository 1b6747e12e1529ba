using ArgoQc.Learning.Trees;
using ArgoQc.Models.FirstFormat.Features;
using static ArgoQc.Models.FirstFormat.Features.LevelFeature;

namespace ArgoQc.Models.FirstFormat;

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

    private readonly float[] _level = levels[worst].ToArray();

    // An inversion implicates both its levels, and the wrong value may be either.
    private readonly float[][] _neighbourhood =
        [.. Enumerable.Range(worst - 1, 3).Where(i => i >= 0 && i < levels.Count).Select(i => levels[i].ToArray())];

    public string Describe(TreeEnsemble trees)
    {
        var contributions = trees.Contributions(_level);
        double Weight(LevelFeature first, LevelFeature last) => contributions[(int)first..((int)last + 1)].Sum();
        var place = Place(_level);

        // A wrong temperature or salinity also upsets density, so it shares that credit, and is the better name for it.
        var water = Weight(TempAbove, FailedOther);
        (double Weight, string? Words)[] faults =
        [
            (_level[(int)PresAbove] <= 0 || _level[(int)PresBelow] <= 0 ? double.MaxValue : Weight(PresAbove, PresOverlap),
                Spacing(_level, place)),
            (water, _neighbourhood.Select(Departure).MaxBy(departure => departure.Density).Words ?? Inversion(_level, place)),
        ];
        return faults.Where(fault => fault.Words is not null).OrderByDescending(fault => fault.Weight).FirstOrDefault().Words
            ?? $"{Resembles} profiles in which reviewers rejected a few levels, most of all {place}";
    }

    private static string? Spacing(float[] level, string place)
    {
        var (above, below) = (level[(int)PresAbove], level[(int)PresBelow]);
        return above < 0 || below < 0 ? $"pressure reverses by {-float.MinNumber(above, below):#,0.0} dbar {place}"
            : above == 0 || below == 0 ? $"pressure repeats {place}"
            : level[(int)FromBottom] == 0 && above < 0.7f * level[(int)PresTwoAbove]
                ? $"deepest level, {place}, only {above:F1} dbar below the one before, as with a salinity hook"
            : below >= 5 * above && level[(int)Pres] > 100
                ? $"deepest level of continuous sampling, {place}, where the step widens from {above:F0} to {below:F0} dbar"
            : null;
    }

    private static string Place(float[] level) => $"at {level[(int)Pres]:N0} dbar";

    /// <summary>That of the parameter which changes density most.</summary>
    private static (float Density, string? Words) Departure(float[] level)
    {
        var (salinity, salinityKind) = Departure(level, PsalAbove - TempAbove, LeastSalinity);
        var (temperature, temperatureKind) = Departure(level, 0, LeastTemperature);
        var (bySalinity, byTemperature) = (Math.Abs(salinity) * SalinityDensity, Math.Abs(temperature) * TemperatureDensity);
        return bySalinity == 0 && byTemperature == 0 ? (0, null)
            : bySalinity >= byTemperature
                ? (bySalinity, $"salinity {salinityKind} of {salinity.ToString(Math.Abs(salinity) < 0.1 ? "F3" : "F2")} {Place(level)}")
            : (byTemperature, $"temperature {temperatureKind} of {temperature:F2} °C {Place(level)}");
    }

    /// <param name="shift">From the features of temperature to those of the parameter.</param>
    private static (float Size, string Kind) Departure(float[] level, int shift, float least)
    {
        float Of(LevelFeature feature) => level[(int)feature + shift];
        var (size, kind) = level[(int)FromBottom] == 0 ? (Of(TempOffLine), "hook")
            : level[(int)FromTop] == 0 ? (-Of(TempBelow), "jump")
            : Math.Abs(Of(TempSpike)) > Math.Max(Math.Abs(Of(TempAbove)), Math.Abs(Of(TempBelow))) / 4
                ? ((Of(TempAbove) - Of(TempBelow)) / 2, "spike")
            : (level[(int)FromTop] > 1 && level[(int)FromBottom] > 1 ? Of(TempOffMedian) : 0, "excursion");
        return (Math.Abs(size) > float.MaxNumber(least, Roughnesses * Of(TempRoughness)) ? size : 0, kind);
    }

    private static string? Inversion(float[] level, string place) =>
        float.MaxNumber(level[(int)DensityUnderAbove], level[(int)DensityOverBelow]) is >= LeastInversion and var size
            ? $"density inversion of {size:F3} kg/m³ {place}"
            : null;
}

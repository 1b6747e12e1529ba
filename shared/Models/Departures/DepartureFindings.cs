using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;

namespace ArgoQc.Models.Departures;

/// <summary>The departure that stands out most in a path: that of all its deep levels, or else that of one level.</summary>
internal static class DepartureFindings
{
    // In the path's units, asinh of half the spreads: about two spreads, and a step of about three.
    private const double ClearOffset = 0.9;
    private const double ClearStep = 1.2;

    private const float DeepShare = 0.6f;

    // Argo corrects no larger offset.
    private const float MostCorrected = 0.2f;

    public static Finding Of(DeparturePath path)
    {
        var deepFrom = DeepShare * Robust.Range(path.Pres).Most;
        int[] deep = [.. Enumerable.Range(0, path.Pres.Length).Where(level => path.Pres[level] >= deepFrom)];
        float DeepUnits(Parameter parameter) =>
            Math.Abs(Robust.Median(Array.ConvertAll(deep, level => (float)path.Units(parameter, level))));

        var ofTemp = DeepUnits(Parameter.Temp);
        var ofPsal = DeepUnits(Parameter.Psal);
        var offset = ofTemp > ofPsal ? Parameter.Temp : Parameter.Psal;
        var (stepped, level, step) = LargestStep(path);
        var isOffset = Math.Max(ofTemp, ofPsal) >= Math.Min(ClearOffset, step * ClearOffset / ClearStep);
        var size = Robust.Median(Array.ConvertAll(deep, index => path.Departures(offset)[index]));
        var finding = isOffset && float.IsFinite(size) ? OfOffset(offset, size).At(path.Pres) : OfLevel(path, stepped, level, step);
        return finding with { Reference = "the atlas", RestsOnPosition = true };
    }

    private static Finding OfOffset(Parameter parameter, float size)
    {
        var ofPsal = Math.Abs(size) > MostCorrected ? FaultKind.SalinitySensor : FaultKind.SalinityOffset;
        return new Finding(parameter == Parameter.Temp ? FaultKind.TemperatureSensor : ofPsal, Measure.DeepDeparture)
        {
            Parameter = parameter,
            Size = size,
            Detail = parameter == Parameter.Psal ? "at equal temperature" : null,
        };
    }

    private static Finding OfLevel(DeparturePath path, Parameter parameter, int level, double step)
    {
        var size = path.Departures(parameter)[level];
        if (!float.IsFinite(size))
        {
            return Finding.Described(FaultKind.Unusual, "its departure from the atlas is unlike those of sound profiles");
        }

        var finding = new Finding(step > ClearStep ? FaultKind.Spike : FaultKind.Unusual, Measure.LayerDeparture)
        {
            Parameter = parameter,
            Size = size,
            Detail = "where its departure changes most abruptly",
        };
        return finding.At([path.Pres[level]]);
    }

    /// <summary>Of the two levels of that step, the one that lies further from the atlas.</summary>
    private static (Parameter Parameter, int Level, double Step) LargestStep(DeparturePath path)
    {
        var largest = (Parameter.Psal, Level: 0, Step: 0.0);
        foreach (var parameter in (ReadOnlySpan<Parameter>)[Parameter.Psal, Parameter.Temp])
        {
            for (var level = 1; level < path.Pres.Length; level++)
            {
                var above = path.Units(parameter, level - 1);
                var here = path.Units(parameter, level);
                if (Math.Abs(here - above) > largest.Step)
                {
                    largest = (parameter, Math.Abs(here) > Math.Abs(above) ? level : level - 1, Math.Abs(here - above));
                }
            }
        }

        return largest;
    }
}

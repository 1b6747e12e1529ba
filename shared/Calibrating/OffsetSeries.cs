using ArgoQc.Argo.Seawater;
using ArgoQc.Learning.Measures;

namespace ArgoQc.Calibrating;

/// <summary>Turns a float's offsets into measurements of its factor on conductivity, with their errors.</summary>
internal static class OffsetSeries
{
    /// <summary>The fit works on the factor less 1, times this: about what it adds to a salinity of 35.</summary>
    public const double PsalPerFactor = 39.5;

    private const double DaysPerCycle = 10;

    // The share of the references' error that lasts, and over what distance and time it is forgotten.
    private const double LastingShare = 0.9;
    private const double MemoryKilometres = 700;
    private const double MemoryDays = 350;

    // The steps between neighbouring cycles understate an eddy that lasts for a few.
    private const double NoiseMargin = 1.3;
    private const double LeastNoise = 0.003;

    // The median distance between two independent values, in their standard deviations.
    private const double MedianStep = 0.954;

    // In standard deviations. A cycle further than this from its neighbours' median counts the less, the further it lies.
    private const double Outlier = 2;
    private const int Neighbours = 2;

    /// <summary>The cycles' times in days. Their numbers stand in if a time is missing or runs backwards.</summary>
    public static double[] Days(IReadOnlyList<CycleOffset> cycles)
    {
        double[] days = [.. cycles.Select(cycle => cycle.Compared.Station.Day)];
        var isInOrder = Array.TrueForAll(days, double.IsFinite) && days.Zip(days.Skip(1)).All(pair => pair.First <= pair.Second);
        return isInOrder && days[^1] > days[0] ? days : [.. cycles.Select(cycle => DaysPerCycle * cycle.Key.Cycle)];
    }

    /// <param name="measured">Cycles that have an offset, with their days.</param>
    public static List<Measurement> Of(List<(CycleOffset Cycle, double Day)> measured)
    {
        float[] values = [.. measured.Select(one => (float)WantedCorrection(one.Cycle))];
        var steps = values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before));
        var usualNoise = double.MaxNumber(LeastNoise, NoiseMargin * Robust.Median([.. steps]) / MedianStep);
        var usualError = Robust.Median([.. measured.Select(one => (float)one.Cycle.Error)]);
        List<Measurement> measurements = [];
        foreach (var (place, (cycle, day)) in measured.Index())
        {
            var noise = usualNoise * Math.Max(1, cycle.Error / usualError);
            var reach = Math.Min(Neighbours, Math.Min(place, values.Length - 1 - place));
            var distance = Math.Abs(values[place] - Robust.Median(values.AsSpan(place - reach, (2 * reach) + 1)));
            noise *= Math.Max(1, Math.Pow(distance / (Outlier * noise), 2));
            var persistence = place == 0 ? 0 : Persistence(measured[place - 1], (cycle, day));
            measurements.Add(new Measurement(cycle.Key.Cycle, day, values[place], LastingShare * cycle.Error, noise, persistence));
        }

        return measurements;
    }

    private static double WantedCorrection(CycleOffset cycle)
    {
        var water = cycle.Compared.Water;
        var level = cycle.Compared.Anomalies.Psal.Deepest;
        var correction = -cycle.Offset.GetValueOrDefault();
        var factor = Pss78.FactorFor(water.Psal[level], water.Temp[level], correction);

        // A wild value lies outside the scale.
        return double.IsFinite(factor) ? PsalPerFactor * (factor - 1) : correction;
    }

    private static double Persistence((CycleOffset Cycle, double Day) before, (CycleOffset Cycle, double Day) after)
    {
        var kilometres = before.Cycle.Compared.Station.KilometresTo(after.Cycle.Compared.Station);
        return Math.Exp(-(kilometres / MemoryKilometres) - ((after.Day - before.Day) / MemoryDays));
    }
}

using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Calibrating;

/// <summary>The deep isotherms on which a float's salinity, and that of its references, varies least.</summary>
internal sealed class StableIsotherms
{
    /// <summary>In dbar. Above this the seasons and the currents hide a sensor's drift.</summary>
    public const float Shallowest = 500;

    // As in OWC.
    private const int MostIsotherms = 10;

    // The share of the offset that comes from the fit over all depths, which knows how the references vary together.
    private const double ShareOfAllDepths = 0.7;

    // Turns a median distance into a standard deviation.
    private const float NormalScale = 1.4826f;

    private readonly double[] _weights = new double[StandardLevels.Count];

    // How far each isotherm usually lies from the others, so that a cycle which lacks some does not seem to jump.
    private readonly double[] _departures = new double[StandardLevels.Count];

    /// <param name="anomalies">Of salinity, in the order of the cycles.</param>
    public StableIsotherms(List<Anomaly> anomalies)
    {
        var deep = anomalies.FindAll(anomaly => anomaly.IsKnown && StandardLevels.Pres[anomaly.Deepest] >= Shallowest);
        var candidates = Enumerable.Range(0, StandardLevels.Count)
            .Where(level => StandardLevels.Pres[level] >= Shallowest)
            .Where(level => 3 * deep.Count(anomaly => float.IsFinite(anomaly.Values[level])) > deep.Count);
        foreach (var level in candidates)
        {
            _weights[level] = 1 / VarianceAt(level, deep);
        }

        Levels = [.. candidates.OrderByDescending(level => _weights[level]).Take(MostIsotherms).Order()];
        var means = deep.ConvertAll(anomaly => (float)MeanOf(anomaly));
        foreach (var level in Levels)
        {
            _departures[level] = Robust.Median([.. deep.Zip(means, (anomaly, mean) => anomaly.Values[level] - mean)]);
        }
    }

    /// <summary>Places in <see cref="StandardLevels.Pres"/>, from the top.</summary>
    public int[] Levels { get; }

    /// <summary>Null if the profile has none of them.</summary>
    public double? OffsetOf(Anomaly anomaly)
    {
        var offset = double.Lerp(MeanOf(anomaly), anomaly.Offset, ShareOfAllDepths);
        return double.IsFinite(offset) ? offset : null;
    }

    /// <summary>The references' spread, and how the float's own salinity varies apart from its offset.</summary>
    private static double VarianceAt(int level, List<Anomaly> anomalies)
    {
        var ofReferences = Robust.Median([.. anomalies.Select(anomaly => anomaly.Spreads[level])]);
        var own = NormalScale * Robust.Spread([.. anomalies.Select(anomaly => anomaly.Values[level] - anomaly.Offset)]);
        return (ofReferences * ofReferences) + (own * own);
    }

    private double MeanOf(Anomaly anomaly)
    {
        double sum = 0;
        double total = 0;
        foreach (var level in Levels)
        {
            if (float.IsFinite(anomaly.Values[level]))
            {
                sum += _weights[level] * (anomaly.Values[level] - _departures[level]);
                total += _weights[level];
            }
        }

        return sum / total;
    }
}

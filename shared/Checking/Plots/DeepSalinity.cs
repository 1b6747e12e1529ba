using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Checking.Plots;

/// <param name="Expected">The climatology's salinity at the same temperature.</param>
/// <param name="Spread">One standard deviation of a sound float's departure from that.</param>
/// <param name="Offset">By how much salinity lies above the climatology at all depths alike.</param>
public sealed record DeepCycle(int Cycle, float Psal, float Expected, float Spread, float Offset);

/// <summary>A float's salinity beside the climatology's, at the deepest standard pressure that most of its cycles reach.</summary>
public sealed record DeepSalinity(float Pres, IReadOnlyList<DeepCycle> Cycles, PlotRange Range)
{
    private const double MostCycles = 0.7;
    private const double LeastWidth = 0.05;

    /// <summary>Null if no cycle has both a salinity and a reference.</summary>
    /// <param name="references">One float's, in key order.</param>
    public static DeepSalinity? Of(IEnumerable<ProfileReferences> references)
    {
        // One profile for each cycle: the ascent, where there is one.
        var cycles = references.Where(one => one.Key.IsPrimary).GroupBy(one => one.Key.Cycle).Select(cycle => cycle.Last());
        var byPres = cycles.SelectMany(Levels).ToLookup(level => level.Pres, level => level.Cycle);
        if (byPres.Count == 0)
        {
            return null;
        }

        var enough = MostCycles * byPres.Max(level => level.Count());
        var pres = byPres.Where(level => level.Count() >= enough).Max(level => level.Key);
        List<DeepCycle> deep = [.. byPres[pres]];

        // A sensor that has failed outright would hide the drift that came before.
        var near = deep.FindAll(cycle => Math.Abs(cycle.Psal - cycle.Expected) < 1);
        var band = 2 * deep.Select(cycle => cycle.Spread).Order().ElementAt(deep.Count / 2);
        var expected = (near.Count > 0 ? near : deep).SelectMany(cycle => (float[])[cycle.Expected - band, cycle.Expected + band]);
        return new DeepSalinity(pres, deep, PlotRange.Around(expected, near.Select(cycle => cycle.Psal), LeastWidth));
    }

    private static IEnumerable<(float Pres, DeepCycle Cycle)> Levels(ProfileReferences profile)
    {
        if (profile.Curves.FirstOrDefault(curve => curve is { Parameter: Parameter.Psal, IsHistory: false }) is not { } curve)
        {
            yield break;
        }

        for (var k = 0; k < curve.Pres.Length && float.IsFinite(profile.PsalOffset); k++)
        {
            var cycle = new DeepCycle(profile.Key.Cycle, curve.Measured[k], curve.Expected[k], curve.Spread[k], profile.PsalOffset);
            yield return (curve.Pres[k], cycle);
        }
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Checking.Plots;

/// <param name="Expected">The climatology's salinity at the same temperature.</param>
/// <param name="Spread">One standard deviation of a sound float's departure from that.</param>
/// <param name="Offset">By how much salinity lies above the climatology at all depths alike.</param>
public sealed record DeepCycle(int Cycle, float Psal, float Expected, float Spread, float Offset)
{
    /// <summary>Where it was measured, in dbar. That is above the plot's pressure if the cycle did not reach so deep.</summary>
    public float Pres { get; init; }
}

/// <summary>
/// A float's salinity beside the climatology's, at the deepest standard pressure that most of its cycles reach. A shallower cycle shows
/// its departure at its own deepest pressure, added to the last reference, so that the plot follows a float that turns shallower.
/// </summary>
public sealed record DeepSalinity(float Pres, IReadOnlyList<DeepCycle> Cycles, PlotRange Range)
{
    private const double MostCycles = 0.7;
    private const double LeastWidth = 0.05;

    /// <summary>Null if no cycle has both a salinity and a reference.</summary>
    /// <param name="references">One float's, in key order.</param>
    public static DeepSalinity? Of(IEnumerable<ProfileReferences> references)
    {
        // One profile for each cycle: the ascent, where there is one.
        var cycles = references.Where(one => one.Key.IsPrimary).GroupBy(one => one.Key.Cycle);
        var measured = cycles.Select(cycle => Levels(cycle.Last()).ToList()).Where(levels => levels.Count > 0).ToList();
        var byPres = measured.SelectMany(levels => levels).ToLookup(level => level.Pres);
        if (byPres.Count == 0)
        {
            return null;
        }

        var enough = MostCycles * byPres.Max(level => level.Count());
        var pres = byPres.Where(level => level.Count() >= enough).Max(level => level.Key);
        List<DeepCycle> deep = [];
        var reference = byPres[pres].First().Expected;
        foreach (var levels in measured)
        {
            var level = levels.Find(one => one.Pres == pres) ?? levels[^1];
            reference = level.Pres == pres ? level.Expected : reference;
            deep.Add(level with { Psal = level.Psal + (reference - level.Expected), Expected = reference });
        }

        // A sensor that has failed outright would hide the drift that came before.
        var near = deep.FindAll(cycle => Math.Abs(cycle.Psal - cycle.Expected) < 1);
        var band = 2 * deep.Select(cycle => cycle.Spread).Order().ElementAt(deep.Count / 2);
        var expected = (near.Count > 0 ? near : deep).SelectMany(cycle => (float[])[cycle.Expected - band, cycle.Expected + band]);
        return new DeepSalinity(pres, deep, PlotRange.Around(expected, near.Select(cycle => cycle.Psal), LeastWidth));
    }

    private static IEnumerable<DeepCycle> Levels(ProfileReferences profile)
    {
        if (profile.Curves.FirstOrDefault(curve => curve is { Parameter: Parameter.Psal, IsHistory: false }) is not { } curve)
        {
            yield break;
        }

        for (var k = 0; k < curve.Pres.Length && float.IsFinite(profile.PsalOffset); k++)
        {
            yield return new DeepCycle(profile.Key.Cycle, curve.Measured[k], curve.Expected[k], curve.Spread[k], profile.PsalOffset)
            {
                Pres = curve.Pres[k],
            };
        }
    }
}

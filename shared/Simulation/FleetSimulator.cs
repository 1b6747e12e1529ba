using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;

namespace ArgoQc.Simulation;

public sealed record FleetPlan
{
    public int Floats { get; init; } = 8;

    /// <summary>The profiles of each float.</summary>
    public int Cycles { get; init; } = 20;

    public int Seed { get; init; } = 1;

    /// <summary>The probability that a profile has a fault.</summary>
    public double FaultShare { get; init; } = 0.1;

    /// <summary>Whether the profiles come as reviewed, with labels and corrections that mark exactly the planted faults.</summary>
    public bool DelayedMode { get; init; }

    /// <summary>If set, the last float has no other fault than a salinity sensor that drifts from this cycle on.</summary>
    public int? DriftFrom { get; init; }
}

/// <param name="Fault">Null for a sound profile.</param>
public sealed record SimulatedProfile(ProfileReport Report, Fault? Fault);

/// <summary>Makes up a fleet. Its profiles prove that the parts fit together, and say nothing of skill on the real ocean.</summary>
public static class FleetSimulator
{
    // No real float's number starts with 99.
    private const int FirstPlatform = 9900001;

    private const double DriftPerCycle = 0.006;

    /// <summary>The same plan gives the same profiles, in key order. Its water does not depend on the share of faults.</summary>
    public static IReadOnlyList<SimulatedProfile> Simulate(FleetPlan plan)
    {
        var seeds = new Random(plan.Seed);
        var kinds = Enum.GetValues<Fault>();
        var planted = 0;
        var fleet = new List<SimulatedProfile>();
        for (var number = 0; number < plan.Floats; number++)
        {
            var drifter = new SimulatedFloat($"{FirstPlatform + number}", Sea.All[number % Sea.All.Count], new Random(seeds.Next()));
            var faultRandom = new Random(seeds.Next());
            for (var cycle = 0; cycle < plan.Cycles; cycle++)
            {
                var profile = drifter.Surface();
                var labels = AllFlags(Flag.Good, profile.Levels);
                float[] truePsal = [.. profile.Psal];

                Fault? fault = null;
                if (plan.DriftFrom is { } onset && number == plan.Floats - 1)
                {
                    var offset = DriftPerCycle * Math.Max(0, profile.Key.Cycle + 1 - onset);
                    Faults.Change(profile.Psal, value => value + offset);
                }
                else if (faultRandom.NextDouble() < plan.FaultShare)
                {
                    // The kinds take turns, so that even a small fleet shows them all.
                    fault = kinds[planted % kinds.Length];
                    fault.Value.Plant(profile, labels, faultRandom);
                    planted++;
                }

                var report = new ProfileReport
                {
                    Profile = profile,
                    Updated = profile.Time.GetValueOrDefault().AddDays(plan.DelayedMode ? 365 : 1),
                    DataMode = plan.DelayedMode ? 'D' : 'R',
                    DataCentre = "ZZ",
                    SamplingScheme = "Primary sampling: discrete [simulated]",
                    Flags = AllFlags(Flag.Untested, profile.Levels),
                    Labels = plan.DelayedMode ? labels : null,
                    PsalCorrection = plan.DelayedMode ? ReviewedSalinity.Correction(profile.Psal, truePsal, labels.Psal) : null,
                };
                fleet.Add(new SimulatedProfile(report, fault));
            }
        }

        return fleet;
    }

    private static LevelFlags AllFlags(Flag flag, int levels) =>
        new([.. Enumerable.Repeat(flag, levels)], [.. Enumerable.Repeat(flag, levels)], [.. Enumerable.Repeat(flag, levels)]);
}

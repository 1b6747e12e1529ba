using ArgoQc.FirstFormat.Features;
using ArgoQc.Learning.Measures;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat;

/// <summary>Puts the evidence that lowered a score into words, the weightiest first.</summary>
internal sealed class Reasons(
    FirstFormatParts parts, Evidence evidence, NearbyWater comparison, float[] row, Odds odds, LevelReason worstLevel)
{
    private const int MostParts = 3;

    // The log-odds that a family must add, or that the lesser kind of fault must reach, to be mentioned.
    private const double Notable = 0.3;
    private const double LesserFault = 0;

    private const float NotableSalinity = 0.015f;
    private const float NotableTemperature = 0.5f;
    private const float NotableRoughness = 0.05f;
    private const float NotableInversion = 0.01f;

    /// <summary>The weightiest finding, the tests that reject the profile, then other findings and tests while there is room.</summary>
    public static string Join(IEnumerable<string> findings, Evidence evidence, long certainTests)
    {
        static IEnumerable<string> Failed(long bits) => RealTimeTests.In(bits).Select(test => $"failed test {(int)test}, {test.Name()}");
        var failed = evidence.Tests.Failed;

        // A stuck sensor explains every other oddity, and any certain failure says more than a resemblance.
        var said = (failed & certainTests & RealTimeTest.StuckValue.Bit()) != 0
            ? []
            : findings.Where(finding => certainTests == 0 || !finding.StartsWith(LevelReason.Resembles, StringComparison.Ordinal)).ToList();
        string[] parts = [.. said.Take(1), .. Failed(failed & certainTests), .. said.Skip(1), .. Failed(failed & ~certainTests)];
        return string.Join("; ", parts.Take(MostParts));
    }

    public IEnumerable<string> Findings()
    {
        var local = odds.Local >= Math.Min(odds.Sensor, LesserFault) ? worstLevel.Describe(parts.Levels.Any) : null;
        var sensor = odds.Sensor >= Math.Min(odds.Local, LesserFault) ? SensorFindings() : [];
        string?[] likelierFirst = odds.Sensor > odds.Local ? [.. sensor, local] : [local, .. sensor];
        var findings = likelierFirst.OfType<string>().ToList();
        return findings.Count > 0 ? findings : [$"{LevelReason.Resembles} profiles that reviewers rejected whole"];
    }

    private static string Offset(float excess, string format) => $"{Math.Abs(excess).ToString(format)} {(excess > 0 ? "above" : "below")}";

    private static string Counted(int count, string noun) => count > 1 ? $"{count} {noun}s" : $"{count} {noun}";

    private static string Name(List<CycleSummary> cycles)
    {
        var first = cycles[0].Key;
        var last = cycles[^1].Key;
        if (first.IsCycleFromTime)
        {
            return Counted(cycles.Count, "earlier profile");
        }

        return first.Cycle == last.Cycle ? $"cycle {first.Cycle}" : $"cycles {first.Cycle}-{last.Cycle}";
    }

    /// <summary>The first two that can be named, from the families that moved the sensor's trees most.</summary>
    private List<string> SensorFindings()
    {
        var contributions = parts.Profile.Sensor.Contributions(row);
        var weights = new double[Enum.GetValues<Family>().Length];
        for (var feature = 0; feature < contributions.Length; feature++)
        {
            weights[(int)ProfileFeatures.Families[feature]] += contributions[feature];
        }

        List<string> findings = [];
        while (findings.Count < 2 && weights.Max() > Notable)
        {
            var family = Array.IndexOf(weights, weights.Max());
            weights[family] = 0;
            if (Finding((Family)family) is { } finding && !findings.Contains(finding))
            {
                findings.Add(finding);
            }
        }

        return findings;
    }

    private string? Finding(Family family) => family switch
    {
        Family.Drift => Drift() ?? Shift(),
        Family.Climatology => Neighbours(),
        Family.History => EarlierWildValues(),
        Family.Shape or Family.Signature => Shape(),
        Family.Values => Values(),
        _ => null,
    };

    private string? Drift()
    {
        var excesses = DriftFeatures.Excesses(evidence.Summary.Grid, evidence.History, evidence.Summary.Grid.Deepest);
        var early = evidence.History.Cycles.Where((_, cycle) => !float.IsNaN(excesses[cycle])).Take(DriftFeatures.EarlyLife).ToList();
        Robust.CopyPresent(excesses, excesses);
        var excess = Robust.Median(excesses.AsSpan(0, early.Count));
        return Math.Abs(excess) >= NotableSalinity ? $"deep salinity {Offset(excess, "F2")} {Name(early)}" : null;
    }

    private string? Neighbours() => Math.Abs(comparison.Deep.Median) >= NotableSalinity
        ? $"deep salinity {Offset(comparison.Deep.Median, "F2")} that of {Counted(comparison.Nearest.Count, "nearby float")}"
        : null;

    private string? Shift()
    {
        var grid = evidence.Summary.Grid;
        var history = evidence.History;
        var warmer = grid.Deepest < 0 ? float.NaN : grid.Temp[grid.Deepest] - history.Recent.Temp[grid.Deepest];
        var saltier = grid.BandExcess(history.Recent, grid.Deepest);
        string Recent() => Name([.. history.Cycles.TakeLast(History.RecentCycles)]);
        if (Math.Abs(saltier) >= NotableSalinity)
        {
            return $"deep salinity {Offset(saltier, "F2")} {Recent()}";
        }

        return Math.Abs(warmer) >= NotableTemperature ? $"deep temperature {Offset(warmer, "0.0 °C")} {Recent()}" : null;
    }

    private string? EarlierWildValues()
    {
        var wild = evidence.History.Series(Symptom.WildShare).Count(share => share > 0);
        return wild > 0 ? $"values out of range in {Counted(wild, "earlier cycle")}" : null;
    }

    private string? Shape()
    {
        var roughness = evidence.Summary[Symptom.DeepRoughness];
        var inversions = evidence.Filled.DensitySteps.Count(step => step < -NotableInversion);
        if (roughness >= NotableRoughness)
        {
            return $"deep salinity scatters by {roughness / 2:F2} between levels";
        }

        return inversions > 2 ? $"{inversions} density inversions" : null;
    }

    private string? Values()
    {
        var (least, most) = Robust.Range(evidence.Filled.Psal);
        return least < 30 || most > 38 ? $"salinity from {least:F2} to {most:F2}" : null;
    }
}

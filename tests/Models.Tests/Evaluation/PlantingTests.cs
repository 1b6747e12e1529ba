using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Evaluation;
using ArgoQc.Simulation;

namespace ArgoQc.Models.Tests.Evaluation;

/// <summary>Where <c>evaluate --planted</c> plants its faults, and what it counts as flagged.</summary>
public sealed class PlantingTests
{
    private static readonly ProfileReport[] Reports =
    [
        .. FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 30, FaultShare = 0, DelayedMode = true }).Select(one => one.Report),
    ];

    private static readonly Planting Planted = Assert.IsType<Planting>(Planting.Of(Reports));

    [Fact]
    public void Every_fault_changes_the_25th_cycle_and_sees_only_earlier_ones()
    {
        Assert.Equal(Enumerable.Range(1, 24), Planted.History.Select(profile => profile.Key.Cycle));
        Assert.Equal(24, Planted.Spoilt.DistinctBy(one => one.Fault.Name).Count());
        Assert.All(Planted.Spoilt, one =>
        {
            Assert.Equal(25, one.Profile.Key.Cycle);
            Assert.NotEqual(Values(Planted.Sound), Values(one.Profile));
        });

        static float[] Values(Profile profile) => [.. profile.Pres, .. profile.Temp, .. profile.Psal];
    }

    [Fact]
    public void A_float_that_is_too_young_or_already_faulty_gets_none()
    {
        Assert.Null(Planting.Of(Reports[..24]));
        Assert.Null(Planting.Of([.. Reports[..23], Reports[23] with { PsalCorrection = 0.1f }, .. Reports[24..]]));
    }

    [Theory]
    [InlineData("salinity +0.1", true)]
    [InlineData("salinity spike of -0.2", true)]
    [InlineData("temperature +3 °C", false)]
    [InlineData("temperature spike of +0.5 °C", false)]
    public void Only_flags_on_the_spoilt_values_count(string fault, bool isFlagged)
    {
        var outcome = OutcomeWithPsalFlags(fault, _ => Flag.Bad);

        Assert.Equal((isFlagged, isFlagged), (outcome.IsFlagged, outcome.IsRejected));
        Assert.Equal(fault == "salinity +0.1", outcome.IsNamed);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(-1, false)]
    public void Half_of_them_must_be_flagged(int beyondHalf, bool isFlagged)
    {
        var flagged = ((Planted.Sound.Levels + 1) / 2) + beyondHalf;

        var outcome = OutcomeWithPsalFlags("salinity +0.1", level => level < flagged ? Flag.ProbablyBad : Flag.Good);

        Assert.Equal((isFlagged, false, isFlagged), (outcome.IsFlagged, outcome.IsRejected, outcome.IsNamed));
    }

    private static PlantedOutcome OutcomeWithPsalFlags(string fault, Func<int, Flag> flagOfLevel)
    {
        var levels = Enumerable.Range(0, Planted.Sound.Levels).ToArray();
        var good = Array.ConvertAll(levels, _ => Flag.Good);
        var flags = new LevelFlags(good, good, [.. levels.Select(flagOfLevel)]);
        var decision = new Decision("", Verdict.Bad, 0, "", new LevelDecisions(flags, [], []))
        {
            Findings = [Finding.Described(FaultKind.SalinityOffset, "why")],
        };
        return Planted.Outcomes(Planted.Spoilt.Select(_ => decision)).Single(outcome => outcome.Fault.Name == fault);
    }
}

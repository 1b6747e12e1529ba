using ArgoQc.Argo.Decisions;
using ArgoQc.Models.Faults;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Training;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>A float's flags and corrections tell one story.</summary>
public sealed class SensorStateTests
{
    [Theory]
    [InlineData(new[] { 0.95, 0.4, 0.1 }, "...")]
    [InlineData(new[] { 0.9, 0.9, 0.3, 0.4, 0.3, 0.6 }, ".FFFFF")]
    [InlineData(new[] { 0.9, 0.9, 0.02, 0.4 }, ".F..")]
    [InlineData(new[] { 0.9, 0.9, 0.12, 0.12, 0.12 }, ".FFF.")]
    [InlineData(new[] { 1.0, 1.0, 1.0, 0.0 }, ".FF.")]
    public void A_sensor_fails_on_repeated_evidence_and_recovers_on_clear_evidence(double[] probabilities, string expected)
    {
        var trend = default(SensorTrend);
        var states = "";

        foreach (var probability in probabilities)
        {
            trend = trend.After(probability, correctFrom: 0.5, new Constants());
            states += trend.HasFailed ? 'F' : '.';
            Assert.Equal(trend.HasFailed || probability > 0.5, trend.Hold(probability) > 0.5);
        }

        Assert.Equal(expected, states);
    }

    [Fact]
    public void Suspect_means_that_a_fault_is_more_likely_than_not() => Assert.Equal(0.5, Model.Card.Thresholds.Suspect);

    [Fact]
    public void A_steady_drift_is_flagged_and_corrected_from_its_onset_to_its_end()
    {
        var real = RealFloats.Unseen("kordi/2901780").Profiles();

        var decisions = Model.Decide([.. real.Select((profile, i) => Spoiling.AddToPsal(profile, 0.0015f * Math.Max(0, i - 20)))]);

        var corrections = decisions.Select(decision => decision.PsalCorrection ?? 0).SkipWhile(size => size == 0).ToList();
        var flagged = decisions.Select(decision => decision.Fault == FaultKind.SalinityOffset).SkipWhile(isFlagged => !isFlagged).ToList();
        Assert.InRange(flagged.Count, 25, 55);
        Assert.InRange(flagged.Count(isFlagged => !isFlagged), 0, 2);
        Assert.DoesNotContain(0, corrections);
        Assert.Equal(-0.0015 * (real.Length - 21), corrections[^1], tolerance: 0.02);
    }

    [Fact]
    public void A_dead_sensor_gets_no_correction()
    {
        var decision = DecideLast(Fleet.SoundFloat(), profile => Spoiling.AddToPsal(profile, -12));

        Assert.Equal((Verdict.Bad, null), (decision.Verdict, decision.PsalCorrection));
    }

    [Fact]
    public void A_lower_rate_of_false_alarms_lowers_the_number_of_alarms()
    {
        var cycles = RealFloats.OfCorpus("2901337").Profiles();
        int Alarms(QcModel model) => model.Decide(cycles).Count(decision => decision.Verdict != Verdict.Good);

        Assert.InRange(Alarms(Model.WithFalseAlarmRate(0.001)), 0, Alarms(Model) / 2);
        Assert.True(Alarms(Model) > 20);
    }
}

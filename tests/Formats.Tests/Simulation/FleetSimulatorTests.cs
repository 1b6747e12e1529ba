using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Formats.Reading;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Simulation;

public sealed class FleetSimulatorTests
{
    private static readonly FleetPlan Plan = new() { FaultShare = 0.3, DelayedMode = true };

    [Fact]
    public void The_seed_alone_decides_the_fleet()
    {
        static IEnumerable<string> Of(FleetPlan plan) => FleetSimulator.Simulate(plan).Select(profile => Samples.Describe(profile.Report));

        Assert.Equal(Of(Plan), Of(Plan));
        Assert.Empty(Of(Plan).Intersect(Of(Plan with { Seed = 2 })));
    }

    [Fact]
    public void Labels_mark_the_values_that_a_fault_changed()
    {
        var fleet = FleetSimulator.Simulate(Plan);

        Assert.Equal(Enum.GetValues<Fault>(), fleet.Select(profile => profile.Fault).OfType<Fault>().Distinct().Order());
        foreach (var ((report, fault), (sound, _)) in fleet.Zip(FleetSimulator.Simulate(Plan with { FaultShare = 0 })))
        {
            var labels = Assert.IsType<LevelFlags>(report.Labels);
            Flag[] flags = [.. labels.Pres, .. labels.Temp, .. labels.Psal];
            var changed = Values(report.Profile).Zip(Values(sound.Profile), (a, b) => a != b).ToArray();
            Assert.Equal(fault is not null, changed.Contains(true));
            Assert.Equal(fault is not (null or Fault.SalinityOffset), flags.Contains(Flag.Bad));
            Assert.Equal(fault is Fault.SalinityOffset, changed.Zip(flags).Contains((true, Flag.Good)));
        }

        static float[] Values(Profile profile) => [.. profile.Pres, .. profile.Temp, .. profile.Psal];
    }

    [Fact]
    public void The_correction_in_a_written_file_undoes_a_salinity_offset_and_nothing_else()
    {
        var fleet = FleetSimulator.Simulate(Plan);
        var sound = FleetSimulator.Simulate(Plan with { FaultShare = 0 });

        var read = ProfileReader.Read("fleet.nc", ArgoFileWriter.Write([.. fleet.Select(simulated => simulated.Report)])).Reports;

        Assert.Contains(fleet, simulated => simulated.Fault == Fault.SalinityOffset);
        foreach (var (report, planted, truth) in read.Zip(fleet, sound))
        {
            if (planted.Fault == Fault.SalinityOffset)
            {
                var correction = Assert.NotNull(report.PsalCorrection);
                var corrected = report.Profile.Psal.Select(psal => psal + correction);
                Assert.Equal(truth.Report.Profile.Psal, corrected, (a, b) => Math.Abs(a - b) < 1e-4);
            }
            else
            {
                // With half of its salinities rejected, a profile has no correction.
                Assert.Equal(planted.Fault == Fault.NoisySalinity ? null : 0, report.PsalCorrection);
            }
        }
    }

    [Fact]
    public void Sound_water_is_stable() => Assert.All(FleetSimulator.Simulate(Plan with { FaultShare = 0 }), simulated =>
    {
        var profile = simulated.Report.Profile;
        double Density(int level, double pres) =>
            Teos10.Density(
                profile.Psal[level], Teos10.ConservativeTemperature(profile.Psal[level], profile.Temp[level], profile.Pres[level]), pres);

        Assert.InRange(Enumerable.Range(1, profile.Levels - 1)
            .Max(level => Density(level - 1, profile.Pres[level]) - Density(level, profile.Pres[level])), -1, 0.03);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_written_fleet_reads_back_the_same(bool delayedMode)
    {
        var fleet = Samples.Fleet(floats: 3, delayedMode: delayedMode);

        Assert.Equal(
            fleet.Select(Samples.Describe), ProfileReader.Read("fleet.nc", ArgoFileWriter.Write(fleet)).Reports.Select(Samples.Describe));
    }
}

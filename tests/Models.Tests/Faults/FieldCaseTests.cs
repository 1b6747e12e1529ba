using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Models.Rtqc;
using ArgoQc.RealTime;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>Real and reported situations that were once misjudged. Their README has the origins and the right results.</summary>
public sealed class FieldCaseTests
{
    [Theory]
    [InlineData("weddell_quiet_water.csv", 2)]
    [InlineData("seal_shallow_dive.csv", 12)]
    [InlineData("cora_ship_1982.nc", 5)]
    [InlineData("upcast_ends_in_air.cnv", 1)]
    [InlineData("bottles_equal_values.csv", 2)]
    public void Sound_profiles_are_good(string file, int profiles) =>
        Assert.Equal(Enumerable.Repeat(Verdict.Good, profiles), Decide(file).Select(one => one.Decision.Verdict));

    [Theory]
    [InlineData("black_sea_thermocline.csv")]
    [InlineData("mediterranean_outflow.csv")]
    [InlineData("overflow_water_hy1.csv")]
    [InlineData("fjord_under_2.cnv")]
    public void Unusual_water_is_not_bad(string file) =>
        Assert.DoesNotContain(Verdict.Bad, Decide(file).Select(one => one.Decision.Verdict));

    [Theory]
    [InlineData("black_sea_thermocline.csv", RealTimeTest.Rollover)]
    [InlineData("bottles_equal_values.csv", RealTimeTest.StuckValue)]
    [InlineData("weddell_quiet_water.csv", RealTimeTest.FrozenProfile)]
    public void A_test_that_the_water_explains_still_shows_and_still_binds_in_the_manuals_rules(string file, RealTimeTest test)
    {
        var (profile, decision) = Decide(file)[^1];

        Assert.Contains(test, RealTimeTests.In(decision.TestsFailed));
        Assert.DoesNotContain(decision.Flags().Temp.Flagged(), level => profile.Pres[level] > 20);
        Assert.Equal(Verdict.Bad, RealTimeModel.Create().Decide(Read(file))[^1].Verdict);
    }

    [Fact]
    public void Brackish_water_is_kept_and_the_air_is_left_out()
    {
        Assert.Equal(119, Read("fjord_under_2.cnv").Single().Levels);
        Assert.True(Read("upcast_ends_in_air.cnv").Single().Psal.Min() > 33);
    }

    [Fact]
    public void An_iced_cell_is_flagged_for_as_long_as_it_reads_wrongly()
    {
        var (profile, decision) = Decide("frozen_cell_24hz.cnv").Single();

        var flagged = decision.Flags().Psal.Flagged();

        Assert.Empty(Enumerable.Range(0, profile.Levels).Where(level => profile.Psal[level] < 30).Except(flagged));
        Assert.DoesNotContain(flagged, level => profile.Pres[level] > 30);
    }

    [Fact]
    public void A_clogged_cell_is_flagged_throughout_its_layer()
    {
        var decision = Decide("clogged_cell_layer.cnv").Single().Decision;

        var flagged = decision.Flags().Psal.Flagged();

        Assert.Equal(FaultKind.Layer, decision.Fault);
        Assert.Equal(-0.35, decision.Findings[0].Size ?? 0, tolerance: 0.02);
        Assert.Empty(Enumerable.Range(600, 160).Except(flagged));
        Assert.InRange(flagged.Length, 160, 163);
    }

    [Fact]
    public void A_spike_is_found_in_a_file_that_has_only_conductivity()
    {
        var decision = Decide("seabird_conductivity_only.cnv").Single().Decision;

        Assert.Equal(Verdict.Bad, decision.Verdict);
        Assert.Contains(30, decision.Flags().Psal.Flagged());
    }

    [Fact]
    public void A_gliders_salinity_in_the_air_is_flagged_and_no_other()
    {
        var flagged = Decide("glider_surface_salinity.nc").SelectMany(
            one => one.Decision.Flags().Psal.Flagged().Select(level => MathF.Round(one.Profile.Psal[level], 1)));

        Assert.Equal([0f, 4.3f, 30.9f], flagged);
    }

    [Fact]
    public void A_sensor_that_is_too_fresh_from_its_launch_is_found_without_a_history() =>
        Assert.All(Decide("fresh_first_cycles.csv")[..3], one => Assert.Equal(FaultKind.SalinityOffset, one.Decision.Fault));

    [Fact]
    public void Rows_of_zeros_cost_no_good_temperature()
    {
        var cycles = RealFloats.Unseen("incois/2902269").Profiles()[..^1];
        var withZeros = cycles.Zip(Bundled.Model.Decide(cycles)).Where(pair => pair.First.Psal.Contains(0)).ToList();

        var shares = withZeros.Select(pair =>
        {
            var isFlagged = Array.ConvertAll(pair.Second.Flags().Temp, Doubts.IsDoubt);
            var isZero = Enumerable.Range(0, isFlagged.Length).ToLookup(level => pair.First.Psal[level] == 0, level => isFlagged[level]);
            Assert.DoesNotContain(false, isZero[true]);
            return isZero[false].Average(flagged => flagged ? 1 : 0);
        });

        Assert.InRange(withZeros.Count, 45, 57);
        Assert.InRange(shares.Count(share => share > 0.1), 0, 1);
    }

    private static Profile[] Read(string file) =>
        [.. ProfileReader.Read(file, File.ReadAllBytes(Checkout.Shared($"argo/field/{file}"))).Reports.Select(report => report.Profile)];

    private static (Profile Profile, Decision Decision)[] Decide(string file) =>
    [
        .. Read(file).OrderBy(profile => profile.Key).GroupBy(profile => profile.Key.Platform)
            .SelectMany(ofPlatform => ofPlatform.Zip(Bundled.Model.Decide([.. ofPlatform]))),
    ];
}

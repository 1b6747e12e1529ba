using ArgoQc.Argo.Profiles;

namespace ArgoQc.RealTime.Tests;

/// <summary>Tests 5, 16 and 18, which look back on earlier cycles.</summary>
public sealed class HistoryTests
{
    private static readonly long Drift = RealTimeTest.Drift.Bit();
    private static readonly long Frozen = RealTimeTest.FrozenProfile.Bit();

    // A degree of the equator is 111.2 km, which takes 10.3 hours at 3 m/s.
    [Theory]
    [InlineData(10, "position is 111.2 km from the last good one, in 10 hours")]
    [InlineData(11, "")]
    public void Speed_across_the_date_line(int hours, string explanation)
    {
        var start = Casts.Smooth(1) with { Latitude = 0, Longitude = 179.5 };
        var end = Casts.Smooth(2) with { Latitude = 0, Longitude = -179.5, Time = start.Time?.AddHours(hours) };

        Assert.Equal(explanation, RealTimeQc.Run([start, end])[1].Explain(RealTimeTest.Speed));
    }

    [Theory]
    [InlineData(new[] { -40.0, -40, 20, 20, -40 }, "11441")]
    [InlineData(new[] { 20.0, -40, -40, -40 }, "1411")]
    [InlineData(new[] { 95.0, -40, -40 }, "411")]
    [InlineData(new[] { 40.0, -40, -40 }, "411")] // on land
    public void A_wrong_position_is_no_reference_for_the_next(double[] latitudes, string flags)
    {
        var results = RealTimeQc.Run([.. latitudes.Select((north, cycle) => Casts.Smooth(cycle) with { Latitude = north })]);

        Assert.Equal(flags, Casts.Text(results.Select(result => result.PositionFlag)));
    }

    [Fact]
    public void A_wrong_date_is_no_reference_for_the_next()
    {
        var results = RealTimeQc.Run(
            [Casts.Smooth(1), Casts.Smooth(2) with { Time = new DateTime(1950, 1, 1) }, Casts.Smooth(3) with { Latitude = 20 }]);

        Assert.Equal("141", Casts.Text(results.Select(result => result.TimeFlag)));
        Assert.Equal("114", Casts.Text(results.Select(result => result.PositionFlag)));
    }

    [Theory]
    [InlineData(20, 38.5)] // Red Sea
    [InlineData(55, 3)] // North Sea
    [InlineData(25, 45)] // Arabia
    public void A_wrong_position_does_not_condemn_the_values(double latitude, double longitude)
    {
        var result = RealTimeQc.Run([Casts.Smooth(1), Casts.Smooth(2) with { Latitude = latitude, Longitude = longitude }])[1];

        Assert.Equal((Flag.Bad, false), (result.PositionFlag, result.FlagsAnyValue));
    }

    [Fact]
    public void The_deep_mean_takes_the_last_100_dbar_within_range() =>
        Assert.Equal(new DeepMean(2000, 34.5f), DeepMean.Of([1850, 1900, 1950, 2000], [30, 34, 0, 35], Sensor.Psal));

    [Fact]
    public void Drift_is_measured_from_the_last_profile_that_passed()
    {
        var results = RealTimeQc.Run([Casts.Smooth(1), Casts.Smooth(2, saltier: 0.7f), Casts.Smooth(3, saltier: 0.7f), Casts.Smooth(4)]);

        Assert.Equal([0, Drift, Drift, 0], results.Select(result => result.Failed));
        Assert.Equal((Flag.Good, Flag.ProbablyBad), (results[1].Flags.Temp.Max(), results[1].Flags.Psal.Min()));
        Assert.Equal("salinity in the deepest 100 dbar is 0.7 above the last good profile's", results[2].Explain(RealTimeTest.Drift));
    }

    [Fact]
    public void Drift_compares_like_depths_however_many_cycles_lie_between()
    {
        var shallow = Enumerable.Range(2, 100).Select(cycle => Casts.Smooth(1) with { Key = Casts.Smooth(cycle).Key })
            .Select(cast => cast with { Pres = cast.Pres[..10], Temp = cast.Temp[..10], Psal = cast.Psal[..10] });
        var last = Casts.Smooth(2, saltier: 0.7f) with { Key = Casts.Smooth(200).Key };

        var results = RealTimeQc.Run([Casts.Smooth(1), .. shallow, last]);

        Assert.Equal(0, results[1].Run & Drift);
        Assert.Equal(Drift, results[^1].Failed);
    }

    [Fact]
    public void Drift_and_frozen_profiles_are_sought_only_between_like_directions()
    {
        var first = Casts.Smooth(1);
        Profile Copy(int cycle) => first with { Key = first.Key with { Cycle = cycle } };

        var results = RealTimeQc.Run([first, Casts.Descending(Copy(2)), Casts.Descending(Casts.Smooth(3, saltier: 0.7f)), Copy(3)]);

        Assert.Equal(0, results[1].Run & (Drift | Frozen));
        Assert.Equal([0, 0, Drift, Frozen], results.Select(result => result.Failed));
    }

    [Theory]
    [InlineData(new[] { 10, 8.01f, 6.02f }, true)]
    [InlineData(new[] { 10.002f, 8.01f, 6.02f }, false)]
    [InlineData(new[] { 10, 8.01f, 6.06f }, false)]
    public void A_near_copy_is_frozen_within_the_limits(float[] temp, bool isFrozen)
    {
        var first = Casts.With([10, 60, 110], [10, 8, 6], [34, 34.5f, 35]);
        var second = first with { Key = Casts.Smooth(2).Key, Pres = [20, 70, 120], Temp = temp };

        Assert.Equal(isFrozen ? Frozen : 0, RealTimeQc.Run([first, second])[1].Failed);
    }

    [Theory]
    [InlineData(new float[] { 34, 34.5f, 35 }, "444")]
    [InlineData(new[] { float.NaN, float.NaN, float.NaN }, "999")]
    public void An_exact_copy_has_all_its_values_flagged(float[] psal, string psalFlags)
    {
        var first = Casts.With([10, float.NaN, 110], [10, 8, 6], psal);

        var result = RealTimeQc.Run([first, first with { Key = Casts.Smooth(2).Key }])[1];

        var flags = result.FlagsOf(RealTimeTests.Binding);
        Assert.Equal(["494", "444", psalFlags], [Casts.Text(flags.Pres), Casts.Text(flags.Temp), Casts.Text(flags.Psal)]);
        Assert.Equal("every 50-dbar mean equals that of cycle 1", result.Explain(RealTimeTest.FrozenProfile));
    }

    [Fact]
    public void Cycles_numbered_by_time_do_not_look_back_on_true_ones()
    {
        var first = Casts.Smooth(1);
        Profile Copy(int cycle) => first with { Key = first.Key with { Cycle = cycle } };

        Assert.Equal([0, 0, Frozen], RealTimeQc.Run([first, Copy(2020010100), Copy(2020011100)]).Select(result => result.Failed));
    }
}

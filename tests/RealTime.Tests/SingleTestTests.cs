using ArgoQc.Argo.Profiles;
using ArgoQc.TestSupport;

namespace ArgoQc.RealTime.Tests;

/// <summary>Each test that needs no history by itself, with a short series beside the flags that the manual's rule gives.</summary>
public sealed class SingleTestTests
{
    private const float Gap = float.NaN;

    [Theory]
    [InlineData("1996-12-31", '4')]
    [InlineData("1997-01-01", '1')]
    [InlineData("2150-01-01", '4')]
    [InlineData(null, '9')]
    public void Date(string? day, char flag)
    {
        var cast = Casts.Smooth(1) with { Time = day is null ? null : DateTime.Parse(day) };

        Assert.Equal((Flag)flag, Casts.Run(RealTimeTest.Date, cast).TimeFlag);
    }

    [Theory]
    [InlineData(90.0, -180.0, '1', "")]
    [InlineData(-95.0, 10.0, '4', "position 95°S 10°E is not on the globe")]
    [InlineData(1.0, -180.5, '4', "position 1°N 180.5°W is not on the globe")]
    [InlineData(null, 10.0, '9', "")]
    public void Location(double? latitude, double? longitude, char flag, string explanation)
    {
        var result = Casts.Run(RealTimeTest.Location, Casts.Smooth(1) with { Latitude = latitude, Longitude = longitude });

        Assert.Equal(((Flag)flag, explanation), (result.PositionFlag, result.Explain(RealTimeTest.Location)));
    }

    [Theory]
    [InlineData(30.0, 160.0, "11113")] // North Pacific
    [InlineData(43.0, 34.0, "11333")] // Black Sea
    [InlineData(55.0, 3.0, "13333")] // North Sea
    [InlineData(null, null, "11113")]
    public void Deepest_pressure(double? latitude, double? longitude, string flags)
    {
        var cast = Casts.With([50, 2000, 4000, 6050, 7000], [5, 4, 3, 2, 1]) with { Latitude = latitude, Longitude = longitude };

        Assert.Equal(flags, Casts.Text(Casts.Run(RealTimeTest.DeepestPressure, cast).Flags.Temp));
    }

    [Fact]
    public void Global_range_includes_its_ends()
    {
        Assert.Equal("41914", Casts.Text(Casts.Run(RealTimeTest.GlobalRange, Casts.With(temp: [-2.6f, -2.5f, Gap, 40, 40.1f])).Flags.Temp));
        Assert.Equal("4331", Casts.Text(Casts.Run(RealTimeTest.GlobalRange, Casts.With([-5.1f, -5, -2.4f, -2.3f])).Flags.Pres));
    }

    [Theory]
    [InlineData(20, 38, "441")] // Red Sea
    [InlineData(36, 18, "411")] // Ionian Sea
    [InlineData(40.2, 25.2, "411")] // northern Aegean
    [InlineData(40.8, 28, "111")] // Sea of Marmara
    [InlineData(42, 30, "111")] // Black Sea
    [InlineData(41.2, 38, "111")]
    [InlineData(44, -2, "111")] // Bay of Biscay
    [InlineData(36, -7, "111")] // Gulf of Cadiz
    [InlineData(12, 44, "111")] // Gulf of Aden
    [InlineData(13.5, 48, "111")]
    public void Regional_range(double latitude, double longitude, string flags)
    {
        var cast = Casts.With(temp: [9, 15, 22]) with { Latitude = latitude, Longitude = longitude };

        Assert.Equal(flags, Casts.Text(Casts.Run(RealTimeTest.RegionalRange, cast).Flags.Temp));
    }

    [Theory]
    [InlineData(new float[] { 10, 20, 20, 30, 11, 50 }, "111111")]
    [InlineData(new float[] { 10, 500, 30, 40, 50, 30, Gap, 70 }, "14111491")]
    [InlineData(new float[0], "")]
    public void Pressure_order(float[] pres, string flags) =>
        Assert.Equal(flags, Casts.Text(Casts.Run(RealTimeTest.PressureOrder, Casts.With(pres)).Flags.Pres));

    [Theory]
    [InlineData(499, new float[] { 10, 15.9f, 10, 10 }, "1111")]
    [InlineData(499, new float[] { 10, 16.1f, 10, 10 }, "1411")]
    [InlineData(499, new float[] { 10, 16.1f, Gap, 10 }, "1191")]
    [InlineData(500, new float[] { 10, 7.9f, 10, 10 }, "1411")]
    [InlineData(500, new float[] { 30, 20, 5, 30 }, "1141")]
    public void Spike(float pres, float[] temp, string flags) =>
        Assert.Equal(flags, Casts.Text(Casts.Run(RealTimeTest.Spike, Casts.With([pres, pres, pres, pres], temp)).Flags.Temp));

    [Theory]
    [InlineData(new float[] { 10, 20, 30, 40, 50 }, new float[] { 30, 35, 29, 29, 30 }, "34433")]
    [InlineData(new float[] { 10, 20, 30, 40, 50 }, new float[] { 30, 35, Gap, 29, 30 }, "11911")]
    [InlineData(new float[] { 10, 20, 90, 100, 110 }, new float[] { 30, 35, 29, 29, 30 }, "11111")]
    [InlineData(new float[] { 10, 20, 90, 160, 230 }, new float[] { 30, 35, 29, 29, 30 }, "34433")]
    public void Rollover(float[] pres, float[] psal, string flags) =>
        Assert.Equal(flags, Casts.Text(Casts.Run(RealTimeTest.Rollover, Casts.With(pres, psal: psal)).Flags.Psal));

    [Theory]
    [InlineData(new float[] { 3, Gap, 3 }, "494")]
    [InlineData(new float[] { 3, 3, 3.001f }, "111")]
    [InlineData(new float[] { 3, Gap }, "19")]
    public void Stuck_value(float[] temp, string flags) =>
        Assert.Equal(flags, Casts.Text(Casts.Run(RealTimeTest.StuckValue, Casts.With(temp: temp)).Flags.Temp));

    // Here 0.01 of salinity is 0.0078 kg/m³.
    [Theory]
    [InlineData(34.965f, "1191")]
    [InlineData(34.955f, "1494")]
    public void Density_inversion(float deepest, string flags) => Assert.Equal(
        flags, Casts.Text(Casts.Run(RealTimeTest.DensityInversion, Casts.With(null, [5, 5, Gap, 5], [35, 35, 20, deepest])).Flags.Temp));

    [Theory]
    [InlineData("Near-surface sampling: averaged, unpumped []", false)]
    [InlineData("Near-surface sampling: discrete, pumped []", true)]
    [InlineData("Secondary sampling: discrete []", true)]
    public void Only_unpumped_near_surface_profiles_are_exempt_from_13_and_14(string scheme, bool areRun)
    {
        var table = $"vertical_sampling_scheme;pres;temp;psal\n{scheme};1;20;35\n{scheme};2;21;35\n{scheme};3;22;35";
        var profile = Samples.Read(table).Reports[0].Profile;

        Assert.Equal(areRun, Casts.Run(RealTimeTest.StuckValue, profile).FlagsAnyValue);
        Assert.Equal(areRun, Casts.Run(RealTimeTest.DensityInversion, profile).FlagsAnyValue);
    }
}

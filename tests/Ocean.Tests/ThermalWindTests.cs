using System.Text.Json;
using ArgoQc.TestSupport;

namespace ArgoQc.Ocean.Tests;

public sealed class ThermalWindTests
{
    private static readonly ThermalWind Wind = new(1000);

    [Theory]
    [InlineData(1000, "cycles")]
    [InlineData(1900, "cycles")]
    [InlineData(1000, "floats")]
    public async Task Transport_between_real_profiles_is_that_of_gsw_to_a_hundredth_of_the_largest(int reference, string between)
    {
        var floats = Casts.Real().ConvertAll(casts => casts.FindAll(cast => IsUsable(cast, reference))).FindAll(casts => casts.Count > 1);
        var neighbours = between == "cycles"
            ? floats.Select(casts => (casts[0], casts[^1]))
            : floats.Zip(floats.Skip(1), (a, b) => (a[0], b[0]));
        var pairs = neighbours.Where(pair => pair.Item1.Profile.Latitude * pair.Item2.Profile.Latitude > 0).ToList();
        using var folder = new ScratchFolder();
        File.WriteAllText(
            folder["pairs.json"], JsonSerializer.Serialize(pairs.Select(pair => new[] { Plain(pair.Item1), Plain(pair.Item2) })));
        var expected = JsonSerializer.Deserialize<double[]>(
            await Peer.PythonAsync("Ocean.Tests/transport.py", folder["pairs.json"], $"{reference}")) ?? [];

        var wind = new ThermalWind(reference);
        var error = pairs.Zip(expected, (pair, theirs) => Math.Abs(wind.Transport(pair.Item1, pair.Item2) - theirs)).Max();

        var largest = expected.Max(Math.Abs);
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{pairs.Count} pairs, largest {largest:G3} kg/s, worst error {error / largest:0.000%}");
        Assert.True(expected.Length > 25);
        Assert.InRange(error / largest, 0, 0.01);
    }

    [Fact]
    public void Warm_water_lies_to_the_right_of_the_flow_in_the_north_and_to_the_left_in_the_south()
    {
        static double ColdToWarm(double latitude) => Wind.Transport(new(Casts.Report(latitude)), new(Casts.Report(latitude, warmer: 2)));

        Assert.True(ColdToWarm(30) < -1e9);
        Assert.Equal(-ColdToWarm(30), ColdToWarm(-30));
    }

    [Theory]
    [InlineData(4.9, 0, 16, "within 5° of the equator")]
    [InlineData(-30.0, 0, 16, "either side of the equator")]
    [InlineData(null, 0, 16, "has no position")]
    [InlineData(30.0, 0, 10, "ends at 900 dbar, and does not reach the reference pressure of 1000 dbar")]
    [InlineData(30.0, 1000, 5, "no level above the reference pressure")]
    [InlineData(30.0, -900, 22, "outside the range of seawater")]
    public void What_geostrophy_cannot_give_is_refused(double? latitude, float top, int levels, string cause)
    {
        var sound = new CompleteLevels(Casts.Report());
        var other = new CompleteLevels(Casts.Report(latitude, top: top, levels: levels));

        Assert.Contains(cause, Assert.Throws<DiagnosisException>(() => Wind.Transport(sound, other)).Message);
    }

    // The reference interpolates, so it needs rising pressures.
    private static bool IsUsable(CompleteLevels cast, int reference) =>
        Math.Abs(cast.Profile.Latitude ?? 0) is >= ThermalWind.LeastLatitude and <= 90
        && cast.Levels[0].Pres is >= 0 and < 30 && cast.Levels[^1].Pres >= reference && cast.Levels.All(VolumePolynomial.Covers)
        && cast.Levels.Zip(cast.Levels.Skip(1)).All(layer => layer.First.Pres < layer.Second.Pres);

    private static object Plain(CompleteLevels cast) => new
    {
        latitude = cast.Profile.Latitude,
        longitude = cast.Profile.Longitude,
        pres = cast.Levels.Select(level => level.Pres),
        psal = cast.Levels.Select(level => level.Psal),
        temp = cast.Levels.Select(level => level.Temp),
    };
}

using ArgoQc.Geography;
using ArgoQc.TestSupport;
using CsCheck;

namespace ArgoQc.Argo.Tests.Geography;

public sealed class Woa18AtlasTests
{
    private static readonly Atlas Atlas = Atlas.Woa18;

    [Fact]
    public async Task The_deep_ocean_is_what_the_netCDF_library_reads_from_the_source()
    {
        var printed = await Peer.PythonAsync("Argo.Tests/Geography/woa18.py", Checkout.Shared("reference/woa18_2deg.nc.gz"));
        var places = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Array.ConvertAll(line.Split(' '), double.Parse));

        var misses = places.Select(place =>
        {
            var profile = Atlas.At(place[0], place[1]);
            var below = Atlas.Depths.IndexOf(100 * MathF.Ceiling((float)place[2] / 100));
            var share = (place[2] - Atlas.Depths[below - 1]) / 100;
            double Between(float[] values) => double.Lerp(values[below - 1], values[below], share);
            return (Temp: Math.Abs(Between(profile.Temp) - place[3]), Psal: Math.Abs(Between(profile.Psal) - place[4]));
        }).ToList();

        Assert.Equal(1000, misses.Count);
        Assert.InRange(misses.Count(miss => miss is { Temp: < 0.05, Psal: < 0.005 }), 950, 1000);
    }

    [Theory]
    [InlineData(20, 38.6, 40.4, 40.8)] // Red Sea, from Levitus
    [InlineData(40, 134, 34, 34.1)] // Japan Sea
    [InlineData(35.8, -7.5, 35.7, 36.6)] // Gulf of Cadiz
    [InlineData(36, -3.5, 38.3, 38.6)] // Alboran Sea
    public void Each_sea_has_its_own_salinity_at_1000_m(double latitude, double longitude, float least, float most) =>
        Assert.InRange(Atlas.At(latitude, longitude).Psal[Atlas.Depths.IndexOf(1000)], least, most);

    [Fact]
    public void The_spread_is_large_in_the_Mediterranean_outflow_and_small_in_the_deep_Pacific()
    {
        var level = Atlas.Depths.IndexOf(1200);

        Assert.InRange(Atlas.At(37, -12).PsalSpread[level], 0.05, 0.5);
        Assert.InRange(Atlas.At(30, -160).PsalSpread[Atlas.Depths.IndexOf(1900)], 0.004, 0.015);
    }

    [Fact]
    public void Wherever_Levitus_has_water_at_the_surface_it_has_too_and_a_spread_with_each_value() =>
        Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180]).Sample(
            (latitude, longitude) =>
            {
                var profile = Atlas.At(latitude, longitude);
                var known = profile.Temp.Count(float.IsFinite);
                return known > 0 == float.IsFinite(Atlas.Levitus.At(latitude, longitude).Temp[0])
                    && profile.TempSpread[..known].Concat(profile.PsalSpread[..known]).All(spread => spread > 0);
            },
            seed: "0000000000a1",
            iter: 5000);
}

using ArgoQc.Geography;
using CsCheck;

namespace ArgoQc.Argo.Tests.Geography;

public sealed class AtlasTests
{
    private static readonly Atlas Atlas = Atlas.Levitus;

    [Fact]
    public async Task Centres_of_cells_give_what_the_netCDF_library_reads()
    {
        var places = await NoaaFiles.SampleAsync("atlas", "levitus_climatology.cdf");

        Assert.Contains(places, place => !double.IsNaN(place[5]));
        Assert.All(places, place =>
        {
            var profile = Atlas.At(place[0], place[1]);
            var level = (int)place[2];
            Assert.Equal(place[3], profile.Temp[level], 0.0026);
            Assert.Equal(place[4], profile.Psal[level], 0.0011);
            if (!double.IsNaN(place[5]))
            {
                Assert.Equal(place[5], profile.TempSpread[level], 0.0026);
                Assert.Equal(place[6], profile.PsalSpread[level], 0.0011);
            }
        });
    }

    [Theory]
    [InlineData(57.3, 20, 0, 6, 8)] // Baltic
    [InlineData(20, 38.6, 1000, 40.4, 40.8)] // Red Sea
    [InlineData(12.3, 46, 1500, 34.9, 35.5)] // Gulf of Aden
    [InlineData(36, -4.5, 1000, 38.3, 38.6)] // Alboran Sea, below its cells' floor
    [InlineData(43.6, 7.3, 2000, 38.3, 38.6)] // off Nice, in a dry cell
    [InlineData(35.8, -7.5, 1000, 35.7, 36.6)] // Gulf of Cadiz
    [InlineData(90, 0, 2000, 34.9, 35)]
    public void Each_sea_has_its_own_salinity(double latitude, double longitude, float depth, float least, float most) =>
        Assert.InRange(Atlas.At(latitude, longitude).Psal[Atlas.Depths.IndexOf(depth)], least, most);

    [Fact]
    public void The_two_sides_of_Panama_do_not_mix()
    {
        Assert.Equal(Atlas.At(8.5, -79.5).Psal[0], Atlas.At(8.8, -79.8).Psal[0], 0.001);
        Assert.Equal(Atlas.At(9.5, -80.5).Psal[0], Atlas.At(9.2, -80.2).Psal[0], 0.001);
    }

    [Theory]
    [InlineData(43, 34)] // Black Sea
    [InlineData(41.5, 28.8)]
    [InlineData(40.8, 27.6)] // Sea of Marmara
    [InlineData(8.5, 120.5)] // Sulu Sea
    [InlineData(23, 10)] // Sahara
    [InlineData(-90, 0)]
    [InlineData(95, 0)]
    [InlineData(0, double.NaN)]
    public void Where_it_has_no_water_nothing_is_known(double latitude, double longitude) =>
        Assert.All(Atlas.At(latitude, longitude).Psal, value => Assert.Equal(float.NaN, value));

    [Theory]
    [InlineData(-30, 180)]
    [InlineData(-30, -180)]
    [InlineData(-30, 0)]
    public void Between_cells_it_interpolates_even_across_the_ends_of_the_grid(double latitude, double longitude)
    {
        var corners =
            from north in new[] { -0.5, 0.5 }
            from east in new[] { -0.5, 0.5 }
            select Atlas.At(latitude + north, Math.IEEERemainder(longitude + east, 360)).Temp[0];

        Assert.Equal(corners.Average(), Atlas.At(latitude, longitude).Temp[0], 0.001);
    }

    [Fact]
    public void The_spread_is_larger_in_the_Gulf_Stream_than_in_the_gyre()
    {
        var level = Atlas.Depths.IndexOf(300);

        Assert.True(Atlas.At(39, -65).TempSpread[level] > 3 * Atlas.At(28, -50).TempSpread[level]);
    }

    [Fact]
    public void Anywhere_all_four_values_are_known_from_the_surface_down_to_one_depth() =>
        Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180]).Sample(
            (latitude, longitude) =>
            {
                var profile = Atlas.At(latitude, longitude);
                var known = profile.Temp.Count(float.IsFinite);
                float[][] all = [profile.Temp, profile.Psal, profile.TempSpread, profile.PsalSpread];
                return all.All(values => values[..known].All(float.IsFinite) && values[known..].All(float.IsNaN));
            },
            seed: "0000000000a1",
            iter: 5000);
}

using ArgoQc.Geography;

namespace ArgoQc.Argo.Tests.Geography;

public sealed class BathymetryTests
{
    [Fact]
    public async Task The_floor_is_never_shallower_than_the_netCDF_library_reads_nor_deeper_than_its_surroundings() =>
        Assert.All(
            await NoaaFiles.SampleAsync("floor", "etopo5.cdf"),
            place => Assert.InRange(Bathymetry.DeepestNear(place[0], place[1], 0), place[2], place[3] + Bathymetry.StepMetres));

    [Theory]
    [InlineData(11.35, 142.2, 9500, 11000)] // Challenger Deep
    [InlineData(43, 34, 2100, 2400)] // Black Sea
    [InlineData(55, 3, 100, 100)] // Dogger Bank
    [InlineData(90, 0, 4000, 4600)]
    [InlineData(0, 180, 5000, 6500)]
    public void Known_seas_have_their_depths(double latitude, double longitude, float least, float most) =>
        Assert.InRange(Bathymetry.DeepestNear(latitude, longitude, 50_000), least, most);

    [Theory]
    [InlineData(36.901, 59.222, true)] // Iran
    [InlineData(48.86, 2.35, true)] // Paris
    [InlineData(-90, 0, true)]
    [InlineData(41.1, 29.05, false)] // Bosporus
    [InlineData(61.1, 6.5, false)] // Sognefjord
    [InlineData(-78.5, 180, false)] // under the Ross Ice Shelf
    [InlineData(21.3, -157.9, false)] // Honolulu harbour
    [InlineData(95, 0, false)]
    public void Only_what_is_far_from_any_sea_is_land(double latitude, double longitude, bool isLand) =>
        Assert.Equal(isLand, Bathymetry.IsLand(latitude, longitude));
}

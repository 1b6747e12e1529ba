using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestSupport;

namespace ArgoQc.Pipeline.Tests;

public sealed class CastReplayTests
{
    [Fact]
    public async Task The_store_keeps_what_is_no_float_and_the_flags_of_a_position()
    {
        string[] names = ["whp_exchange_33RR20080204_hy1.csv", "seabird_down_and_up.cnv", "rt_position_on_land.nc"];
        var files = Array.ConvertAll(names, name => Checkout.Shared($"argo/cases/{name}"));
        await using var site = new Site();

        (await site.RunAsync(["replay", .. files])).Succeeded();

        var exported = await site.ExportAsync();
        Assert.Equal(await Fleet.CheckAsync(files), exported);
        Assert.Equal(8, exported.Split('\n').Count(row => row.Contains("not a float", StringComparison.Ordinal)));
        Assert.Contains(",POS$,,,1,4,,,,1", (await site.RunAsync("export", "--format", "coriolis")).Succeeded());
    }
}

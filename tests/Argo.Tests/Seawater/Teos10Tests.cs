using ArgoQc.Argo.Seawater;
using CsCheck;

namespace ArgoQc.Argo.Tests.Seawater;

public sealed class Teos10Tests
{
    // From gsw 3.6.16, printed by teos10.py.
    [Theory]
    [InlineData(35, 10, 0, 9.989812, 1026.954111, 1026.954111)]
    [InlineData(34.7, 2.5, 2000, 2.354694, 1027.702647, 1036.887417)]
    [InlineData(36.5, 28, 10, 27.941609, 1023.523957, 1023.565973)]
    [InlineData(34.68, 0.8, 5500, 0.329433, 1027.830612, 1052.406160)]
    [InlineData(33.9, -1.8, 60, -1.796925, 1027.289398, 1027.578941)]
    [InlineData(38.5, 13.1, 1800, 12.739474, 1029.143936, 1036.946517)]
    [InlineData(40.6, 21.6, 1500, 21.101058, 1028.680834, 1034.974742)]
    [InlineData(7, 5, 80, 5.244261, 1005.531669, 1005.919691)]
    [InlineData(22.3, 9, 400, 9.158851, 1017.198830, 1019.040319)]
    [InlineData(31, 31, 3, 31.191286, 1018.390280, 1018.402876)]
    public void Values_match_gsw(double psal, double temp, double pres, double conservativeTemp, double atSurface, double inSitu)
    {
        var ours = Teos10.ConservativeTemperature(psal, temp, pres);

        Assert.Equal(conservativeTemp, ours, 2e-4);
        Assert.Equal(atSurface, Teos10.Density(psal, ours, 0), 5e-5);
        Assert.Equal(inSitu, Teos10.Density(psal, ours, pres), 5e-5);
        Assert.Equal(inSitu, Teos10.Density(psal, conservativeTemp, pres), 1e-6);
    }

    [Fact]
    public void A_column_of_any_length_gives_what_its_levels_give_alone() =>
        Gen.Select(Gen.Float[30, 38], Gen.Float[-2, 25], Gen.Float[0, 6000]).Array[0, 70].Sample(
            levels =>
            {
                float[] psal = [.. levels.Select(l => l.Item1)], temp = [.. levels.Select(l => l.Item2)];
                float[] pres = [.. levels.Select(l => l.Item3)];
                var conservative = Teos10.ConservativeTemperature(psal, temp, pres);
                var density = Teos10.DensityAnomaly(psal, conservative, pres);
                for (var i = 0; i < levels.Length; i++)
                {
                    Assert.Equal((float)Teos10.ConservativeTemperature(psal[i], temp[i], pres[i]), conservative[i]);
                    Assert.Equal((float)(Teos10.Density(psal[i], conservative[i], pres[i]) - 1000), density[i]);
                }
            },
            seed: "0000000000a1",
            threads: 1);

    [Fact]
    public void A_missing_value_gives_no_density()
    {
        Assert.True(double.IsNaN(Teos10.Density(double.NaN, 10, 0)));
        Assert.True(double.IsNaN(Teos10.Density(35, double.NaN, 0)));
    }
}

using ArgoQc.Argo.Seawater;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class ConductivityTests
{
    // The scale's definition: salinity 35 at the surface and 15 °C of IPTS-68 has 42.914 mS/cm.
    private const string Standard = "0,14.996401";

    [Fact]
    public async Task Salinity_is_that_of_gsw_from_fresh_water_to_the_trenches()
    {
        var printed = await Peer.PythonAsync("Formats.Tests/Reading/conductivity.py");

        var waters = printed.Trim().Split('\n').Select(line => Array.ConvertAll(line.Split(' '), double.Parse)).ToList();

        Assert.Equal(200, waters.Count);
        Assert.All(waters, water => Assert.Equal(water[3], Pss78.FromConductivity(water[2], water[1], water[0]), tolerance: 1e-8));
    }

    [Theory]
    [InlineData($"p,t,Conductivity (S/m)\n{Standard},4.2914")]
    [InlineData($"p,t,cond_mS_cm\n{Standard},42.914")]
    [InlineData($"p,t,Conductivity\n{Standard},42.914")]
    [InlineData($"p,t,Conductivity [µS/cm]\n{Standard},42914")]
    [InlineData($"p,t,Conductivity (MicroSiemens per Centimeter)\n{Standard},42914")]
    [InlineData($"p,t,CNDC\ndbar,C,mhos/m\n{Standard},4.2914")]
    [InlineData($"p,t,c0S/m,c1S/m\n{Standard},4.2914,4")]
    [InlineData($"p,t,conductivity ratio\n{Standard},1")]
    [InlineData("Depth (m),t068C,c0mS/cm\n0,15,42.914")]
    [InlineData("""[{"pres":0,"temp":14.996401,"cndc (S/m)":4.2914}]""")]
    [InlineData("# name 0 = prDM: Pressure [db]\n# name 1 = t068C: Temperature [ITS-68, deg C]\n"
        + "# name 2 = c1S/m: Conductivity, 2 [S/m]\n# name 3 = c0uS/cm: Conductivity [uS/cm]\n*END*\n0 15 4 42914")]
    public void Every_unit_and_form_gives_standard_seawater(string text)
    {
        var content = Samples.Read(text);

        Assert.Equal(35, content.Reports[0].Profile.Psal[0], tolerance: 1e-4);
        Assert.Single(content.Warnings, warning => warning.Contains("by PSS-78", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("points")]
    [InlineData("matrix")]
    public async Task NetCdf_gives_the_salinity_that_gsw_started_from_and_can_be_flagged(string layout)
    {
        using var folder = new ScratchFolder();
        await Peer.PythonAsync("Formats.Tests/Reading/conductivity.py", layout, folder["a.nc"]);
        var file = File.ReadAllBytes(folder["a.nc"]);

        foreach (var content in (byte[][])[file, FuzzTests.Flagged(file) ?? []])
        {
            var psal = Assert.Single(ProfileReader.Read("a.nc", content).Reports).Profile.Psal;
            Assert.Equal([35, 34.5f, float.NaN], psal.Select(value => MathF.Round(value, 4)));
        }
    }

    [Theory]
    [InlineData("Conductivity", "has no unit")]
    [InlineData("Conductivity (counts)", "unknown unit")]
    public void A_unit_in_doubt_is_not_guessed(string heading, string cause)
    {
        var table = $"p,t,{heading}\n{Standard},4.2914";
        var options = new ReadOptions { Units = new Dictionary<string, string> { ["cndc"] = "S/m" } };

        var content = Samples.Read(table);

        Assert.Equal([float.NaN], content.Reports[0].Profile.Psal);
        Assert.Matches($"{cause}.*--unit cndc=", Assert.Single(content.Warnings));
        Assert.Equal(35, Samples.Read(table, options).Reports[0].Profile.Psal[0], tolerance: 1e-4);
    }

    [Fact]
    public void A_files_own_salinity_comes_first_unless_the_conductivity_is_named()
    {
        const string Table = $"p,t,c0S/m,s\n{Standard},4.2914,30";
        var options = new ReadOptions { Columns = new Dictionary<string, string> { ["cndc"] = "c0S/m" } };

        Assert.Equal([30], Samples.Read(Table).Reports[0].Profile.Psal);
        Assert.Equal(35, Samples.Read(Table, options).Reports[0].Profile.Psal[0], tolerance: 1e-4);
    }
}

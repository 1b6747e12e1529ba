using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>The inputs in <c>argo/cases</c>, against the results that its README gives from netCDF4, pandas and gsw.</summary>
public sealed class CaseFileTests
{
    private const string Place11 = "2017-12-05T04:00:22 36.901 159.222";
    private const string Place12 = "2017-12-08T03:20:09 36.794 159.361";
    private const string Levels11 = "84: 4.7 19.235 34.487 to 1980.8 1.977 34.588";
    private const string Levels12 = "85: 4.5 18.745 34.478 to 1997.5 1.93 34.593";
    private const string Cycle11 = $"2901780 11A0 {Place11} {Levels11}";
    private const string Cycle12 = $"2901780 12A0 {Place12} {Levels12}";

    [Theory]
    [InlineData("unit_decibar_10000_pascals.csv", Cycle11)]
    [InlineData("unit_dmnless.csv", Cycle11)]
    [InlineData("unit_its68_deg_c.csv", $"2901780 11A0 {Place11} 84: 4.7 19.2304 34.487 to 1980.8 1.9765 34.588")]
    [InlineData("table_time_iso8601_milliseconds.csv", Cycle11)]
    [InlineData("odv_spreadsheet.txt", Cycle11, Cycle12)]
    [InlineData("points_temp_kelvin.nc", Cycle11)]
    [InlineData("points_time_year_one.nc", Cycle11)]
    [InlineData("points_time_zone_unsigned.nc", Cycle11)]
    [InlineData("points_interleaved.nc", Cycle11,
        "5900865 11A0 2017-12-05T04:00:22 -11.803 115.676 71: 10.2 28.418 34.572 to 1980.2 2.524 34.728")]
    [InlineData("whp_exchange_ct1.csv", $"ZZ9920171205 11A1 2017-12-05T04:00:00 36.901 159.222 {Levels11}, no float")]
    [InlineData("glider_og1_two_profiles.nc", $"2901780 1D0 {Place11} {Levels11}, no float",
        "2901780 2A0 2017-12-05T05:24:22 36.8926 159.2304 85: 1997.5 1.93 34.593 to 4.5 18.745 34.478, no float")]
    [InlineData("whp_exchange_33RR20080204_hy1.csv",
        "33RR20080204 1A2 2008-02-05T22:07:00 -33.2152 28.0528 36: 9.2 26.2013 35.3126 to 165.3 11.2789 34.9939, no float",
        "33RR20080204 2A1 2008-02-06T01:58:00 -33.2639 28.0498 15: 4.3 26.8862 35.2211 to 826.3 5.7559 34.5859, no float",
        "33RR20080204 2A3 2008-02-06T12:51:00 -33.2276 28.0722 12: 7.9 27.3139 35.2585 to 373.3 8.0987 34.6674, no float",
        "33RR20080204 3A2 2008-02-06T05:48:00 -33.2871 28.0617 17: 4.5 27.1648 35.2793 to 950.4 4.6241 34.5337, no float",
        "33RR20080204 4A1 2008-02-06T16:41:00 -33.2868 28.1169 22: 9.5 27.2462 35.2987 to 1529.3 2.822 34.7219, no float",
        "33RR20080204 5A2 2008-02-06T21:27:00 -33.321 28.1253 21: 7.3 27.2106 35.3178 to 1285.5 3.1576 34.6778, no float")]
    public void These_are_read_without_a_warning(string file, params string[] profiles)
    {
        var content = Read(file);

        Assert.Equal(profiles, content.Reports.Select(Describe));
        Assert.Empty(content.Warnings);
    }

    [Theory]
    [InlineData("easyoneargo_5900865_011_EasyTS.csv", "only adjusted values",
        "5900865 11A0 2005-12-06T07:18:17 -11.803 115.676 71: 9.7 28.418 34.572 to 1979.7 2.524 34.728")]
    [InlineData("points_pandas.parquet", "argopy's standard mode", Cycle11, Cycle12)]
    [InlineData("copernicus_deph_no_pres.nc", "gives depth",
        $"2901780 2017120504A0 {Place11} 84: 4.71 19.235 34.487 to 1981.06 1.977 34.588",
        $"2901780 2017120803A0 {Place12} 85: 4.51 18.745 34.478 to 1997.76 1.93 34.593")]
    public void These_are_read_with_a_warning(string file, string warning, params string[] profiles)
    {
        var content = Read(file);

        Assert.Equal(profiles, content.Reports.Select(Describe));
        Assert.Contains(warning, content.Warnings[0]);
    }

    [Theory]
    [InlineData("seabird_km1312_downcast.cnv", 0,
        "18D0 2013-07-12T12:59:29 39.2705 -150.1057 199: 2 19.7178 33.4538 to 200 10.3319 34.0235, no float")]
    [InlineData("seabird_depth_only.cnv", 1, $"0D0 {Place11} 84: 4.7 19.235 34.487 to 1981.06 1.977 34.588, no float")]
    [InlineData("seabird_down_and_up.cnv", 0,
        $"0D0 {Place11} {Levels11}, no float", $"0A0 {Place11} 84: 1976.9 1.973 34.589 to 4.3 19.445 34.507, no float")]
    public void SeaBird_files_give_a_profile_for_each_direction(string file, int warnings, params string[] profiles)
    {
        var content = Read(file);

        Assert.Equal(profiles, content.Reports.Select(report => Describe(report).Split(' ', 2)[1]));
        Assert.Equal(warnings, content.Warnings.Count);
    }

    [Fact]
    public void SeaBirds_bad_flag_is_a_missing_value()
    {
        var down = Read("seabird_down_and_up.cnv").Reports[0].Profile;

        Assert.Equal([20], down.Psal.Index().Where(level => float.IsNaN(level.Item)).Select(level => level.Index));
        Assert.Equal([40], down.Temp.Index().Where(level => float.IsNaN(level.Item)).Select(level => level.Index));
    }

    private static FileContent Read(string file) => ProfileReader.Read(file, File.ReadAllBytes(Checkout.Shared($"argo/cases/{file}")));

    internal static string Describe(ProfileReport report)
    {
        var profile = report.Profile;
        var key = profile.Key;
        string Level(Index level) => $"{profile.Pres[level]:0.##} {profile.Temp[level]:0.####} {profile.Psal[level]:0.####}";

        return $"{key.Platform} {key.Cycle}{key.DirectionCode}{key.Number} {profile.Time:s} {profile.Latitude} {profile.Longitude} "
            + $"{profile.Levels}: {Level(0)} to {Level(^1)}{(profile.IsFloat ? "" : ", no float")}";
    }
}

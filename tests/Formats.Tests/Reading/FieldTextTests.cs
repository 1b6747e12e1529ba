using System.Text;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>The text files in <c>argo/field</c>, against their own text and the results that its README gives.</summary>
public sealed class FieldTextTests
{
    private const string Place = "2019-03-03T22:10:00 -11.8 115.68";
    private const string Disagree = "its times disagree";

    [Theory]
    [InlineData("seabird_stray_header_line.cnv", $"{Place} 60: 2 28.418 34.572 to 61")]
    [InlineData("seabird_headings_after_end.cnv", $"{Place} 60: 2 28.418 34.572 to 61")]
    [InlineData("seabird_latitude_no_colon.cnv", $"{Place} 60: 2 28.418 34.572 to 61")]
    [InlineData("seabird_bottles.btl", $"{Place} 7: 1000 5.0473 34.615 to 10 28.418 34.572")]
    [InlineData("seabird_conductivity_only.cnv", $"{Place} 60: 2 28.418 34.572 to 61", "worked out from 'c0S/m'")]
    [InlineData("seabird_operator_year_typo.cnv", "2021-01-13T13:46:18   60:", "is a local time", Disagree)]
    [InlineData("seabird_upload_time.cnv", "2016-08-10T00:58:46   60:", Disagree)]
    [InlineData("seabird_date_and_zone.cnv", "2017-02-23T17:15:55   60:", "'Time = 1845 NZST'", Disagree)]
    [InlineData("castaway_export.csv", $"{Place} 60: 0.15 26.7554 34.3814 to 17.85 26.0392 34.6918")]
    [InlineData("rbr_ruskin_data.txt", "2019-03-03T22:10:00   200: 0.5 28.4173 34.5745 to 50 26.2986 34.5559", "from level to level")]
    [InlineData("odv_emodnet_headings.txt", $"{Place} 12: 10.06 28.418 34.572 to 201.33 14.366 34.533", "gives depth")]
    [InlineData("odv_sdn_local_names.txt", $"{Place} 12: 10.06 28.418 34.572 to 201.33 14.366 34.533", "gives depth")]
    [InlineData("itp_grd.dat", "2016-10-01T12:00:00 77.884 -145.0856 100: 10 -1.5 27.5 to 208 -1.312 33.264")]
    [InlineData("table_te90_heading.csv", $"{Place} 40: 2 28.418 34.572 to 41 26.7 34.384")]
    [InlineData("table_ctd_suffix.txt", $"{Place} 40: 2 28.418 34.572 to 41 26.7 34.384")]
    [InlineData("table_nmea_position.txt", $"{Place} 40: 2 28.418 34.572 to 41 26.7 34.384")]
    public void Each_gives_its_cast_and_no_float(string file, string cast, params string[] warnings)
    {
        var content = Read(file);

        var report = Assert.Single(content.Reports);
        Assert.Contains($"{report.Key.DirectionCode}0 {cast}", CaseFileTests.Describe(report));
        Assert.False(report.Profile.IsFloat);
        Assert.Equal(warnings.Length, content.Warnings.Count);
        Assert.All(warnings.Zip(content.Warnings), pair => Assert.Contains(pair.First, pair.Second));
    }

    [Fact]
    public void A_moored_record_is_refused_as_such() => Assert.Equal(
        "a Sea-Bird file with a moored record, which is no profile: it stays near 50 dbar for 83 hours",
        Samples.Refusal(Bytes("seabird_moored.cnv")));

    [Fact]
    public void The_World_Ocean_Database_gives_each_cast_its_own_place()
    {
        var content = Read("wod_native.csv");

        Assert.Collection(
            content.Reports.Select(CaseFileTests.Describe),
            first => Assert.StartsWith("29-1103 7674844A0 1990-02-10T08:27:00 40.94 2.6467 30: 3.02 13.465 38.126 to", first),
            second => Assert.Matches("^32-9643 3314715A0 1990-02-10T08:46:12 .* -49.6177 30: 0 27.091 36.305 to", second));
        Assert.Contains("gives depth", Assert.Single(content.Warnings));
    }

    [Fact]
    public void Its_casts_may_each_have_other_variables()
    {
        var content = Samples.Read(VendorSamples.Wod);

        Assert.Equal(
            [
                "US-1 11A0 1990-02-10T08:30:00 40 2 2: 5 13 NaN to 10 NaN NaN, no float",
                "1900001 2010030400A0 2010-03-04T00:00:00 -1 -2 1: 7 25 36 to 7 25 36",
            ],
            content.Reports.Select(CaseFileTests.Describe));
        Assert.Contains("1 casts have neither temperature nor salinity, and are left out", content.Warnings);
    }

    [Fact]
    public void A_cast_that_is_cut_off_is_warned_of()
    {
        var cut = VendorSamples.Wod[..VendorSamples.Wod.IndexOf("END OF", StringComparison.Ordinal)];

        Assert.Contains("may be cut off", Assert.Single(Samples.Read(cut).Warnings));
    }

    [Theory]
    [InlineData(VendorSamples.Wod, ",", ";")]
    [InlineData(VendorSamples.Wod, ",", "\t")]
    [InlineData(VendorSamples.Itp, "  ", "\t")]
    [InlineData(SeaBirdTests.Bottles, "\n", "\r")]
    public void Other_separators_encodings_and_line_ends_change_nothing(string text, string separator, string other)
    {
        var changed = text.Replace(separator, other, StringComparison.Ordinal).Replace("\n", "\r\n", StringComparison.Ordinal);

        var content = ProfileReader.Read("cast.csv", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(changed)]);

        Assert.Equal(Samples.Read(text).Reports.Select(CaseFileTests.Describe), content.Reports.Select(CaseFileTests.Describe));
    }

    [Theory]
    [InlineData(VendorSamples.Wod, "         2,")]
    [InlineData(VendorSamples.Itp, "2016  275.50008")]
    [InlineData(SeaBirdTests.Bottles, "      2    Feb")]
    public void A_cast_past_the_limit_is_refused(string text, string startOfLevel)
    {
        var level = text.Split('\n').First(line => line.StartsWith(startOfLevel, StringComparison.Ordinal));
        var many = string.Join('\n', Enumerable.Repeat(level, Limits.MaxLevelsPerProfile));

        Assert.Contains("levels in a profile", Samples.Refusal(text.Replace(level, many, StringComparison.Ordinal)));
    }

    private static byte[] Bytes(string file) => File.ReadAllBytes(Checkout.Shared($"argo/field/{file}"));

    private static FileContent Read(string file) => ProfileReader.Read(file, Bytes(file));
}

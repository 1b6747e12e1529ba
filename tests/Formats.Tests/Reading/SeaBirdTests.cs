using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class SeaBirdTests
{
    public const string Header = """
        * Sea-Bird SBE19plus Data File:
        ** Station: 4
        ** Latitude: 41 12.60 N
        ** Longitude: w70 30.00
        # name 0 = prdM: Pressure, Strain Gauge [db]
        # name 1 = potemp090C: Potential Temperature [ITS-90, deg C]
        # name 2 = t190C: Temperature, 2 [ITS-90, deg C]
        # name 3 = tv290C: Temperature [ITS-90, deg C]
        # name 4 = sal00: Salinity, Practical [PSU]
        # start_time = Feb 03 2024 04:05:06 [Instrument's time stamp, header]
        # bad_flag = -9.990e-29
        *END*

        """;

    public const string Bottles = """
        * Sea-Bird SBE 9 Data File:
        # start_time = Feb 03 2024 04:05:06 [NMEA time, header]
            Bottle        Date      Sal11      Sal00Sbeox0Mm/Kg      DepSM       PrDM      T190C      T090C
          Position        Time
              1    Feb 03 2024    30.0000    34.5000-1.2345e+02    890.000    900.000     1.0000     5.0000 (avg)
                      04:45:00                                       0.100      0.100     0.0010     0.0010 (sdev)
              2    Feb 03 2024    30.0000    35.5000    210.000      9.900     10.000     1.0000    20.0000 (avg)
                      05:15:00                                       0.100      0.100     0.0010     0.0010 (sdev)
        """;

    private const string TwoScans = $"{Header}      5.000     1.0000     2.0000     3.0000    35.0000\n"
        + "   1500.000-1.0000e+00-9.9900e-29-1.5000e+00    34.0000\n";

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("windows-1252", "\r")]
    public void The_header_gives_the_place_and_the_first_sensor(string encoding, string lineEnd)
    {
        var bytes = Assert.IsAssignableFrom<Encoding>(TextFile.FindEncoding(encoding)).GetBytes(TwoScans.ReplaceLineEndings(lineEnd));

        var profile = Assert.Single(ProfileReader.Read("a.cnv", bytes).Reports).Profile;

        Assert.Equal([[5, 1500], [3, -1.5f], [35, 34]], new[] { profile.Pres, profile.Temp, profile.Psal });
        Assert.Equal((4, 41.21, -70.5), (profile.Key.Cycle, profile.Latitude, profile.Longitude));
        Assert.Equal(new DateTime(2024, 2, 3, 4, 5, 6), profile.Time);
    }

    [Fact]
    public void A_start_time_in_the_wrong_century_gives_way_to_the_upload_time()
    {
        var text = "* System UpLoad Time = Feb 03 2003 05:00:00\n" + TwoScans.Replace("2024", "1903", StringComparison.Ordinal);

        Assert.Equal(new DateTime(2003, 2, 3, 5, 0, 0), Samples.Read(text).Reports[0].Profile.Time);
    }

    [Theory]
    [InlineData("** Date: 2024-02-03", "04:05:06", null)]
    [InlineData("** Date: 2024-02-03\n** Time: 03:50", "04:05:06", null)]
    [InlineData("* System UpLoad Time = Mar 20 2024 10:00:00", "04:05:06", null)]
    [InlineData("* NMEA UTC (Time) = Feb 03 2024 04:06:00", "04:06:00", null)]
    [InlineData("* NMEA UTC (Time) = Feb 03 2024 12:05:06", "12:05:06", "start_time gives 2024-02-03 04:05:06")]
    [InlineData("** Date: 2023-02-03", "04:05:06", "the typed date gives 2023-02-03")]
    [InlineData("* System UpLoad Time = Feb 02 2024 10:00:00", "04:05:06", "System UpLoad Time gives 2024-02-02")]
    public void The_most_trusted_time_is_used_and_one_that_disagrees_is_named(string lines, string clock, string? rival)
    {
        var content = Samples.Read($"{lines}\n{TwoScans}");

        Assert.Equal($"2024-02-03T{clock}", $"{content.Reports[0].Profile.Time:s}");
        Assert.Equal(rival is null ? 0 : 1, content.Warnings.Count);
        Assert.All(content.Warnings, warning => Assert.Contains($"which is used, and {rival}", warning));
    }

    [Fact]
    public void Bottles_are_read_though_their_names_and_values_touch()
    {
        var profile = Assert.Single(Samples.Read(Bottles).Reports).Profile;

        Assert.Equal([[900, 10], [5, 20], [34.5f, 35.5f]], new[] { profile.Pres, profile.Temp, profile.Psal });
    }

    [Fact]
    public void What_splashes_into_the_cell_on_deck_is_left_out()
    {
        float[] onDeck = [0, 0.1f, 21, 12, 0.2f];
        var scans = onDeck.Select(psal => $"0.1 0 0 9 {psal}\n").Concat(Enumerable.Range(1, 60).Select(pres => $"{pres} 0 0 9 35\n"));

        Assert.Equal(Enumerable.Repeat(35f, 60), Samples.Read(Header + string.Concat(scans)).Reports[0].Profile.Psal);
    }

    [Fact]
    public void A_cast_that_takes_hours_is_no_moored_record()
    {
        var scans = Enumerable.Range(0, 1000).Select(scan => $"{10 * Math.Min(scan, 1000 - scan)} 0 0 9 35\n");

        Assert.Equal(2, Samples.Read($"# interval = seconds: 20\n{Header}{string.Concat(scans)}").Reports.Count);
    }

    [Fact]
    public void An_option_picks_the_second_sensor()
    {
        var options = new ReadOptions { Columns = new Dictionary<string, string> { ["temp"] = "t190C" } };

        Assert.Equal([2, float.NaN], Samples.Read(TwoScans, options).Reports[0].Profile.Temp);
    }

    [Theory]
    [InlineData(Header, "a Sea-Bird header without any scans")]
    [InlineData($"{Header}1 2 3", "line 13: it has 3 values, but the header names 5")]
    [InlineData($"{Header}1 2 3 x 5", "line 13: 'x' under 'tv290C'")]
    [InlineData($"# file_type = binary\n{Header}abc", "a binary Sea-Bird file")]
    [InlineData($"{TwoScans}{TwoScans}", "line 15: another header")]
    public void A_broken_file_gets_its_true_cause(string text, string cause) => Assert.StartsWith(cause, Samples.Refusal(text));

    [Fact]
    public void A_cast_past_the_limit_is_refused() => Assert.Contains(
        "levels in a profile", Samples.Refusal(Header + string.Concat(Enumerable.Repeat("9 1 1 1 35\n", Limits.MaxLevelsPerProfile + 1))));

    /// <summary>The temperature of a scan is the number of its stage, so each profile shows where its scans came from.</summary>
    [Fact]
    public void Whatever_the_rate_and_the_swell_the_soak_and_the_deck_are_left_out()
    {
        const int Down = 4;
        const int Up = 5;
        var random = new Random(1);
        for (var run = 0; run < 40; run++)
        {
            var hertz = random.GetItems([1, 4, 24], 1)[0];
            var swell = 0.5 * random.NextDouble();
            var soak = 5 + (15 * random.NextDouble());
            var start = run % 2 == 0 ? 2 : soak;
            var bottom = 40 + (300 * random.NextDouble());
            (double To, double Seconds)[] stages =
                [(0, 20), (soak, soak), (soak, 120), (start, soak - start), (bottom, bottom - start), (2, bottom), (0, 1), (0, 20)];
            var text = new StringBuilder(Header);
            var from = 0.0;
            var scan = 0;
            foreach (var (stage, (to, seconds)) in stages.Index())
            {
                for (var step = 0; step < seconds * hertz; step++, scan++)
                {
                    var depth = double.Lerp(from, to, step / (seconds * hertz));
                    var heave = depth > 1 ? swell * Math.Sin(scan / (1.3 * hertz)) : 0;
                    text.Append($"{depth + heave:F3} 0 0 {stage} {(depth > 0.3 ? 35 : 0)}\n");
                }

                from = to;
            }

            var content = Samples.Read(text.ToString());

            Assert.Equal([Direction.Descending, Direction.Ascending], content.Reports.Select(report => report.Key.Direction));
            var down = content.Reports[0].Profile;
            var up = content.Reports[1].Profile;
            Assert.InRange(down.Temp.Count(stage => stage == Down) / (double)hertz, bottom - start - 3, bottom - start + 1);
            Assert.InRange(down.Temp.Count(stage => stage < Down), 0, 10 * hertz);
            Assert.InRange(up.Temp.Count(stage => stage == Up) / (double)hertz, bottom - 3, bottom + 1);
            Assert.DoesNotContain(0, down.Psal.Concat(up.Psal));
            Assert.Contains("rows from the soak", Assert.Single(content.Warnings));
        }
    }
}

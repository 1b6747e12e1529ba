using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class GliderTests
{
    private const int Levels = 20;

    [Theory]
    [InlineData("glider_zero_position.nc")]
    [InlineData("glider_pressure_9999.nc")]
    public void A_record_with_fills_keeps_its_four_profiles(string name)
    {
        var profiles = Read(File.ReadAllBytes(Checkout.Shared($"argo/field/{name}"))).ConvertAll(report => report.Profile);

        Assert.Equal([200, 200, 200, 200], profiles.Select(profile => profile.Levels));
        Assert.All(profiles, profile => Assert.Equal(36.9, profile.Latitude ?? 0, tolerance: 0.01));
        Assert.DoesNotContain(9999, profiles.SelectMany(profile => profile.Pres));
    }

    [Theory]
    [InlineData("pressure", 9999)]
    [InlineData("pressure", 999.9)]
    [InlineData("pressure", -9999)]
    [InlineData("pressure", 1e35)]
    [InlineData("temperature", 99.99)]
    [InlineData("salinity", -999)]
    public void An_undeclared_fill_is_missing_and_parts_nothing(string variable, double fill)
    {
        var record = new Record();
        Array.Fill(record.Values[variable], fill, startIndex: 8, count: 4);

        var content = ProfileReader.Read("glider", record.Write());

        var first = content.Reports[0].Profile;
        Assert.Equal([Levels, Levels], content.Reports.Select(report => report.Profile.Levels));
        Assert.Equal(4, first.Pres.Concat(first.Temp).Concat(first.Psal).Count(float.IsNaN));
        Assert.StartsWith("4 values", Assert.Single(content.Warnings));
    }

    [Fact]
    public void A_pressure_of_99_among_its_like_and_a_wild_salinity_are_kept()
    {
        var record = new Record();
        record.Values["pressure"][Levels - 1] = 99;
        record.Values["salinity"][3] = 120;

        var profile = Read(record.Write())[0].Profile;

        Assert.Equal((99, 120), (profile.Pres[^1], profile.Psal[3]));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(9999)]
    [InlineData(-999)]
    public void A_fill_in_the_profile_number_loses_no_level(double fill)
    {
        var record = new Record();
        Array.Fill(record.Values["profile_index"], fill, startIndex: 8, count: 4);

        Assert.Equal([(1, Levels), (2, Levels)], Read(record.Write()).Select(report => (report.Key.Cycle, report.Profile.Levels)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(69696969)]
    public void A_position_without_a_fix_is_missing(double fill)
    {
        var record = new Record();
        foreach (var degrees in new[] { record.Values["latitude"], record.Values["longitude"] })
        {
            Array.Fill(degrees, fill, startIndex: 0, count: 3);
            Array.Fill(degrees, fill, startIndex: Levels, count: Levels);
        }

        Assert.Equal([40, null], Read(record.Write()).Select(report => report.Profile.Latitude));
    }

    [Theory]
    [InlineData("deployment_name")]
    [InlineData("deployment_code")]
    [InlineData("trajectory")]
    [InlineData("id")]
    public void Two_missions_of_one_glider_have_their_own_keys(string attribute)
    {
        string Platform(string mission) => Read(new Record().Write(new("wmo_id", "6801999"), new(attribute, mission)))[0].Key.Platform;

        Assert.Equal(("6801999-spring", "6801999-autumn"), (Platform("spring"), Platform("autumn")));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("0000000")]
    [InlineData("9999999")]
    [InlineData("-999")]
    [InlineData("1234567")]
    [InlineData("Unknown")]
    [InlineData("not assigned")]
    [InlineData("TBD")]
    [InlineData(" ")]
    public void Two_gliders_with_a_placeholder_have_their_own_keys(string placeholder)
    {
        ProfileKey Key(double latitude)
        {
            var record = new Record { Trajectory = 1 };
            Array.Fill(record.Values["latitude"], latitude);
            return Read(record.Write(new NetCdfAttribute("wmo_id", placeholder)))[0].Key;
        }

        Assert.NotEqual(Key(latitude: 40), Key(latitude: 50));
    }

    [Fact]
    public void Every_profile_of_two_missions_is_kept()
    {
        using var stream = FloatStream.Open(
            [Checkout.Shared("argo/field/glider_two_missions")],
            problem => Assert.Fail($"{problem}"),
            cancellation: TestContext.Current.CancellationToken);

        Assert.Equal([("6801999-g1-a", 4), ("6801999-g1-b", 4)], stream.Floats().Select(one => (one.Platform, one.Reports.Count)));
    }

    [Fact]
    public void A_Seagliders_dive_is_its_cycle() => Assert.Equal(
        [new("SG542", 304, Direction.Descending, 0), new ProfileKey("SG542", 304, Direction.Ascending, 0)],
        Read(File.ReadAllBytes(Checkout.Shared("argo/field/seaglider_dive.nc"))).Select(report => report.Key));

    [Fact]
    public void A_Seagliders_mission_is_part_of_its_platform_and_its_file_survives_mutation()
    {
        var file = Dive(new Record { Trajectory = 7 });

        Assert.Equal(["SG042-2-Faroes 7D", "SG042-2-Faroes 7"], Read(file).Select(one => $"{one.Key.Platform} {one.Key.CycleName()}"));
        FuzzTests.Fuzz([file], seed: 11, content => FuzzTests.Flagged(content));
    }

    [Fact]
    public void A_Seaglider_whose_trajectory_has_a_name_goes_by_that()
    {
        var record = new Record { Deployment = "sg542_20190303" };

        Assert.Equal("sg542_20190303", Read(record.Write(new NetCdfAttribute("platform_id", "sg542")))[0].Key.Platform);
    }

    [Fact]
    public void A_CTD_with_its_own_clock_is_read_by_its_own_pressure()
    {
        var record = new Record { Trajectory = 7 };
        record.Values["ctd_pressure"] = record.Values["pressure"];
        record.Values["pressure"] = [1, 50, 1];

        Assert.Equal([Levels, Levels], Read(Dive(record)).Select(report => report.Profile.Levels));
    }

    private static List<ProfileReport> Read(byte[] file) => [.. ProfileReader.Read("glider", file).Reports];

    private static byte[] Dive(Record record)
    {
        static NetCdfAttribute Number(string name, int value) => new(name, NetCdfType.Int, NetCdfType.Int.Encode(value));

        record.Values.Remove("profile_index");
        return record.Write(
            Number("glider", 42), Number("mission", 2), Number("dive_number", 7), new("project", "Faroes"), new("id", "p0420007"));
    }

    /// <summary>A dive to 96 dbar and a climb, which a test may spoil before it writes them.</summary>
    private sealed class Record
    {
        public Dictionary<string, double[]> Values { get; } = new()
        {
            ["time"] = Samples(row => row),
            ["latitude"] = Samples(_ => 40),
            ["longitude"] = Samples(_ => -70),
            ["pressure"] = Samples(row => 1 + (5 * Math.Min(row, (2 * Levels) - 1 - row))),
            ["temperature"] = Samples(_ => 12),
            ["salinity"] = Samples(_ => 35),
            ["profile_index"] = Samples(row => 1 + (row / Levels)),
        };

        public int? Trajectory { get; init; }

        public string? Deployment { get; init; }

        public byte[] Write(params NetCdfAttribute[] attributes)
        {
            var builder = new DatasetBuilder();
            foreach (var (name, values) in Values)
            {
                NetCdfAttribute[] units = name == "time" ? [new("units", "minutes since 2020-01-01")] : [];
                builder.AddNumbers(name, name, NetCdfType.Double, [new($"samples{values.Length}", values.Length)], values, -1, units);
            }

            if (Trajectory is { } number)
            {
                builder.AddNumbers("trajectory", "", NetCdfType.Int, [new("trajectory", 1)], [number], fill: -1);
            }

            if (Deployment is not null)
            {
                builder.AddText("trajectory", "", [DatasetBuilder.Characters(32)], [Deployment]);
            }

            return ClassicWriter.Write(builder.Build([new("source", "glider"), .. attributes]));
        }

        private static double[] Samples(Func<int, double> ofRow) => [.. Enumerable.Range(0, 2 * Levels).Select(ofRow)];
    }
}

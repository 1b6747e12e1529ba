using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>EN4 and CORA, which hold every kind of platform in Argo's matrix.</summary>
public sealed class NetCdfArchiveTests
{
    private const double None = double.NaN;

    // What gsw.p_from_z gives for 1000 m at 30 degrees north, in dbar.
    private const double PresAt1000 = 1009.3;

    private static readonly Dimension Levels = new("N_LEVELS", 3);

    [Fact]
    public void Real_EN4_profiles_are_read_with_their_salinity_and_flags()
    {
        var reports = Read(File.ReadAllBytes(Checkout.Shared("argo/field/en4_profiles.nc")));

        var first = reports[0].Profile;
        Assert.Equal([("4901405", 396), ("1900979", 72)], reports.Select(report => (report.Key.Platform, report.Profile.Levels)));
        Assert.Equal(("2010-01-01T23:32:13", 57.543, -58.427), ($"{first.Time:s}", first.Latitude, first.Longitude));
        Assert.Equal((2.485f, 34.3659f, true), (first.Temp[0], first.Psal[0], first.IsFloat));
        Assert.Equal(4.2, first.Pres[0], tolerance: 0.01);
        Assert.Equal((Flag.Bad, Flag.Bad), (reports[0].Flags?.Temp[1], reports[0].Flags?.Psal[1]));
    }

    [Theory]
    [InlineData("4901405", " 831", true)]
    [InlineData("13857", " 831", true)]
    [InlineData("4901405", "", true)]
    [InlineData("FITA", " 830", false)]
    [InlineData("1900123", " 401", false)]
    [InlineData("13001", " 820", false)]
    [InlineData("9900123", " 995", false)]
    [InlineData("13001", " 999", false)]
    [InlineData("13001", "", false)]
    public void The_instrument_tells_a_ship_from_a_float(string platform, string instrument, bool isFloat) =>
        Assert.Equal(isFloat, Read(En4(new Station(platform, instrument)))[0].Profile.IsFloat);

    [Fact]
    public void No_two_profiles_of_a_month_share_a_key()
    {
        Station[] stations =
        [
            new("SHIP", " 401"), new("SHIP", " 830"), new("", " 401"), new("", " 401"), new("4901405", " 831"), new("4901405", " 831"),
            new("13001", " 820", Day: None), new("13001", " 820", Day: None), new("OLD", " 810", Day: -20000), new("OLD", " 810", -20001),
        ];

        Assert.Equal(stations.Length, Read(En4(stations)).DistinctBy(report => report.Key).Count());
    }

    [Fact]
    public void What_EN4_rejects_by_level_or_by_profile_is_not_clean()
    {
        var reports = Read(En4(new("FITA", " 830"), new("FITB", " 830")));
        Flag[] good = [Flag.Good, Flag.Good, Flag.Good];
        var decided = reports.ConvertAll(report =>
            new DecidedProfile(report, new Decision("model", Verdict.Good, Score: 0, Reason: "")).WithFlags(new(good, good, good)));

        var clean = decided.ConvertAll(one => CleanProfile.Of(one, reviews: []));

        Assert.Equal([20, float.NaN, 4], clean[0].Levels.Select(level => level.Temp));
        Assert.Equal(35, clean[0].Levels[0].Psal);
        Assert.Equal([float.NaN, float.NaN, float.NaN], clean[1].Levels.Select(level => level.Psal));
    }

    [Fact]
    public void A_copy_of_EN4_gains_our_flags_and_keeps_its_own()
    {
        var copy = ClassicReader.Read(FuzzTests.Flagged(En4(new Station("FITA", " 830")))).Dataset;

        Assert.Equal("141", copy["POTM_CORRECTED_QC"]?.Text());
        Assert.Equal([4, 4, 1], copy["TEMP_QC"]?.Data.ToArray());
        Assert.Equal(4, copy["PSAL_CORRECTED_ARGO_QC"]?.Data.Span[0] ?? 0);
    }

    [Fact]
    public void A_ships_casts_of_two_days_do_not_share_the_number_of_their_cruise() =>
        Assert.NotEqual(Read(Cora(day: 11736))[0].Key, Read(Cora(day: 11737))[0].Key);

    [Fact]
    public void A_seals_own_file_keeps_its_cycles()
    {
        var file = new Matrix([new("00019862", "995")], cycle: 21);
        file.AddLevels("PRES", _ => [10, 100, 1000], flags: null);

        var report = Assert.Single(Read(file.Write()));

        Assert.Equal((21, false), (report.Key.Cycle, report.Profile.IsFloat));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Depth_serves_the_profiles_without_pressure_and_takes_their_flags(bool hasPres)
    {
        var file = Cora(day: 11736, hasPres);

        var reports = Read(file);
        var copy = ClassicReader.Read(FuzzTests.Flagged(file)).Dataset;

        Assert.Equal(hasPres ? 1000 : PresAt1000, reports[0].Profile.Pres[2], tolerance: 0.5);
        Assert.Equal(PresAt1000, reports[1].Profile.Pres[2], tolerance: 0.5);
        Assert.Equal(PresAt1000, reports[1].Adjusted?.Pres?[2] ?? 0, tolerance: 0.5);
        Assert.All(reports, report => Assert.False(report.Profile.IsFloat));
        Assert.Equal(hasPres ? "111411" : "411411", copy["DEPH_QC"]?.Text());
        Assert.Equal(hasPres ? "411" : null, copy["PRES_QC"]?.Text());
    }

    [Fact]
    public void Archives_survive_mutation() => FuzzTests.Fuzz(
        [En4(new("FITA", " 830"), new("4901405", " 831")), Cora(day: 1), Cora(day: 1, hasPres: false)],
        seed: 12,
        content => FuzzTests.Flagged(content));

    private static List<ProfileReport> Read(byte[] file) => [.. ProfileReader.Read("month", file).Reports];

    /// <summary>Each profile's second temperature is rejected, and so is the salinity of every profile but the first.</summary>
    private static byte[] En4(params Station[] stations)
    {
        var file = new Matrix(stations, cycle: None);
        file.AddText("DATA_MODE", new string('D', stations.Length));
        file.AddText("PROFILE_PSAL_QC", "1".PadRight(stations.Length, '4'));
        file.AddLevels("DEPH_CORRECTED", _ => [10, 100, 1000], _ => "");
        file.AddLevels("TEMP", _ => [20, 15, 4], flags: null);
        file.AddLevels("POTM_CORRECTED", _ => [20, 14.9, 3.9], _ => "141");
        file.AddLevels("PSAL_CORRECTED", _ => [35, 35, 35], _ => "111");
        return file.Write();
    }

    /// <summary>Two casts with depth, of which only the first may have pressure, and only the second is adjusted.</summary>
    private static byte[] Cora(double day, bool hasPres = true)
    {
        var file = new Matrix([new("FITA", "830", day), new("FITA", "830", day + 0.25)], cycle: 21);
        file.AddText("DATA_MODE", "RA");
        if (hasPres)
        {
            file.AddLevels("PRES", cast => cast == 0 ? [10, 100, 1000] : [None, None, None], cast => cast == 0 ? "111" : "");
        }

        file.AddLevels("DEPH", _ => [10, 100, 1000], _ => "111");
        file.AddLevels("DEPH_ADJUSTED", _ => [10, 100, 1000], _ => "111");
        file.AddLevels("TEMP", _ => [20, 15, 4], _ => "111");
        return file.Write();
    }

    private sealed record Station(string Platform, string Instrument, double Day = 21915.5);

    private sealed class Matrix
    {
        private readonly DatasetBuilder _builder = new();
        private readonly Dimension _profiles;

        public Matrix(Station[] stations, double cycle)
        {
            _profiles = new Dimension("N_PROF", stations.Length);
            void Add(string name, Func<Station, double> value) =>
                _builder.AddNumbers(name, "", NetCdfType.Double, [_profiles], stations.Select(value), fill: 999999);

            _builder.AddText("PLATFORM_NUMBER", "", [_profiles, DatasetBuilder.Characters(8)], stations.Select(one => one.Platform));
            _builder.AddText("WMO_INST_TYPE", "", [_profiles, DatasetBuilder.Characters(4)], stations.Select(one => one.Instrument));
            Add("CYCLE_NUMBER", _ => cycle);
            Add("JULD", station => station.Day);
            Add("LATITUDE", _ => 30);
            Add("LONGITUDE", _ => -40);
        }

        public void AddText(string name, string letters) => _builder.AddText(name, "", [_profiles], [letters]);

        public void AddLevels(string name, Func<int, double[]> values, Func<int, string>? flags)
        {
            var profiles = Enumerable.Range(0, _profiles.Length);
            _builder.AddNumbers(name, "", NetCdfType.Float, [_profiles, Levels], profiles.SelectMany(values), fill: 99999);
            if (flags is not null)
            {
                _builder.AddText($"{name}_QC", "", [_profiles, Levels], profiles.Select(flags));
            }
        }

        public byte[] Write() => ClassicWriter.Write(_builder.Build());
    }
}

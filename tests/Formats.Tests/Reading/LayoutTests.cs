using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>NetCDF in other layouts than Argo's, and Parquet.</summary>
public sealed class LayoutTests
{
    private const double None = double.NaN;

    // Two yos with a stay at the surface between them, and a row from another sensor.
    private static readonly double[] Yos = [5, 30, 60, 90, 80, 50, 20, 1, 1, 6, 31, None, 61, 91, 81, 51, 21];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Every_layout_gives_what_the_netcdf_library_wrote_and_survives_mutation(int seed)
    {
        using var folder = new ScratchFolder();
        var printed = await Peer.PythonAsync("Formats.Tests/Reading/layouts.py", folder.Path, $"{seed}");
        var files = Directory.GetFiles(folder.Path).Order().ToArray();

        Assert.Equal(10, files.Length);
        Assert.All(files, file =>
        {
            var content = ProfileReader.Read(file, File.ReadAllBytes(file));
            Assert.Equal(printed.Split('\n', StringSplitOptions.RemoveEmptyEntries), content.Reports.Select(Describe));
            Assert.Empty(content.Warnings);
        });
        byte[][] classic = [.. files.Select(File.ReadAllBytes).Where(content => ClassicFile.Matches(content))];
        FuzzTests.Fuzz(classic, seed, content => FuzzTests.Flagged(content));
    }

    [Theory]
    [InlineData("PROFILE_NUMBER", "", new double[] { 1, 1, 1, 1, 2, 2, 2, None, None, 3, 3, 3, 3, 3, 4, 4, 4 })]
    [InlineData("profile_index", "", new double[] { 1, 1, 1, 1, 2, 2, 2, 2.5, 0, 3, 3, 3, 3, 3, 4, 4, 4 })]
    [InlineData("PHASE", "", new double[] { 2, 2, 2, 2, 1, 1, 1, 3, 3, 2, 2, 0, 2, 2, 1, 1, 1 })]
    [InlineData("PHASE", "surface_drift descent subsurface_drift inflexion ascent",
        new double[] { 1, 1, 1, 1, 4, 4, 4, 0, 0, 1, 1, 1, 1, 1, 4, 4, 4 })]
    public void A_glider_is_parted_by_number_or_phase(string name, string meanings, double[] codes)
    {
        var file = Glider(builder => builder.AddNumbers(
            name, name, NetCdfType.Double, [new("time", Yos.Length)], codes, -1, new NetCdfAttribute("flag_meanings", meanings)));

        var content = ProfileReader.Read("glider", file);

        Assert.Equal([[5, 30, 60, 90], [80, 50, 20], [6, 31, 61, 91], [81, 51, 21]], content.Reports.Select(report => report.Profile.Pres));
        Assert.Equal(["1D", "2A", "3D", "4A"], content.Reports.Select(report => $"{report.Key.Cycle}{report.Key.DirectionCode}"));
        Assert.Equal([0, 4, 9, 14], content.Reports.Select(report => report.Profile.Time?.Minute));
        Assert.All(content.Reports, report => Assert.Equal(("4801234", false), (report.Key.Platform, report.Profile.IsFloat)));
        Assert.StartsWith("2 samples belong to no profile", Assert.Single(content.Warnings));
        FuzzTests.Fuzz([file], seed: 3, mutated => ProfileReader.Read("fuzz", mutated));
    }

    [Fact]
    public void A_glider_with_neither_is_parted_where_it_turns() => Assert.Equal(
        [[5, 30, 60, 90], [80, 50, 20, 1], [1, 6, 31, 61, 91], [81, 51, 21]],
        ProfileReader.Read("glider", Glider(_ => { })).Reports.Select(report => report.Profile.Pres));

    [Fact]
    public void Counts_that_overrun_a_ragged_array_are_refused()
    {
        var file = Glider(builder => builder.AddNumbers(
            "rowSize", "", NetCdfType.Int, [new("profile", 2)], [9, 9], -1, new NetCdfAttribute("sample_dimension", "time")));

        Assert.StartsWith("the counts in rowSize do not fit", Samples.Refusal(file));
    }

    [Fact]
    public void An_unknown_unit_is_refused_until_an_option_gives_it()
    {
        var file = Glider(_ => { }, presUnit: "atm");
        var options = new ReadOptions { Units = new Dictionary<string, string> { ["pres"] = "bar" } };

        Assert.Matches("'pressure' has the unknown unit 'atm'.*--unit pres=", Samples.Refusal(file));
        Assert.Equal(50, ProfileReader.Read("glider", file, options).Reports[0].Profile.Pres[0]);
        Assert.Equal(5, ProfileReader.Read("glider", Glider(_ => { }), options).Reports[0].Profile.Pres[0]);
    }

    [Fact]
    public void Our_own_levels_in_Parquet_are_read_back_and_survive_mutation()
    {
        var fleet = Samples.Fleet(floats: 2, cycles: 2);
        using var stream = new MemoryStream();
        var writer = DecisionWriter.Create(OutputFormat.Parquet, levels: true, stream);
        Array.ForEach(fleet, report => writer.Write(new(report, Argo.Decisions.Decision.Unscored("m", ""))));
        writer.Complete();
        var file = stream.ToArray();

        var read = ProfileReader.Read("levels", file).Reports;

        Assert.Equal(fleet.Select(report => report.Key), read.Select(report => report.Key));
        Assert.Equal(
            fleet.Select(report => ProfileCodec.PackLevels(report.Profile)),
            read.Select(report => ProfileCodec.PackLevels(report.Profile)));
        Assert.StartsWith("cut off", Samples.Refusal(file[..^9]));
        FuzzTests.Fuzz([file], seed: 4, content => ProfileReader.Read("fuzz", content));
    }

    private static string Describe(ProfileReport report)
    {
        var profile = report.Profile;
        float[] levels = [.. profile.Pres, .. profile.Temp, .. profile.Psal];
        return $"{profile.Time:s} {profile.Latitude} {profile.Longitude} {string.Join(' ', levels)}";
    }

    /// <summary>With IOOS' names, and a sample a minute.</summary>
    private static byte[] Glider(Action<DatasetBuilder> addMore, string presUnit = "dbar")
    {
        var builder = new DatasetBuilder();
        void Add(string name, string units, IEnumerable<double> values) =>
            builder.AddNumbers(name, name, NetCdfType.Double, [new("time", Yos.Length)], values, -999, new NetCdfAttribute("units", units));

        Add("time", "minutes since 2020-01-01", Yos.Select((_, row) => (double)row));
        Add("lat", "degrees_north", Yos.Select(pres => pres < 10 ? 40 : None));
        Add("lon", "degrees_east", Yos.Select(pres => pres < 10 ? -70 : None));
        Add("pressure", presUnit, Yos);
        Add("temperature", "Celsius", Yos.Select(pres => 20 - (pres / 10)));
        builder.AddNumbers("platform", "", NetCdfType.Int, [], [0], -999);
        addMore(builder);
        return ClassicWriter.Write(builder.Build(new("platform_type", "Slocum Glider"), new("wmo_id", "4801234")), 1);
    }
}

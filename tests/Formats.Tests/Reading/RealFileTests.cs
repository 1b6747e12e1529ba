using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>Every file in <c>argo/odd</c> and <c>argo/exports</c>, against other readers.</summary>
public sealed class RealFileTests
{
    [Fact]
    public void Core_files_give_what_the_netcdf_library_read()
    {
        var files = File.ReadLines(Checkout.Shared("reference/odd-profiles.csv")).Skip(1).Select(line => line.Split(','))
            .GroupBy(row => row[0]).ToList();

        Assert.NotEmpty(files);
        foreach (var rows in files)
        {
            var reports = Read($"odd/{rows.Key}").Reports;
            Assert.Equal(
                rows.Select(row => string.Join(',', row[2..6])),
                reports.Select(report => $"{report.Key.Platform},{report.Key.Cycle},{report.Key.DirectionCode},{report.DataMode}"));
            Assert.All(rows.Zip(reports), pair => AssertTotals(pair.First[6..], pair.Second.Profile));
        }
    }

    [Theory]
    [InlineData("odd/GL_PR_PF_5906438.nc", "no biogeochemical parameter", "no cycle numbers")]
    [InlineData("odd/MR3902131_008.nc", "no biogeochemical parameter")]
    [InlineData("odd/SD3902131_001.nc", "no biogeochemical parameter")]
    [InlineData("exports/erddap_1901393.nc")]
    [InlineData("exports/argopy_points.csv", "dropped bad levels")]
    [InlineData("exports/argopy_profiles.csv", "dropped bad levels")]
    [InlineData("exports/argopy_subset.csv")]
    [InlineData("exports/coriolis_selection_6903078.csv", "no cycle numbers")]
    [InlineData("exports/argovis_1900117.json", "only adjusted values")]
    [InlineData("exports/argovis_6902746_034.json", "only adjusted values")]
    public async Task Other_layouts_give_what_Python_reads(string file, params string[] warnings)
    {
        var printed = await Peer.PythonAsync("Formats.Tests/Reading/independent.py", Checkout.Shared($"argo/{file}"));
        var rows = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')).ToList();

        var content = Read(file);

        Assert.Equal(rows.Select(row => row[0]), content.Reports.Select(report => report.Profile.Time?.ToString("s")));
        Assert.All(rows.Zip(content.Reports), pair => AssertTotals(pair.First[1..], pair.Second.Profile));
        Assert.Distinct(content.Reports.Select(report => report.Key));
        Assert.Equal(warnings.Length, content.Warnings.Count);
        Assert.All(warnings.Zip(content.Warnings), pair => Assert.Contains(pair.First, pair.Second));
    }

    [Theory]
    [InlineData("odd/BD3902131_001.nc", "biogeochemical")]
    [InlineData("odd/BR5904179_001.nc", "biogeochemical")]
    [InlineData("odd/2900313_Rtraj.nc", "trajectory")]
    [InlineData("odd/2900313_meta.nc", "meta-data")]
    [InlineData("gdac/ar_index_global_prof.txt.gz", "index")]
    [InlineData("gdac/ar_index_this_week_prof.txt", "index")]
    [InlineData("gdac/ar_greylist.txt", "grey list")]
    public void Other_kinds_are_named_for_what_they_are(string file, string kind)
    {
        var error = Assert.Throws<UnreadableFileException>(() => Read(file));

        Assert.True(error.IsOtherKind);
        Assert.Contains(kind, error.Message);
    }

    [Fact]
    public void A_missing_time_or_position_is_null()
    {
        Assert.Null(Read("odd/R4902540_001D.nc").Reports[0].Profile.Latitude);
        Assert.Contains(Read("odd/2902093_prof.nc").Reports, report => report.Profile.Time is null);
    }

    [Fact]
    public void An_empty_primary_stays_the_primary() =>
        Assert.Equal([(0, 0), (1, 1)], Read("odd/D6901929_075.nc").Reports.Select(report => (report.Key.Number, report.Profile.Levels)));

    [Fact]
    public void A_cut_off_netcdf4_file_says_so() =>
        Assert.StartsWith("cut off", Samples.Refusal(File.ReadAllBytes(Checkout.Shared("argo/odd/GL_PR_PF_5906438.nc"))[..^100]));

    private static FileContent Read(string file) => ProfileReader.Read(file, File.ReadAllBytes(Checkout.Shared($"argo/{file}")));

    private static void AssertTotals(string[] countsThenSums, Profile profile)
    {
        foreach (var (index, values) in new[] { profile.Pres, profile.Temp, profile.Psal }.Index())
        {
            var sum = double.Parse(countsThenSums[3 + index]);
            Assert.Equal(int.Parse(countsThenSums[index]), values.Count(value => !float.IsNaN(value)));
            Assert.Equal(sum, values.Where(value => !float.IsNaN(value)).Sum(value => (double)value), 0.005 + (1e-7 * Math.Abs(sum)));
        }
    }
}

using System.Text;
using ArgoQc.Argo.Profiles;
using ArgoQc.Fetcher.Gathering;
using ArgoQc.Fetcher.Gdac;
using ArgoQc.Formats.Reading;
using ArgoQc.Geography;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.TestSupport;
using CsCheck;

namespace ArgoQc.Pipeline.Tests;

public sealed class GatherTests
{
    [Fact]
    public async Task A_sample_from_a_mirror_resumes_and_its_list_gives_the_same_files_over_HTTP()
    {
        var gdac = Checkout.Shared("argo/gdac");
        using var folder = new ScratchFolder();
        await using var server = await WebServer.StartAsync(gdac);
        string[] sample = ["gather", folder["sample"], "--source", gdac, "--sample", "2", "--save-list", folder["list.csv"]];

        (await Tool.RunAsync(sample)).Succeeded();
        var files = Files(folder["sample"]);
        File.Delete(Path.Join(folder["sample"], files[0]));
        var resumed = await Tool.RunAsync(sample);
        (await Tool.RunAsync("gather", folder["listed"], "--source", server.Url, "--list", folder["list.csv"])).Succeeded();

        Assert.Equal(2, Directory.GetDirectories(folder["sample"]).Length);
        Assert.All(files, file => Assert.StartsWith("D", Path.GetFileName(file)));
        Assert.Contains($"fetched 1 files, had {files.Count - 1} already", resumed.Errors);
        Assert.Equal(files, Files(folder["listed"]));
    }

    [Fact]
    public void The_bundled_list_is_the_corpus()
    {
        using var floats = FloatStream.Open(
            [Checkout.Shared("argo/corpus")], problem => Assert.Fail($"{problem}"), cancellation: TestContext.Current.CancellationToken);

        var keys = floats.Floats().SelectMany(profiles => profiles.Reports).Select(report => report.Key);

        Assert.Equal(TrainingList.Of(keys).ToCsv(), TrainingList.Bundled().ToCsv());
    }

    [Fact]
    public void A_sample_of_a_skewed_index_is_even_over_oceans_centres_and_years()
    {
        IndexEntry[] index =
        [
            .. Floats(500, "incois", 2010, longitude: 70), .. Floats(20, "incois", 2020, longitude: 70),
            .. Floats(20, "csiro", 2010, longitude: 70), .. Floats(40, "aoml", 2010, longitude: -25),
        ];

        var sample = BalancedSample.Draw(index, floats: 40, seed: 1);

        var drawn = index.Where(entry => sample.Contains(entry.Platform)).ToList();
        Assert.Equal(20, drawn.Count(entry => Oceans.At(0, entry.Longitude ?? 0) == Geography.Ocean.Atlantic));
        Assert.Equal([5, 5, 10, 20], drawn.CountBy(entry => (entry.Centre, entry.Time)).Select(group => group.Value));
        Assert.NotEqual(sample, BalancedSample.Draw(index, floats: 40, seed: 2));
    }

    [Fact]
    public void A_list_holds_just_its_cycles_after_it_is_written_and_read()
    {
        var key = Gen.Select(Gen.Int[1, 3], Gen.Int[0, 12], Gen.Enum<Direction>())
            .Select((platform, cycle, direction) => new ProfileKey($"{platform}", cycle, direction, Number: 0));
        Gen.Select(key.List[1, 40], key, Gen.Char[",;\t"]).Sample(
            (keys, other, separator) =>
            {
                var list = Read(TrainingList.Of(keys).ToCsv().Replace(',', separator));
                Assert.Equal(keys.Distinct().Count(), list.Count);
                Assert.Equal(keys.Contains(other), list.Contains(other));
            },
            seed: "0000000000aB");
    }

    [Fact]
    public void A_list_is_read_by_its_heading() => Assert.Equal(
        "platform,direction,first_cycle,last_cycle\n7,A,2,9\n",
        Read("note,Last Cycle,First Cycle,direction,platform\nx,9,2,A,7\n").ToCsv());

    [Theory]
    [InlineData("#REF!,A,1,2\n", "list.csv: line 1 does not give platform,direction,first_cycle,last_cycle")]
    [InlineData("", "list.csv: it lists no cycles")]
    [InlineData("1,A,1,2\n1,A,9,8\n", "list.csv: line 2 does not give platform,direction,first_cycle,last_cycle")]
    public void A_wrong_list_is_refused(string text, string expected) =>
        Assert.Equal(expected, Assert.Throws<InvalidDataException>(() => Read(text)).Message);

    private static TrainingList Read(string text) => TrainingList.Read("list.csv", new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static IEnumerable<IndexEntry> Floats(int count, string centre, int year, double longitude) => Enumerable.Range(0, count)
        .Select(number => $"{centre}{year}{number}")
        .Select(name => new IndexEntry($"{centre}/{name}/profiles/D{name}_001.nc", new DateTime(year, 1, 1), 0, longitude, Updated: null));

    private static List<string> Files(string folder) =>
        [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file)).Order()];
}

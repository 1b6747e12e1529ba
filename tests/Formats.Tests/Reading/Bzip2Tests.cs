using ArgoQc.Argo.Decisions;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Writing;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class Bzip2Tests
{
    private const long MostAllocated = 80 << 20;

    private static readonly Lazy<Task<Dictionary<string, byte[]>>> Files = new(WriteFilesAsync);

    [Theory]
    [InlineData("cast.csv.bz2", "cast.csv.flags.csv")]
    [InlineData("streams.bz2", "streams.flags.csv")]
    [InlineData("casts.tar.bz2", "casts/a.csv.flags.csv")]
    public async Task A_packed_cast_is_read_and_its_copy_drops_the_ending(string name, string copyName)
    {
        var file = (await Files.Value)[name];
        List<string> copies = [];

        FlaggedCopy.Make(name, file, ReadOptions.Default, _ => Decision.Unscored("m", ""), DateTime.UnixEpoch, one => copies.Add(one.Path));

        Assert.Equal(50, Assert.Single(ProfileReader.Read(name, file).Reports).Profile.Levels);
        Assert.Equal([copyName], copies);
    }

    [Theory]
    [InlineData("cast.csv.bz2")]
    [InlineData("streams.bz2")]
    public async Task A_file_that_is_cut_off_is_named_so(string name)
    {
        var file = (await Files.Value)[name];

        // A cut between two streams leaves a whole file.
        var lengths = Enumerable.Range(10, file.Length - 10).Where(length => !file.AsSpan(length).StartsWith("BZh9"u8));

        Assert.All(lengths, length => Assert.Equal("cut off or damaged: its bzip2 data do not unpack", Samples.Refusal(file[..length])));
    }

    [Fact]
    public async Task A_later_stream_with_a_damaged_header_is_not_dropped_in_silence()
    {
        byte[] file = [.. (await Files.Value)["streams.bz2"]];
        file[file.AsSpan().LastIndexOf("BZh9"u8)] = 0;

        Assert.StartsWith("cut off or damaged", Samples.Refusal(file));
    }

    [Fact]
    public async Task A_bomb_and_a_claimed_size_are_refused_without_being_held()
    {
        var files = await Files.Value;
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal("unpacks to more than the limit of 512 MiB", Samples.Refusal(files["bomb.bz2"]));
        Assert.Equal("holds more than the limit of 6,000 bzip2 streams", Samples.Refusal(files["many.bz2"]));
        Assert.Contains("cut-off", ProfileReader.Read("claim", files["claim.tar.bz2"]).Problems[0].Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocated);
    }

    [Fact]
    public async Task Packed_files_survive_mutation()
    {
        var files = await Files.Value;

        // A checksum refuses nearly every mutation, so some fall on a plain tar archive round the file.
        FuzzTests.Fuzz(
            [files["streams.bz2"], files["casts.tar.bz2"], Samples.Tar(("a.bz2", files["cast.csv.bz2"]))],
            seed: 13,
            content => ProfileReader.Read("fuzz", content));
    }

    private static async Task<Dictionary<string, byte[]>> WriteFilesAsync()
    {
        using var folder = new ScratchFolder();
        await Peer.PythonAsync("Formats.Tests/Reading/bzip2.py", folder.Path);
        return new DirectoryInfo(folder.Path).GetFiles().ToDictionary(file => file.Name, file => File.ReadAllBytes(file.FullName));
    }
}

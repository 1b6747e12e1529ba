using System.Text;
using ArgoQc.Formats.Reading;
using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

/// <summary>A refusal gives the true cause in our own words, and costs little memory.</summary>
public sealed class RefusalTests
{
    private const long MostAllocated = 80 << 20;

    private static readonly Lazy<Task<Dictionary<string, byte[]>>> NetCdf4 = new(WriteNetCdf4Async);

    [Theory]
    [InlineData("big_endian.nc", "^unsupported NetCDF-4: PRES is stored big-endian; nccopy -k cdf5 converts the file$")]
    [InlineData("zstd.nc", "^unsupported NetCDF-4: PRES is compressed by a method other than deflate; nccopy -k cdf5 converts the file$")]
    [InlineData("bad_chunk.nc", "^damaged or unsupported NetCDF-4: PRES cannot be read$")]
    [InlineData("long_dimension.nc", "^damaged NetCDF-4: it claims 1,099,511,627,776 values along a dimension$")]
    [InlineData("unwritten.nc", "^damaged NetCDF-4: DATA_TYPE claims far more values than the file can hold$")]
    [InlineData("heap_object.nc", "^damaged NetCDF-4: a text or a list claims 1,073,741,824 bytes$")]
    [InlineData("repeated_string.nc", "^damaged NetCDF-4: note claims far more values than the file can hold$")]
    [InlineData("repeated_attribute.nc", "^damaged NetCDF-4: the attribute note claims [0-9,]+ bytes$")]
    public async Task NetCdf4_is_refused_for_its_cause(string name, string cause)
    {
        var file = (await NetCdf4.Value)[name];
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Matches(cause, Samples.Refusal(file));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocated);
    }

    [Fact]
    public async Task Many_short_strings_beside_a_long_one_are_read_whole() => Assert.Equal(
        string.Concat(Enumerable.Range(0, 100).Select(number => $"{number:00}")),
        Hdf5Reader.Read((await NetCdf4.Value)["strings.nc"])["note"]?.Text());

    /// <summary>Memory is not measured: PureHDF allocates what an object's header claims before we can see it.</summary>
    [Fact]
    public async Task Mutated_NetCdf4_is_read_or_refused_without_quoting_the_library()
    {
        var sound = (await NetCdf4.Value)["sound.nc"];
        var random = new Random(14);
        int[] places = [.. Enumerable.Range(0, sound.Length).Where(place => sound[place] != 0)];
        Exception? ReadMutated(int place)
        {
            byte[] content = [.. sound];
            content[place] ^= (byte)(1 << random.Next(8));
            return Record.Exception(() => ProfileReader.Read("fuzz", content));
        }

        var errors = random.GetItems(places, 1000).Select(ReadMutated).OfType<Exception>().ToList();

        var ofLibrary = errors.FindAll(error => error.GetBaseException().Source?.StartsWith("ArgoQc", StringComparison.Ordinal) == false);
        Assert.All(errors, error => Assert.IsType<UnreadableFileException>(error));
        Assert.NotEmpty(ofLibrary);
        Assert.All(ofLibrary, error => Assert.DoesNotContain(error.GetBaseException().Message, error.Message));
    }

    [Theory]
    [InlineData("[{\"pres\":1,\n\"temp\" 2}]", "line 2: cut-off or malformed JSON, at byte 8")]
    [InlineData("[{\"pres\":1,\"temp\":2}, 3]", "JSON that is neither Argovis' profiles nor a table of levels")]
    [InlineData("{\"table\":{\"columnNames\":5}}", "JSON that is neither Argovis' profiles nor a table of levels")]
    [InlineData("[{\"_id\":\"1_1\",\"data_info\":[7]}]", "Argovis profile '1_1': a field does not have the form that Argovis gives it")]
    [InlineData("[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", "JSON that is neither Argovis' profiles nor a table of levels")]
    public void Json_is_refused_in_our_own_words(string json, string cause) => Assert.Equal(cause, Samples.Refusal(json));

    [Theory]
    [InlineData("\u00fd7zXZ\0", "xz")]
    [InlineData("(\u00b5/\u00fd", "Zstandard")]
    [InlineData("7z\u00bc\u00af'\u001c", "7-Zip")]
    [InlineData("MATLAB 5.0 MAT-file", "MATLAB")]
    [InlineData("SQLite format 3\0", "Ruskin")]
    [InlineData("ARROW1\0\0", "Feather")]
    [InlineData("%PDF-1.7", "PDF")]
    public void A_format_that_is_not_read_is_named(string start, string format) =>
        Assert.Contains(format, Samples.Refusal(Encoding.Latin1.GetBytes(start)));

    [Fact]
    public void An_OpenDocument_spreadsheet_is_named() => Assert.Contains(
        "OpenDocument",
        Samples.Refusal(Samples.Zip(("mimetype", [1]), ("content.xml", [1]), ("META-INF/manifest.xml", [1]))));

    [Fact]
    public void A_zip_member_that_is_not_deflated_is_not_called_cut_off()
    {
        const byte Lzma = 14;
        var zip = Samples.Zip(("a.csv", "p,t\n1,2"u8.ToArray()));
        zip[zip.AsSpan().LastIndexOf("PK\x01\x02"u8) + 10] = Lzma;

        Assert.Contains("a method other than deflate", Assert.Single(ProfileReader.Read("all", zip).Problems).Cause);
    }

    [Fact]
    public void A_failure_of_the_system_is_told_in_our_own_words()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["held"], "p,t");
        using var writer = new FileStream(folder["held"], FileMode.Open, FileAccess.Write, FileShare.None);
        static string Cause(string path) =>
            Assert.Throws<UnreadableFileException>(() => new InputFile(path, NamedByUser: true).ReadAllBytes()).Message;

        Assert.Equal("another program has locked it, or its disk or link cannot be read", Cause(folder["held"]));
        Assert.Equal("its name is too long", Cause(folder[new string('a', 300)]));
    }

    private static async Task<Dictionary<string, byte[]>> WriteNetCdf4Async()
    {
        using var folder = new ScratchFolder();
        await Peer.PythonAsync("Formats.Tests/NetCdf/unreadable.py", folder.Path);
        return new DirectoryInfo(folder.Path).GetFiles().ToDictionary(file => file.Name, file => File.ReadAllBytes(file.FullName));
    }
}

using System.Formats.Tar;
using System.Text;
using System.Text.Json.Nodes;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;
using Parquet;

namespace ArgoQc.Cli.Tests.Check;

/// <summary>What only a whole process shows about reading: its threads, its heap and what it says of a folder.</summary>
public sealed class InputTests : IDisposable
{
    private const string Table = "pres,temp\n5,20\n15,19\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task One_thread_reads_many_files_of_every_format()
    {
        const int Copies = 3;
        var table = Encoding.UTF8.GetBytes(Table);
        var cells = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row><row><c><v>5</v></c><c><v>20</v></c></row>";
        List<byte[]> formats =
        [
            table,
            """[{"pres":5,"temp":20}]"""u8.ToArray(),
            "* Sea-Bird SBE 9\n# name 0 = prDM: Pressure [db]\n# name 1 = t090C: Temperature\n*END*\n5 20\n15 19\n25 18\n"u8.ToArray(),
            InputSamples.Workbook(cells, "pres", "temp"),
            Samples.Gzip(table),
            Samples.Zip(("a.csv", table)),
            InputSamples.LongNamedTar(TarEntryFormat.Pax, table),
            InputSamples.LongNamedTar(TarEntryFormat.Gnu, table),
            ArgoFileWriter.Write(CheckFiles.Fleet(floats: 1, cycles: 1)),
        ];
        foreach (var compression in new[] { CompressionMethod.None, CompressionMethod.Gzip, CompressionMethod.Snappy })
        {
            formats.Add(await InputSamples.ParquetAsync(compression));
        }

        for (var file = 0; file < Copies * formats.Count; file++)
        {
            _folder.Save($"{file}", formats[file % formats.Count]);
        }

        var result = await CheckAsync(("DOTNET_PROCESSOR_COUNT", "1"));

        // Eight formats take their files' names. The zip's member, the tars' and the float are each the same in every copy.
        result.Succeeded();
        Assert.Equal((8 * Copies) + 3, Values(result, "platform").Length);
    }

    [Theory]
    [InlineData("far row", "not NetCDF, JSON or a table")]
    [InlineData("far cell", "limit of 1,048,576 rows in a sheet")]
    [InlineData("shared text", "limit of 100,000,000 characters of text")]
    [InlineData("PAX header", "limit of 1,048,576 bytes in a member's name or attributes")]
    [InlineData("long name", "limit of 1,048,576 bytes in a member's name or attributes")]
    [InlineData("dictionary", "limit of 500,000,000 characters of text in a row group")]
    [InlineData("member within the limit", "more memory than there is")]
    public async Task A_small_file_that_claims_much_is_refused_under_a_small_heap_and_the_rest_is_decided(string kind, string cause)
    {
        _folder.Save("claim", await ClaimAsync(kind));
        _folder.Save("good.nc", CheckFiles.Fleet(floats: 1, cycles: 1));

        var result = await CheckAsync(("DOTNET_GCHeapHardLimit", "0x20000000"));

        Assert.Matches($"claim: .*{cause}", result.Errors);
        Assert.Equal(1, result.Status);
        Assert.Equal(["9900001"], Values(result, "platform"));
    }

    [Fact]
    public async Task A_name_may_be_shortened_in_the_middle_of_an_emoji()
    {
        var start = new string('a', 39);
        _folder.Save($"{start}🌊.csv", Encoding.UTF8.GetBytes(Table));

        var result = await CheckAsync();

        Assert.Equal(0, result.Status);
        Assert.StartsWith($"{start}\uFFFD-", Assert.Single(Values(result, "platform")));
    }

    [Fact]
    public async Task A_Parquet_folder_gives_its_partition_keys_as_columns_unless_the_files_have_them()
    {
        var part = await InputSamples.ParquetAsync(CompressionMethod.Snappy);
        _folder.Save("year=2020/platform=A%2F1/cycle=7/part-0.parquet", part);
        _folder.Save("year=2020/month=3/day=4/platform=B/cycle=8/part-0.parquet", part);
        _folder.Save("z/date=2020-03-04/platform=C/cycle=9/lat=__HIVE_DEFAULT_PARTITION__/part-0.parquet", part);
        _folder.Save("_SUCCESS", Array.Empty<byte>());
        _folder.Save("_common_metadata", part);

        var result = await CheckAsync();

        result.Succeeded();
        Assert.Equal(["A/1", "B", "C"], Values(result, "platform"));
        Assert.Equal(["7", "8", "9"], Values(result, "cycle"));
        Assert.All(Values(result, "time"), time => Assert.StartsWith("2020-03-04T05:06:07", time));
        Assert.Contains("skipped 2 files", result.Errors);
    }

    [Theory]
    [InlineData("SD3902131_001.nc")]
    [InlineData("BD3902131_001.nc")]
    public async Task A_biogeochemical_float_is_told_once_what_was_judged(string name)
    {
        var content = await File.ReadAllBytesAsync(Checkout.Shared($"argo/odd/{name}"), TestContext.Current.CancellationToken);
        _folder.Save("first.nc", content);
        _folder.Save("second.nc", content);
        _folder.Save("core.nc", CheckFiles.Fleet(floats: 1, cycles: 1));

        var result = await CheckAsync();

        Assert.Equal(0, result.Status);
        Assert.Single(result.Errors.Split('\n'), line => line.Contains("only pressure, temperature and salinity were judged"));
    }

    private static async Task<byte[]> ClaimAsync(string kind)
    {
        var longText = new string('x', 100_000);
        var firstMember = Samples.Tar((".hidden", [1, 2, 3]))[..1024];
        var incompressible = new byte[1 << 20];
        new Random(1).NextBytes(incompressible);
        return kind switch
        {
            "far row" => InputSamples.Workbook("<row r='2000000000'/>"),
            "far cell" => InputSamples.Workbook("<row r='2000000000'><c><v>1</v></c></row>"),
            "shared text" => InputSamples.Workbook(string.Concat(Enumerable.Repeat("<row><c t='s'><v>0</v></c></row>", 9000)), longText),
            "PAX header" => InputSamples.TarHeader(TarEntryType.ExtendedAttributes, size: 1_500_000_000),
            "long name" => Samples.Gzip([.. firstMember, .. InputSamples.TarHeader(TarEntryType.LongPath, size: 1_000_000_000)]),
            "dictionary" => await InputSamples.ParquetAsync(CompressionMethod.Snappy, levels: 5100, longText),
            _ => Samples.Gzip([.. InputSamples.TarHeader(TarEntryType.RegularFile, size: 512 << 20), .. incompressible]),
        };
    }

    private static string[] Values(ToolResult result, string column) =>
        [.. (JsonNode.Parse(result.Output)?.AsArray() ?? []).Select(row => $"{row?[column]}")];

    private async Task<ToolResult> CheckAsync(params (string Name, string Value)[] environment)
    {
        using var tool = Tool.Start(["check", _folder.Path, "--format", "json"], environment.ToDictionary());
        return await tool.FinishAsync();
    }
}

using ArgoQc.Formats.Reading;
using ArgoQc.NetCdf;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.NetCdf;

public sealed class ClassicTests
{
    private static readonly Dimension Time = new("time", 3, IsRecord: true);
    private static readonly Dimension Odd = new("odd", 3);

    [Theory]
    [InlineData(1, "classic")]
    [InlineData(2, "64-bit offset")]
    [InlineData(5, "cdf5")]
    public async Task The_netcdf_library_and_we_read_each_others_files(int version, string kind)
    {
        using var folder = new ScratchFolder();
        var fleet = Samples.Fleet(floats: 2, delayedMode: true);
        await File.WriteAllBytesAsync(
            folder["ours.nc"], ClassicWriter.Write(ArgoFileWriter.ToDataset(fleet), version), TestContext.Current.CancellationToken);

        Assert.Equal(kind, (await Peer.RunAsync("ncdump", "-k", folder["ours.nc"])).Succeeded().Trim());
        (await Peer.RunAsync("nccopy", "-k", kind, folder["ours.nc"], folder["theirs.nc"])).Succeeded();

        var theirs = ProfileReader.Read("theirs.nc", new InputFile(folder["theirs.nc"], true).ReadAllBytes());
        Assert.Equal(fleet.Select(Samples.Describe), theirs.Reports.Select(Samples.Describe));
    }

    [Theory]
    [InlineData(1, 6)]
    [InlineData(2, 16)]
    public async Task Records_are_padded_unless_one_variable_has_them_to_itself(int variables, int recordSize)
    {
        using var folder = new ScratchFolder();
        var content = ClassicWriter.Write(Records(variables));
        await File.WriteAllBytesAsync(folder["records.nc"], content, TestContext.Current.CancellationToken);

        var file = ClassicReader.Read(content);

        Assert.Equal(recordSize, file.RecordSize);
        Assert.Equal(9, new NumberReader(file.Dataset.Variables[^1])[8]);
        Assert.Contains("v0 =\n  1, 2, 3,\n  4, 5, 6,\n  7, 8, 9 ;", (await Peer.RunAsync("ncdump", folder["records.nc"])).Succeeded());
    }

    [Fact]
    public void A_streamed_file_gets_its_number_of_records_from_its_length()
    {
        var content = ClassicWriter.Write(Records(2));
        content.AsSpan(4, 4).Fill(0xff);

        Assert.Equal(3, ClassicReader.Read(content).Dataset.Dimensions[0].Length);
    }

    [Fact]
    public void A_file_cut_off_anywhere_says_so()
    {
        var content = ArgoFileWriter.Write(Samples.Fleet(cycles: 1));
        var packed = Samples.Gzip(content);

        for (var length = 4; length < content.Length - 4; length += 61)
        {
            Assert.StartsWith("cut off", Samples.Refusal(content[..length]));
        }

        for (var length = packed.Length - 1; length >= 2; length -= 7)
        {
            Assert.StartsWith("cut off", Samples.Refusal(packed[..length]));
        }
    }

    [Fact]
    public void Packed_values_unpack_to_the_very_numbers_that_were_packed()
    {
        var thousandths = Enumerable.Range(30_000, 8000).ToArray();
        var scale = new NetCdfAttribute("scale_factor", NetCdfType.Float, NetCdfType.Float.Encode(0.001));
        var variable = new Variable("PSAL", NetCdfType.Int, [new("n", 8000)], [scale],
            () => NetCdfType.Int.Encode([.. thousandths.Select(value => (double)value)]));
        var values = new float[8000];

        new NumberReader(variable).Read(0, values);

        Assert.Equal(thousandths.Select(value => float.Parse($"{value}e-3")), values);
    }

    [Theory]
    [InlineData("days since 1950-01-01 00:00:00 UTC", 25567.5, "2020-01-01T12:00:00")]
    [InlineData("seconds since 1970-01-01T00:00:00Z", 86399.9999, "1970-01-02T00:00:00")]
    [InlineData("nanoseconds since 2020-03-04 05:06:07.000000001", 2e9, "2020-03-04T05:06:09")]
    [InlineData("hours since 2000-1-1 00:00:00 +02:00", 3, "2000-01-01T01:00:00")]
    [InlineData("days since 1950-01-01", 1e30, null)]
    public void Times_follow_their_units(string units, double value, string? expected) =>
        Assert.Equal(expected, Assert.IsType<CfTime>(CfTime.Parse(units)).ToTime(value)?.ToString("s"));

    private static Dataset Records(int variables) => new([Time, Odd], [],
        [.. Enumerable.Range(0, variables).Select(
            i => new Variable($"v{i}", NetCdfType.Short, [Time, Odd], [], () => NetCdfType.Short.Encode(1, 2, 3, 4, 5, 6, 7, 8, 9)))]);
}

using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Check;

public sealed class CheckTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Unreadable_files_get_a_line_each_and_the_rest_is_decided()
    {
        var fleet = CheckFiles.Fleet(1, 2);
        _folder.Save("good.nc", fleet[0], CheckFiles.Spoilt(fleet[1]));
        _folder.Save("cut.nc", ArgoFileWriter.Write(fleet)[..^500]);
        _folder.Save("empty.nc", Array.Empty<byte>());
        _folder.Save("photo.nc", [0xff, 0xd8, 0xff, 0xe0, 0, 16]);

        var result = await Tool.RunAsync("check", _folder.Path, "--format", "csv");

        Assert.Equal(1, result.Status);
        Assert.StartsWith("platform,cycle,direction,profile,time,latitude,longitude,score,decision,model,reason", result.Lines[0]);
        Assert.Equal(["good", "bad"], result.Lines.Skip(1).Select(line => line.Split(',')[8]));
        Assert.Collection(
            result.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Contains("cut.nc: cut off", line),
            line => Assert.Contains("empty.nc: the file is empty", line),
            line => Assert.Contains("photo.nc: not NetCDF", line));
    }

    [Fact]
    public async Task Output_is_the_same_in_every_locale_and_time_zone()
    {
        string[] args = ["check", "-", "--format", "csv", "--column", "temp=warm", "--date-order", "dmy"];
        var table = "wmo;cycle;date;lat;lon;pres;warm\n1900001;3;01.02.2024 23:30;-1,5;2,25;5;50,5"u8.ToArray();
        using var far = Tool.Start(args, new Dictionary<string, string> { ["LC_ALL"] = "de_DE.UTF-8", ["TZ"] = "Pacific/Auckland" }, table);

        Assert.Matches(
            @"^1900001,3,A,0,2024-02-01T23:30:00Z,-1\.5,2\.25,0\.0075,bad,.*50\.5 °C.*,range,", (await far.FinishAsync()).Lines[1]);
    }

    [Fact]
    public async Task A_float_from_a_gdac_gets_the_decisions_of_its_files()
    {
        var gdac = Checkout.Shared("argo/gdac");

        var fetched = await Tool.RunAsync("check", "--float", "2901780", "--source", gdac, "--format", "csv");

        Assert.True(fetched.Lines.Length > 10);
        Assert.Equal(
            (await Tool.RunAsync("check", Path.Join(gdac, "dac/kordi/2901780"), "--format", "csv")).Succeeded(), fetched.Succeeded());
    }

    [Theory]
    [InlineData("check", "needs a PATH")]
    [InlineData("check x --format xml", "--format takes")]
    [InlineData("check x --column oxygen=O2", "no role 'oxygen'")]
    [InlineData("check x --unit temp=furlongs", "--unit cannot take")]
    [InlineData("signature x --order 0", "--order must be")]
    public async Task Wrong_usage_says_what_to_change(string command, string message)
    {
        var result = await Tool.RunAsync(command.Split(' '));

        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(message, result.Errors);
    }

    [Theory]
    [InlineData("lead-lag")]
    [InlineData("plain")]
    public async Task The_signature_command_prints_the_reference_terms(string kind)
    {
        var file = Checkout.Shared("argo/gdac/dac/csiro/5900865/profiles/D5900865_001.nc");
        await using var packed = File.OpenRead(Checkout.Shared($"reference/D5900865_001.{kind}.csv.gz"));
        using var reference =
            new StreamReader(new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionMode.Decompress));

        var result = await Tool.RunAsync(
            ["signature", file, "--order", "3", "--format", "csv", .. kind == "plain" ? ["--no-lead-lag"] : Array.Empty<string>()]);

        Assert.Equal(("platform,cycle,direction,word,value", "word,value"),
            (result.Lines[0], await reference.ReadLineAsync(TestContext.Current.CancellationToken)));
        Assert.Equal(kind == "plain" ? 40 : 259, result.Lines.Length - 1);
        foreach (var cells in result.Lines.Skip(1).Select(line => line.Split(',')))
        {
            var expected = $"{await reference.ReadLineAsync(TestContext.Current.CancellationToken)}".Split(',');
            Assert.Equal(["5900865", "1", "A", expected[0]], cells[..4]);
            Assert.Equal(double.Parse(expected[1]), double.Parse(cells[4]), 1e-13);
        }
    }
}

using ArgoQc.Alerts;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Alerts;

public sealed class ExclusionTextTests
{
    private const string Headings = "PLATFORM_CODE,PARAMETER_NAME,START_DATE,END_DATE,QUALITY_CODE,COMMENT,DAC";

    [Theory]
    [InlineData($"{Headings}\n7,PSAL,20200102,,3,a \"stray, quote,AO\n7,DOXY,20200102,,4,,AO\n")]
    [InlineData($"\uFEFF{Headings}\r\n\r\n 7 , psal ,20200102, ,3,\"drift, slow\",AO\r\n,,,,,,\r\n")]
    [InlineData("A title\nquality code;platform code;parameter name;start date;end date\n3;7;PSAL;2020-01-02;")]
    [InlineData($"{Headings}\n7,PSAL,20200102.0,,3.0,,AO")]
    public void A_row_is_read_however_it_was_saved(string text)
    {
        var row = Assert.Single(ExclusionText.Read(new StringReader(text)).Of("7"));

        Assert.Equal(new Exclusion("7", Parameter.Psal, new DateOnly(2020, 1, 2), End: null, Flag.ProbablyBad), row);
    }

    [Theory]
    [InlineData("7,PSAL,20200102,,3", "no line has the headings")]
    [InlineData($"{Headings}\n7,PSAL,02/01/2020,,3,,AO", "line 2 has the date '02/01/2020'")]
    [InlineData($"{Headings}\n\n7,PSAL,20200102,,7,,AO", "line 3 needs")]
    [InlineData($"{Headings}\n7,PSAL\0,20200102,,3,,AO", "line 2 has a parameter")]
    public void A_wrong_line_is_named(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidDataException>(() => ExclusionText.Read(new StringReader(text))).Message);

    [Theory]
    [InlineData("=A1")]
    [InlineData("-north")]
    [InlineData("#4")]
    [InlineData("v1.0")]
    [InlineData("a, \"b\"")]
    public void A_platform_is_found_however_our_own_list_escaped_it(string platform)
    {
        var columns = new ColumnSet<string>()
            .Text("PLATFORM_CODE", name => name)
            .Text("PARAMETER_NAME", _ => "PSAL")
            .Text("START_DATE", _ => "20200102")
            .Text("END_DATE", _ => null)
            .Text("QUALITY_CODE", _ => "3");
        using var written = new MemoryStream();
        columns.WriteAll(OutputFormat.Greylist, [platform], written);
        using var text = new StreamReader(new MemoryStream(written.ToArray()));

        Assert.Single(ExclusionText.Read(text).Of(platform));
    }

    [Fact]
    public void Every_core_row_of_the_real_list_is_read()
    {
        var path = Checkout.Shared("argo/ar_greylist_2023-10.txt");
        var core = File.ReadLines(path).Select(line => line.Split(','))
            .Where(cells => cells is [_, "PRES" or "TEMP" or "PSAL", ..]).ToList();
        using var text = File.OpenText(path);

        var list = ExclusionText.Read(text);

        Assert.True(core.Count > 1000);
        Assert.Equal(core.Count, core.Select(cells => cells[0]).Distinct().Sum(platform => list.Of(platform).Count()));
    }
}

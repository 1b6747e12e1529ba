using System.Runtime.InteropServices;
using System.Text;
using ArgoQc.Cli.Tests.Training;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Check;

/// <summary>The options that serve other programs, such as the Python package.</summary>
public sealed class ScriptingTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\0")]
    public async Task Listed_paths_count_as_if_they_were_typed(string separator)
    {
        var files = Directory.GetFiles(_folder.SaveFloats(ReviewedFleet.Simulate(floats: 3, cycles: 1)));
        var list = Save("list.txt", string.Join(separator, [files[1], "--levels", files[2], ""]));

        var result = await Tool.RunAsync("check", files[0], "--paths-from", list, "--model=rtqc", "--format=csv");

        Assert.Equal(files.Select(file => Path.GetFileName(file)[..7]).Order(), result.Lines[1..].Select(line => line.Split(',')[0]));
        Assert.Contains("--levels: no such file", result.Errors);
    }

    [Fact]
    public async Task An_empty_list_does_not_turn_to_the_store()
    {
        var result = await Tool.RunAsync("clean", "--paths-from", Save("list.txt", "\n"));

        Assert.Equal(2, result.Status);
        Assert.Contains("lists no paths", result.Errors);
    }

    [Fact]
    public async Task The_matrix_has_a_row_for_every_cast_with_the_terms_of_a_straight_line()
    {
        var casts = Save("casts.csv", "cruise,station,cast,pres,temp,psal\nA,1,1,0,20,34\nA,1,1,1000,10,36\nA,2,1,0,20,\nA,2,1,9,19,\n");

        var result = await Tool.RunAsync("signature", casts, "--order=2", "--no-lead-lag", "--matrix", _folder["m.npy"], "--format=csv");

        var file = File.ReadAllBytes(_folder["m.npy"]);
        var terms = MemoryMarshal.Cast<byte, double>(file.AsSpan(128)).ToArray();
        double[] step = [1000 / 2000.0, 2 / 2.0, -10 / 20.0];
        Assert.Equal(["platform,cycle,direction,profile", "A,1,A,1", "A,2,A,1"], result.Lines);
        Assert.Contains("'shape': (2, 12)", Encoding.ASCII.GetString(file, 0, 128));
        Assert.Equal([.. step, .. step.SelectMany(first => step.Select(second => first * second / 2))], terms[..12]);
        Assert.Equal(Enumerable.Repeat(double.NaN, 12), terms[12..]);
        Assert.Contains("warning: found no signature for 1 of the profiles", result.Errors);
    }

    [Theory]
    [InlineData("signature", "--matrix", "levels.csv")]
    [InlineData("check", "--plot-data", "")]
    public async Task No_input_is_replaced(string command, string option, string target)
    {
        const string Table = "pres,temp,psal\n0,20,34\n10,19,35\n";
        var input = Save("levels.csv", Table);

        var result = await Tool.RunAsync(command, input, option, _folder[target]);

        Assert.Equal((2, Table), (result.Status, File.ReadAllText(input)));
    }

    [Fact]
    public async Task Plot_data_hold_the_printed_levels_and_the_references()
    {
        var floats = _folder.SaveFloats(ReviewedFleet.Simulate(floats: 1, cycles: 3, faultShare: 0));

        var result = await Tool.RunAsync("check", floats, "--levels", "--format=csv", "--plot-data", _folder["plot"]);

        var references = File.ReadAllLines(_folder["plot/references.csv"]);
        Assert.Equal(result.Lines, File.ReadAllLines(_folder["plot/levels.csv"]));
        Assert.Equal("platform,cycle,direction,profile,parameter,reference,is_history,pres,measured,expected,spread", references[0]);
        Assert.Contains(references, line => line.Contains(",3,A,0,PSAL,cycles 1 to 2,true,", StringComparison.Ordinal));
    }

    private string Save(string name, string text)
    {
        File.WriteAllText(_folder[name], text);
        return _folder[name];
    }
}

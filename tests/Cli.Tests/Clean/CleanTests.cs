using ArgoQc.Argo;
using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Tests.Check;
using ArgoQc.Formats.Reading;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Clean;

public sealed class CleanTests : IDisposable
{
    private const string Header =
        "platform,cycle,direction,profile,time,latitude,longitude,level,pres,temp,psal,psal_correction,psal_error,data_mode";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Reviewed_floats_give_exactly_the_accepted_adjusted_values()
    {
        string[] files =
        [
            .. Directory.GetFiles(Checkout.Shared("argo/corpus"), "*.gz").Order(StringComparer.Ordinal).Where((_, i) => i % 200 == 0),
            .. Directory.GetFiles(Checkout.Shared("argo/gdac/dac"), "D*_00?.nc", SearchOption.AllDirectories),
        ];

        (await Tool.RunAsync(["clean", .. files, "--out", _folder["clean.nc"]])).Succeeded();

        var compared = await Peer.PythonAsync("Cli.Tests/Clean/reviewed.py", [_folder["clean.nc"], .. files]);
        Assert.InRange(int.Parse(compared), 10_000, int.MaxValue);
    }

    [Fact]
    public async Task Every_format_holds_the_same_rows_and_the_drops_are_explained()
    {
        await Peer.RequirePythonAsync("netCDF4");
        var fleet = CheckFiles.Fleet(floats: 2, cycles: 3);
        fleet[1] = CheckFiles.Spoilt(fleet[1]);
        var input = _folder.Save("in.nc", fleet);

        var runs = await Task.WhenAll(
            ((string[])["nc", "csv", "parquet"]).Select(ending => Tool.RunAsync("clean", input, "--out", _folder[$"clean.{ending}"])));

        Assert.All(runs, run => Assert.Equal("", run.Succeeded()));
        Assert.Matches(@"TEMP: kept \d+ of \d+ values; dropped \d+ flagged by the model", runs[0].Errors);
        var lines = File.ReadAllLines(_folder["clean.csv"]);
        Assert.Equal(Header, lines[0]);
        Assert.Equal(ReadBack("clean.csv"), ReadBack("clean.parquet"));
        Assert.Equal(lines.Length - 1, await SameRowsAsync("clean"));
        var dump = (await Peer.RunAsync("ncdump", _folder["clean.nc"])).Succeeded();
        Assert.Contains(":featureType = \"profile\"", dump);
        Assert.Matches($":history = \".* argoqc {Product.Version} clean, from 1 file, model combined-", dump);
    }

    [Fact]
    public async Task The_store_gives_what_its_files_give_and_then_only_what_changes()
    {
        await Peer.RequirePythonAsync("netCDF4");
        var fleet = CheckFiles.Fleet(floats: 1, cycles: 3, delayedMode: true);
        fleet[0] = fleet[0] with { PsalCorrection = 0.25f };
        var input = _folder.Save("in/float.nc", fleet);
        await InStoreAsync("replay", input);

        var ofFiles = (await Tool.RunAsync("clean", input, "--format", "csv")).Lines;
        var everything = (await InStoreAsync("clean", "--after", "0", "--format", "csv")).Lines;
        var last = $"{everything.Skip(1).Max(line => long.Parse(line.Split(',')[^1]))}";
        await InStoreAsync("clean", "--after", last, "--out", _folder["nothing.nc"]);
        fleet[2] = fleet[2] with { Labels = fleet[2].Labels?.Select((_, _, _) => Flag.Bad) };
        await InStoreAsync("replay", _folder.Save("in/float.nc", fleet));
        await InStoreAsync("clean", "--after", last, "--out", _folder["changed.csv"]);
        await InStoreAsync("clean", "--after", last, "--out", _folder["changed.nc"]);

        Assert.Equal(ofFiles, everything.Select(line => string.Join(',', line.Split(',')[..^2])));
        Assert.Equal(fleet[0].Profile.Psal[0] + 0.25f, float.Parse(ofFiles[1].Split(',')[10]));
        var changed = File.ReadAllLines(_folder["changed.csv"]);
        Assert.Equal($"{Header},changed_at,change", changed[0]);
        Assert.Matches(@"^9900001,3,A,0,[^,]+,[^,]+,[^,]+,,,,,,,D,[^,]+,\d+$", Assert.Single(changed[1..]));
        Assert.Equal(0, await SameRowsAsync("changed"));
        Assert.Contains("row_size = 0 ;", (await Peer.RunAsync("ncdump", _folder["changed.nc"])).Succeeded());
        File.WriteAllText(_folder["nothing.csv"], changed[0]);
        Assert.Equal(0, await SameRowsAsync("nothing"));
    }

    [Fact]
    public async Task Hindsight_removes_a_planted_drift_from_files_and_from_the_store()
    {
        var healthy = Planted.Healthy();
        _folder.Save("in/drifting.nc", Planted.Drift(healthy));
        _folder.Save("in/short.nc", CheckFiles.Fleet(floats: 1, cycles: 1));
        await InStoreAsync("replay", _folder["in"]);

        var ofFiles = await Tool.RunAsync("clean", _folder["in"], "--calibrate", "--out", _folder["files.csv"]);
        await InStoreAsync("clean", "--calibrate", "--out", _folder["store.csv"]);
        var ofChanges = await Tool.RunAsync("clean", "--calibrate", "--after", "0", "--data-dir", _folder["store"]);

        Assert.Matches("calibrated 1 of 2 floats.*cannot be told: 9900001", ofFiles.Errors);
        Assert.Equal(File.ReadAllLines(_folder["files.csv"]), File.ReadAllLines(_folder["store.csv"]));
        var cleaned = ProfileReader.Read("files.csv", File.ReadAllBytes(_folder["files.csv"])).Reports;
        var last = cleaned.Single(one => one.Key == healthy[^1].Key);
        Assert.Equal(healthy[^1].Profile.Psal[^1], last.Profile.Psal[^1], tolerance: 0.015);
        Assert.Equal(2, ofChanges.Status);
    }

    [Fact]
    public async Task An_Argo_file_is_never_replaced()
    {
        var first = _folder.Save("a.nc", CheckFiles.Fleet(floats: 1, cycles: 1));
        var before = File.ReadAllBytes(first);

        var result = await Tool.RunAsync("clean", "--out", first, _folder.Save("b.nc", before));

        Assert.Equal(2, result.Status);
        Assert.Equal(before, File.ReadAllBytes(first));
    }

    private async Task<ToolResult> InStoreAsync(params string[] args)
    {
        var result = await Tool.RunAsync([.. args, "--data-dir", _folder["store"]]);
        result.Succeeded();
        return result;
    }

    private async Task<int> SameRowsAsync(string name) =>
        int.Parse(await Peer.PythonAsync("Cli.Tests/Clean/same_rows.py", _folder[$"{name}.nc"], _folder[$"{name}.csv"]));

    private List<string> ReadBack(string name) =>
        [.. ProfileReader.Read(name, File.ReadAllBytes(_folder[name])).Reports.Select(Samples.Describe)];
}

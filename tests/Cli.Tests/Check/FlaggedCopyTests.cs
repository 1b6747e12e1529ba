using System.IO.Compression;
using ArgoQc.Argo.Profiles;
using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Check;

public sealed class FlaggedCopyTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Copies_of_real_files_pass_the_netcdf_library()
    {
        var odd = Checkout.Shared("argo/odd");

        (await Tool.RunAsync("check", odd, "--write", _folder.Path)).Succeeded();

        // Copernicus' file is not in Argo's layout, so it has no history to audit.
        var ofCopernicus = _folder["GL_PR_PF_5906438.nc"];
        (await Peer.RunAsync("ncdump", "-v", "PRES_QC", ofCopernicus)).Succeeded();
        var copies = Array.FindAll(Directory.GetFiles(_folder.Path), copy => copy != ofCopernicus);
        Assert.Equal(27, copies.Length);
        var raised = await Peer.PythonAsync(
            "Cli.Tests/Check/audit_copy.py", [.. copies.SelectMany(copy => new[] { Path.Join(odd, Path.GetFileName(copy)), copy })]);
        Assert.Contains(raised.Split('\n'), count => count is not ("0" or ""));
        foreach (var copy in copies)
        {
            (await Peer.RunAsync("ncdump", "-v", "PRES_QC,DATE_UPDATE", copy)).Succeeded();
        }

        Assert.Equal(ReadBytes(Path.Join(odd, "D1901584_124.nc")), ReadBytes(_folder["D1901584_124.nc"]));
    }

    [Fact]
    public async Task Only_flags_grades_the_date_and_new_records_differ()
    {
        var input = _folder.Save(
            "in/daily.nc", CheckFiles.Spoilt(CheckFiles.Fleet(1, 1)[0]), CheckFiles.Spoilt(CheckFiles.Fleet(2, 1, delayedMode: true)[1]));
        var before = ReadBytes(input);

        (await Tool.RunAsync("check", input, "--write", _folder["out"])).Succeeded();

        var file = ClassicReader.Read(before);
        var after = ReadBytes(_folder["out/daily.nc"]);
        Assert.Equal(before, ReadBytes(input));
        Assert.True(after.Length > before.Length);
        Assert.NotEqual(before, after[..before.Length]);

        // Undo what may change, which for the flags is only the first, real-time profile's half.
        before.AsSpan(4, 4).CopyTo(after.AsSpan(4));
        string[] open = ["DATE_UPDATE", "PRES_QC", "TEMP_QC", "PSAL_QC", "PROFILE_PRES_QC", "PROFILE_TEMP_QC", "PROFILE_PSAL_QC"];
        foreach (var variable in file.Dataset.Variables.Where(variable => open.Contains(variable.Name)))
        {
            variable.Data[..(variable.Name == "DATE_UPDATE" ? variable.Count : variable.Count / 2)].CopyTo(
                after.AsMemory((int)file.Offsets[variable]));
        }

        Assert.Equal(before, after[..before.Length]);
    }

    [Fact]
    public async Task The_summary_says_why_copies_did_not_change()
    {
        _folder.Save("in/spoilt.nc", CheckFiles.Spoilt(CheckFiles.Fleet(1, 1)[0]));
        _folder.Save("in/reviewed.nc", CheckFiles.Spoilt(CheckFiles.Fleet(2, 1, delayedMode: true)[1]));
        var sound = CheckFiles.Fleet(3, 1)[2];
        var good = Array.ConvertAll(sound.Profile.Pres, _ => Flag.Good);
        _folder.Save("in/sound.nc", sound with { Flags = new LevelFlags(good, good, good) });

        var result = await Tool.RunAsync("check", _folder["in"], "--write", _folder["out"], "--model", "rtqc");

        Assert.Contains("1 with changed flags, 1 left alone as delayed mode, 1 with nothing to flag", result.Errors);
    }

    [Fact]
    public async Task An_input_is_never_replaced()
    {
        var input = _folder.Save("in/R1.nc", CheckFiles.Fleet(1, 1));
        var before = ReadBytes(input);

        var result = await Tool.RunAsync("check", _folder["in"], "--write", _folder["out/../in"]);

        Assert.Equal(1, result.Status);
        Assert.Contains("it is an input", result.Errors);
        Assert.Equal([input], Directory.GetFiles(_folder["in"]));
        Assert.Equal(before, ReadBytes(input));
    }

    [Fact]
    public async Task Every_input_gets_a_copy_inside_the_folder()
    {
        var fleet = CheckFiles.Fleet(3, 1);
        using (var zip = ZipFile.Open(_folder["all.zip"], ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(_folder.Save("c.nc", fleet[2]), "../../escape.nc");
        }

        using var tool = Tool.Start(
            ["check", _folder.Save("a/R.nc", fleet[0]), _folder.Save("b/R.nc", fleet[1]), _folder["all.zip"], "-", "--write",
                _folder["out"]],
            input: "p,t,s\n5,20,35"u8.ToArray());
        (await tool.FinishAsync()).Succeeded();

        Assert.Equal(
            ["R-2.nc", "R.nc", "all/escape.nc", "table.flags.csv"],
            Directory.GetFiles(_folder["out"], "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(_folder["out"], path).Replace('\\', '/')).Order(StringComparer.Ordinal));
    }

    private static byte[] ReadBytes(string path) => File.ReadAllBytes(path);
}

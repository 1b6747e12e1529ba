using ArgoQc.Argo.Decisions;
using ArgoQc.Checking;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Check;

public sealed class FormsTests
{
    [Fact]
    public async Task One_profile_gets_one_score_in_every_form_and_comes_back_flagged()
    {
        using var folder = new ScratchFolder();
        var report = CheckFiles.Spoilt(CheckFiles.Fleet(1, 1)[0]);
        var forms = Directory.CreateDirectory(folder["forms"]).FullName;
        await Peer.PythonAsync("Cli.Tests/Check/forms.py", folder.Save("source.nc", report), forms);

        var files = InputFiles.Find([forms]).ToList();
        Assert.Equal(20, files.Count);

        // Three of the tables name no float.
        var asFloat = new ReadOptions { SampledBy = PlatformKind.Float };
        foreach (var model in Methods.Names.Select(ModelCatalog.Resolve))
        {
            var expected = new Checker(model).Check([report], TestContext.Current.CancellationToken)[0].Decision;
            Assert.All(files, file =>
            {
                var read = Assert.Single(ProfileReader.Read(file.Path, file.ReadAllBytes(), asFloat).Reports);
                var decision = new Checker(model).Check([read], TestContext.Current.CancellationToken)[0].Decision;
                Assert.Equal((report.Profile.Time, report.Profile.Latitude, report.Profile.Longitude),
                    (read.Profile.Time, read.Profile.Latitude, read.Profile.Longitude));
                Assert.Equal((Verdict.Bad, expected.Score), (decision.Verdict, decision.Score));
            });
        }

        // Alone, so that no other reader has prepared anything for it.
        (await Tool.RunAsync("check", folder["forms/workbook.xlsx"])).Succeeded();
        (await Tool.RunAsync("check", forms, "--write", folder["out"])).Succeeded();

        string[] netCdf =
            ["cdf2.nc", "cdf5.nc", "deep-first.nc", "ncei.nc", "netcdf4-classic.nc", "netcdf4.nc", "xarray-strings.nc", "xarray.nc"];
        var raised = await Peer.PythonAsync(
            "Cli.Tests/Check/audit_copy.py", [.. netCdf.SelectMany(name => new[] { folder[$"forms/{name}"], folder[$"out/{name}"] })]);
        Assert.True(
            int.Parse(Assert.Single(raised.Split('\n', StringSplitOptions.RemoveEmptyEntries).Distinct())) >= report.Profile.Levels);
        var copies = InputFiles.Find([folder["out"]]).ToList();
        Assert.Equal(files.Count, copies.Count);
        Assert.All(copies, copy => Assert.Contains(Assert.Single(ProfileReader.Read(copy.Path, copy.ReadAllBytes()).Reports).Flags?.Temp
            ?? [], flag => (char)flag is '3' or '4'));
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Cli.Tests.Check;
using ArgoQc.Formats.Reading;
using ArgoQc.NetCdf;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Clean;

public sealed class DraftTests : IDisposable
{
    private const string Operator = "Operator, Institute";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Drafts_of_real_files_follow_the_rules_of_delayed_mode()
    {
        // One float is in mode R and ends with a dead sensor; the other has its pressure adjusted.
        string[] originals = [.. RealTimeFiles("incois/2902269"), .. RealTimeFiles("meds/4901079")];

        (await DraftAsync(originals)).Succeeded();

        var verdicts = await AuditAsync(originals.SelectMany(path => new[] { path, _folder[$"out/D{Path.GetFileName(path)[1..]}"] }));
        Assert.Equal(originals.Length, verdicts.Left + verdicts.Corrected + verdicts.Rejected);
        Assert.InRange(verdicts.Rejected, 1, 5);
    }

    [Fact]
    public async Task A_drift_is_corrected_alike_from_files_and_from_the_store()
    {
        var input = _folder.Save("in/float.nc", Planted.Drift(Planted.Healthy()));
        string[] store = ["--data-dir", _folder["store"]];
        (await Tool.RunAsync(["replay", input, .. store])).Succeeded();

        (await DraftAsync(["--source", input, .. store])).Succeeded();
        var ofStore = ReadDraft("float.nc");
        (await DraftAsync(input)).Succeeded();

        var ofFiles = ReadDraft("float.nc");
        Assert.Equal(ofFiles.Select(report => report.Adjusted?.Psal), ofStore.Select(report => report.Adjusted?.Psal));
        Assert.Equal(-Planted.LastOffset, ofFiles[^1].PsalCorrection ?? 0, tolerance: 0.015);
        Assert.InRange((await AuditAsync([input, _folder["out/float.nc"]])).Corrected, 10, ofFiles.Count);
    }

    [Fact]
    public async Task Secondary_and_delayed_mode_profiles_stay_and_a_reviewed_cycle_gets_no_draft()
    {
        var reports = Planted.Healthy();
        var secondary = reports[0] with
        {
            Profile = reports[0].Profile with { Key = reports[0].Key with { Number = 1 } },
            SamplingScheme = "Secondary sampling: discrete",
        };
        ProfileReport Reviewed(ProfileReport report) =>
            report with { DataMode = 'D', Labels = report.Flags, Updated = report.Updated.AddYears(1) };

        var first = _folder.Save("in/first.nc", reports[0], secondary);
        _folder.Save("in/superseded.nc", reports[1]);
        _folder.Save("in/reviewed.nc", Reviewed(reports[1]));
        var rest = _folder.Save("in/rest.nc", [Reviewed(reports[2]), .. reports[3..]]);

        var result = await DraftAsync(_folder["in"]);

        result.Succeeded();
        Assert.Contains("saved 2 drafts", result.Errors);
        Assert.Contains("left 2 delayed-mode profiles alone", result.Errors);
        var firstDraft = Assert.Single(Directory.GetFiles(_folder["out"], "D*.nc"));
        var verdicts = await AuditAsync([first, firstDraft, rest, _folder["out/rest.nc"]]);
        Assert.Equal(reports.Length - 2, verdicts.Left + verdicts.Corrected + verdicts.Rejected);
    }

    [Fact]
    public async Task Neither_an_input_nor_a_signed_off_file_is_replaced()
    {
        var input = _folder.Save("in/float.nc", Planted.Healthy());
        var original = File.ReadAllBytes(input);
        (await DraftAsync(input)).Succeeded();
        var draft = ClassicReader.Read(File.ReadAllBytes(_folder["out/float.nc"])).Dataset;
        var signed = ClassicWriter.Write(draft with { Attributes = [.. draft.Attributes.Where(one => one.Name != "comment_draft")] });
        _folder.Save("out/float.nc", signed);

        var again = await DraftAsync(input);
        var inPlace = await Tool.RunAsync("calibrate", input, "--write", _folder["in"], "--operator", Operator);

        Assert.Equal($"PRIMARY | | {Operator}", draft.TextAttribute("comment_dmqc_operator"));
        Assert.Equal((1, 1), (again.Status, inPlace.Status));
        Assert.Contains("not an untouched draft", again.Errors);
        Assert.Equal(signed, File.ReadAllBytes(_folder["out/float.nc"]));
        Assert.Equal(original, File.ReadAllBytes(input));
    }

    [Fact]
    public async Task Nothing_is_written_without_an_operator_or_a_calibration()
    {
        var input = _folder.Save("in/float.nc", CheckFiles.Fleet(floats: 1, cycles: 1));

        var unnamed = await Tool.RunAsync("calibrate", input, "--write", _folder["out"], "--operator", " ");
        var untold = await DraftAsync(input);

        Assert.Equal(2, unnamed.Status);
        Assert.Contains("9900001: no draft where the calibration cannot be told", untold.Errors);
        Assert.Empty(Directory.GetFileSystemEntries(_folder["out"]));
    }

    private static string[] RealTimeFiles(string folder) => Directory.GetFiles(Checkout.Shared($"argo/gdac/dac/{folder}/profiles"), "R*");

    private static async Task<(int Left, int Corrected, int Rejected)> AuditAsync(IEnumerable<string> pairs)
    {
        var counts = Array.ConvertAll((await Peer.PythonAsync("Cli.Tests/Clean/audit_drafts.py", [.. pairs])).Split(' '), int.Parse);
        return (counts[0], counts[1], counts[2]);
    }

    private Task<ToolResult> DraftAsync(params string[] args) =>
        Tool.RunAsync(["calibrate", .. args, "--write", _folder["out"], "--operator", Operator]);

    private IReadOnlyList<ProfileReport> ReadDraft(string name) =>
        ProfileReader.Read(name, File.ReadAllBytes(_folder[$"out/{name}"])).Reports;
}

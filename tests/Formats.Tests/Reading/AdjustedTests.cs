using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Reading;

public sealed class AdjustedTests
{
    private const string Headings =
        "wmo,cycle,data_mode,pres,temp,psal,pres_adjusted,psal_adjusted,psal_adjusted_qc,psal_adjusted_error\n";

    [Fact]
    public void A_table_gives_adjusted_values_in_modes_A_and_D_only()
    {
        var content = Samples.Read(
            Headings + "5900001,1,R,5,20,35,4,35.1,1,\n5900001,2,A,5,20,35,4,35.2,2,\n5900001,3,D,5,20,35,4,35.5,1,0.01");

        var (raw, automatic, reviewed) = (content.Reports[0], content.Reports[1], content.Reports[2]);
        Assert.Null(raw.Adjusted);
        Assert.Equal([4], automatic.Adjusted?.Pres ?? []);
        Assert.Null(automatic.Adjusted?.Temp);
        Assert.Equal([35.2f], automatic.Adjusted?.Psal ?? []);
        Assert.Equal("2", automatic.Adjusted?.Flags?.Psal.ToText());
        Assert.Null(automatic.Labels);
        Assert.Equal([0.01f], reviewed.Adjusted?.PsalError ?? []);
        Assert.Equal(0.5f, reviewed.PsalCorrection);
    }

    [Fact]
    public void An_adjusted_cell_that_is_no_number_is_missing_with_a_warning()
    {
        var content = Samples.Read(Headings + "5900001,2,A,5,20,35,4,oops,2,");

        Assert.Equal([float.NaN], content.Reports[0].Adjusted?.Psal ?? []);
        Assert.Contains(content.Warnings, warning => warning.Contains("in column 8 is not a number", StringComparison.Ordinal));
    }

    [Fact]
    public void An_export_without_a_data_mode_is_in_mode_A_where_it_has_adjusted_values()
    {
        var path = Checkout.Shared("argo/exports/coriolis_selection_6903078.csv");

        var report = ProfileReader.Read(path, File.ReadAllBytes(path)).Reports[0];

        Assert.Equal(('A', 36.812f, 36.81192f), (report.DataMode, report.Profile.Psal[0], report.Adjusted?.Psal?[0]));
        Assert.Equal((Flag.ProbablyBad, Flag.Good), (report.Flags?.Psal[0], report.Adjusted?.Flags?.Psal[0]));
    }

    [Fact]
    public void They_pass_through_a_file_and_the_spool()
    {
        var reports = Array.ConvertAll(Samples.Fleet(floats: 8, cycles: 150), InModeA);
        using var folder = new ScratchFolder();
        foreach (var ofFloat in reports.GroupBy(report => report.Key.Platform))
        {
            File.WriteAllBytes(folder[$"{ofFloat.Key}.nc"], ArgoFileWriter.Write([.. ofFloat]));
        }

        using var floats = FloatStream.Open(
            [folder.Path], problem => Assert.Fail($"{problem}"), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(reports.Select(Show), floats.Floats().SelectMany(one => one.Reports).Select(Show));
    }

    [Fact]
    public void A_report_supersedes_itself_without_them_and_keeps_its_fingerprint()
    {
        var report = InModeA(Samples.Fleet()[0]);

        var with = ReportVersion.Of(report);
        var without = ReportVersion.Of(report with { Adjusted = null });

        Assert.True(with.Supersedes(without));
        Assert.Equal(without.Fingerprint, with.Fingerprint);
    }

    [Fact]
    public void The_stored_form_of_version_1_stays_readable()
    {
        var raw = new Profile { Key = Samples.Fleet()[0].Key, Pres = [5], Temp = [20], Psal = [35] };

        var adjusted = AdjustedCodec.Unpack(Convert.FromHexString("01" + "0100008040" + "02" + "00" + "010000003F" + "01313234"), raw);

        Assert.Equal("4 | 20 |  | 0.5 | 1 2 4", Show(new ProfileReport { Profile = raw, Adjusted = adjusted }));
        Assert.Throws<InvalidDataException>(() => AdjustedCodec.Unpack([2], raw));
    }

    private static ProfileReport InModeA(ProfileReport report)
    {
        var profile = report.Profile;
        var pres = Array.ConvertAll(profile.Pres, value => value - 0.5f);
        var psal = Array.ConvertAll(profile.Psal, value => value + 0.02f);
        var adjusted = new AdjustedValues(pres, profile.Temp, psal)
        {
            Flags = LevelFlags.From(parameter => [.. Enumerable.Repeat(Flag.Good + (byte)parameter, profile.Levels)]),
            PsalError = Array.ConvertAll(pres, value => value / 1e5f),
        };
        return report with { DataMode = 'A', Adjusted = adjusted };
    }

    private static string Show(ProfileReport report)
    {
        var adjusted = Assert.IsType<AdjustedValues>(report.Adjusted);
        float[]?[] arrays = [adjusted.Pres, adjusted.Temp, adjusted.Psal, adjusted.PsalError];
        var flags = Enum.GetValues<Parameter>().Select(parameter => adjusted.Flags?.Of(parameter).ToText());
        return string.Join(" | ", arrays.Select(values => string.Join(' ', values ?? [])).Append(string.Join(' ', flags)));
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Argo.Seawater;
using ArgoQc.Calibrating;
using ArgoQc.Checking;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.TestSupport;

namespace ArgoQc.Cli.Tests.Calibrate;

/// <summary>On a real, healthy float of 80 cycles, as it is and with faults added.</summary>
public sealed class CalibrationTests
{
    private const string Folder = "argo/gdac/dac/csiro/5900865/profiles";

    private static readonly QcModel Model = ModelCatalog.Resolve(Methods.Default);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static List<ProfileReport> Healthy => field ??=
    [
        .. Directory.GetFiles(Checkout.Shared(Folder)).Order().Select(file => ProfileReader.Read(file, File.ReadAllBytes(file)).Reports[0]),
    ];

    [Fact]
    public async Task A_factor_on_conductivity_changes_salinity_as_gsw_says()
    {
        (double Psal, double Temp)[] waters = [(34.7, 2), (36.5, 28), (7.5, 10), (39, 14)];

        var printed = await Peer.PythonAsync("Cli.Tests/Calibrate/scaled.py", ["0.998", .. waters.Select(one => $"{one.Psal},{one.Temp}")]);

        foreach (var ((psal, temp), expected) in waters.Zip(printed.Trim().Split('\n').Select(double.Parse)))
        {
            Assert.Equal(expected, Pss78.Scaled(psal, temp, factor: 0.998), tolerance: 1e-8);
            Assert.Equal(0.998, Pss78.FactorFor(psal, temp, expected - psal), tolerance: 1e-9);
        }
    }

    [Fact]
    public void A_healthy_float_is_left_alone() => Assert.Equal("leave cycles 1 to 80", CalibrationWriter.Describe(Calibrate(Healthy)));

    [Fact]
    public void A_jump_is_found_at_its_cycle_despite_a_wild_one_before_it()
    {
        var calibration = Calibrate(Added(cycle => cycle switch { 20 => 0.2, >= 41 => 0.04, _ => 0 }));

        Assert.Equal([41], calibration.Breaks);
        Assert.All(
            calibration.Cycles, cycle => Assert.Equal(cycle.Key.Cycle < 41 ? 0 : -0.04, cycle.PsalCorrection ?? 1, tolerance: 0.007));
    }

    [Fact]
    public void A_jump_is_found_at_its_cycle_though_the_model_gave_its_first_cycles_up()
    {
        static DecidedProfile GivenUp(DecidedProfile decided)
        {
            Finding[] findings = [Finding.Described(FaultKind.SalinitySensor, "a jump")];
            var flags = decided.Flags().Select((parameter, _, flag) => parameter == Parameter.Psal ? Flag.Bad : flag);
            return (decided with { Decision = decided.Decision with { Findings = findings, PsalCorrection = null } }).WithFlags(flags);
        }

        var decided = new Checker(Model).Check(Added(cycle => cycle >= 41 ? 0.05 : 0), Token)
            .ConvertAll(one => one.Report.Key.Cycle is 41 or 42 ? GivenUp(one) : one);

        Assert.Equal([41], FloatCalibration.Fit(new Calibrator(Model).Measure(decided)).Breaks);
    }

    [Fact]
    public void A_drift_is_corrected_until_the_sensor_breaks()
    {
        var calibration = Calibrate(Added(cycle => cycle > 70 ? (cycle % 3) + 1 : cycle * 0.001));

        Assert.Equal(new Stretch(calibration.Stretches.Count, 71, 80, CalibrationVerdict.Reject), calibration.Stretches[^1]);
        Assert.All(
            calibration.Cycles.Take(70), cycle => Assert.Equal(-0.001 * cycle.Key.Cycle, cycle.PsalCorrection ?? 1, tolerance: 0.01));
    }

    [Fact]
    public void The_operators_breaks_and_verdicts_hold()
    {
        var choice = new CalibrationChoice(Breaks: [30, 61, 500])
        {
            Verdicts = new Dictionary<int, CalibrationVerdict> { [30] = CalibrationVerdict.Reject },
        };

        var calibration = Calibrate(Added(cycle => cycle >= 61 ? 0.05 : 0), choice);

        Assert.Equal(
            [(1, CalibrationVerdict.None), (30, CalibrationVerdict.Reject), (61, CalibrationVerdict.Correct)],
            calibration.Stretches.Select(stretch => (stretch.FirstCycle, stretch.Verdict)));
    }

    [Fact]
    public void Flagged_values_are_not_measured_and_delayed_mode_has_no_say()
    {
        var decided = new Checker(Model).Check(Healthy, Token);
        IEnumerable<double?> Offsets(Func<ProfileReport, ProfileReport> change) => new Calibrator(Model)
            .Measure(decided.ConvertAll(one => one with { Report = change(one.Report) })).Cycles.Select(cycle => cycle.Offset);

        static ProfileReport FlaggedDeep(ProfileReport report, float added)
        {
            var profile = report.Profile;
            var flags = LevelFlags.Blank(profile.Levels)
                .Select((parameter, level, _) => parameter == Parameter.Psal && profile.Pres[level] > 1500 ? Flag.Bad : Flag.Good);
            float[] psal = [.. profile.Psal.Zip(flags.Psal, (value, flag) => flag == Flag.Bad ? value + added : value)];
            return report with { Profile = profile with { Psal = psal }, Flags = flags };
        }

        Assert.Equal(Offsets(report => FlaggedDeep(report, added: 0)), Offsets(report => FlaggedDeep(report, added: 0.04f)));
        Assert.Equal(
            Offsets(report => report),
            Offsets(report => report with { Labels = report.Labels?.Select((_, _, _) => Flag.Bad), Adjusted = null }));
    }

    [Fact]
    public void What_cannot_be_told_gets_its_reason_and_no_number()
    {
        static ProfileReport Shallow(ProfileReport report)
        {
            var profile = report.Profile;
            var end = Array.FindIndex(profile.Pres, pres => pres > 300);
            var cut = profile with { Pres = profile.Pres[..end], Temp = profile.Temp[..end], Psal = profile.Psal[..end] };
            return new ProfileReport { Profile = cut };
        }

        var shallow = Calibrate(Healthy.ConvertAll(Shallow));

        Assert.StartsWith("it is too shallow", shallow.CannotTell);
        Assert.All(shallow.Cycles, cycle => Assert.Null(cycle.PsalCorrection));
        Assert.StartsWith("it is too short", Calibrate(Healthy[..3]).CannotTell);
    }

    [Fact]
    public async Task The_command_gives_the_same_from_files_and_from_the_store()
    {
        using var folder = new ScratchFolder();
        (await Tool.RunAsync("replay", Checkout.Shared(Folder), "--data-dir", folder.Path)).Succeeded();

        var ofFiles = await Tool.RunAsync("calibrate", Checkout.Shared(Folder), "--breaks", "40", "--format", "csv");
        var ofStore = await Tool.RunAsync("calibrate", "--data-dir", folder.Path, "--breaks", "40", "--format", "csv");

        Assert.Equal(
            "platform,cycle,direction,time,psal_correction,psal_correction_error,measured_offset,segment,verdict", ofFiles.Lines[0]);
        Assert.Matches(@"^5900865,79,A,[^,]+,0,0\.01\d*,[^,]+,2,none$", ofFiles.Lines[^2]);
        Assert.Equal(ofFiles.Succeeded(), ofStore.Succeeded());
    }

    private static List<ProfileReport> Added(Func<int, double> offset) => Healthy.ConvertAll(report => new ProfileReport
    {
        Profile = report.Profile with { Psal = Array.ConvertAll(report.Profile.Psal, psal => psal + (float)offset(report.Key.Cycle)) },
    });

    private static FloatCalibration Calibrate(List<ProfileReport> reports, CalibrationChoice? choice = null) =>
        FloatCalibration.Fit(new Calibrator(Model).Measure(new Checker(Model).Check(reports, Token)), choice);
}

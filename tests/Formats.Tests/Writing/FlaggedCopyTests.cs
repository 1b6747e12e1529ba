using System.Text;
using ArgoQc.Argo;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.NetCdf;
using ArgoQc.Simulation;
using ArgoQc.TestSupport;

namespace ArgoQc.Formats.Tests.Writing;

public sealed class FlaggedCopyTests
{
    private const long Date = 1L << 2;
    private const long Speed = 1L << 5;
    private const long Inversion = 1L << 14;

    private static readonly byte[] ArgoFile =
        ArgoFileWriter.Write([FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 1 })[0].Report]);

    private static readonly Decision Misplaced = new("m-1", Verdict.Bad, 0, "out of reach")
    {
        TestsRun = Date | Speed | Inversion,
        TestsFailed = Speed | Inversion,
        TestsOverruled = Inversion,
        PositionFlag = Flag.Bad,
        TimeFlag = Flag.Good,
        Findings = [Finding.Described(FaultKind.Position, "why")],
    };

    [Fact]
    public void The_history_names_only_the_failed_tests_whose_flags_the_copy_carries()
    {
        var copy = ClassicReader.Read(Copy(ArgoFile, Misplaced)).Dataset;

        Assert.StartsWith("QCP$QCF$", Text(copy, "HISTORY_ACTION"));
        Assert.StartsWith(Product.ShortVersion, Text(copy, "HISTORY_SOFTWARE_RELEASE"));
        Assert.Equal(["4024", "20"], Text(copy, "HISTORY_QCTEST").Split([' ', '\0'], StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(("4", "1"), (Text(copy, "POSITION_QC"), Text(copy, "JULD_QC")));
    }

    [Fact]
    public void A_failed_date_is_flagged_even_if_the_values_are_unscored()
    {
        var decision = Decision.Unscored("m-1", "too short") with { TestsRun = Date, TestsFailed = Date, TimeFlag = Flag.Bad };

        var copy = ClassicReader.Read(Copy(ArgoFile, decision)).Dataset;

        Assert.Equal(("1", "4"), (Text(copy, "POSITION_QC"), Text(copy, "JULD_QC")));
    }

    [Fact]
    public void The_copy_of_a_table_ends_with_the_details()
    {
        var lines = Encoding.UTF8.GetString(Copy("p,t,s\n5,20,35"u8.ToArray(), Misplaced)).Split('\n');

        Assert.Contains(",reason,tests_failed,position_qc,time_qc,fault,psal_correction,psal_correction_error,fault_parameter,", lines[0]);
        Assert.EndsWith(",out of reach,5 14,4,1,position,,,,,,", lines[1]);
    }

    [Theory]
    [InlineData(0, '3', "F")]
    [InlineData(-0.02, '3', "F")]
    [InlineData(-0.095, '1', "B")]
    [InlineData(0.1, '3', "F")]
    public void In_mode_A_the_adjusted_flags_rise_unless_the_adjustment_removes_the_offset(float adjustment, char flag, string grade)
    {
        var report = FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = 1, FaultShare = 0 })[0].Report;
        var levels = report.Profile.Levels;
        Flag[] With(Flag usual, Flag first) => [first, .. Enumerable.Repeat(usual, levels - 1)];

        var good = With(Flag.Good, Flag.Good);
        var file = ArgoFileWriter.Write([report with { DataMode = 'A', Labels = new(good, good, good), PsalCorrection = adjustment }]);
        var flags = new LevelFlags(good, With(Flag.Good, first: Flag.Bad), With(Flag.ProbablyBad, first: Flag.Bad));
        var decision = new Decision("m-1", Verdict.Bad, 0, "offset", new LevelDecisions(flags, new float[levels], new float[levels]))
        {
            Findings = [Finding.Described(FaultKind.SalinityOffset, "why")],
            PsalCorrection = -0.1,
            PsalCorrectionError = 0.01,
        };

        var copy = ClassicReader.Read(Copy(file, decision)).Dataset;

        Assert.Equal("4".PadRight(levels, '3'), Text(copy, "PSAL_QC"));
        Assert.Equal("4".PadRight(levels, flag), Text(copy, "PSAL_ADJUSTED_QC"));
        Assert.Equal("4".PadRight(levels, '1'), Text(copy, "TEMP_ADJUSTED_QC"));
        Assert.Equal(("A", "B", grade), (Text(copy, "PROFILE_PRES_QC"), Text(copy, "PROFILE_TEMP_QC"), Text(copy, "PROFILE_PSAL_QC")));
        Assert.Contains("TEMP_ADJUSTED", Text(copy, "HISTORY_PARAMETER"));

        using var feedback = new MemoryStream();
        var writer = DecisionWriter.Create(OutputFormat.Coriolis, levels: false, feedback);
        writer.Write(new DecidedProfile(ProfileReader.Read("input", file).Reports[0], decision));
        writer.Complete();
        var rows = Encoding.UTF8.GetString(feedback.ToArray()).Split('\n')[1..^1].Select(row => row.Split(','));
        Assert.Equal(
            flag == '3' ? "TEMP_ADJUSTED 4, PSAL_ADJUSTED 4, PSAL_ADJUSTED 3" : "TEMP_ADJUSTED 4, PSAL_ADJUSTED 4",
            string.Join(", ", rows.Where(row => row[6].Contains('_')).Select(row => $"{row[6]} {row[10]}")));
    }

    [Fact]
    public async Task Every_layout_of_NetCdf_comes_back_with_its_values_and_each_flag_beside_its_own()
    {
        using var originals = new ScratchFolder();
        using var copies = new ScratchFolder();
        await Peer.PythonAsync("Formats.Tests/Reading/layouts.py", originals.Path, "1");
        var files = Directory.GetFiles(originals.Path);
        foreach (var file in files)
        {
            FlaggedCopy.Make(
                file, File.ReadAllBytes(file), ReadOptions.Default, SecondLevelBad, DateTime.UnixEpoch,
                copy => File.WriteAllBytes(copies[copy.Path], copy.Content));
        }

        var printed = await Peer.PythonAsync("Formats.Tests/Writing/added_flags.py", originals.Path, copies.Path);

        var second = ProfileReader.Read(files[0], File.ReadAllBytes(files[0])).Reports.Select(report => report.Profile.Temp[1]).Order();
        var expected = $"True {string.Join(' ', second.Select(temp => $"{temp:00.000}"))}";
        Assert.Equal(Enumerable.Repeat(expected, files.Length), printed.Trim().Split('\n'));
    }

    [Fact]
    public void An_Argo_file_without_flags_gains_them()
    {
        var whole = ClassicReader.Read(ArgoFile).Dataset;
        var kept = whole.Variables.Where(variable => !variable.Name.EndsWith("_QC", StringComparison.Ordinal));
        var bare = ClassicWriter.Write(whole with { Variables = [.. kept.Where(variable => variable.Name != "DATE_UPDATE")] });

        var copy = ClassicReader.Read(Copy(bare, SecondLevelBad(ProfileReader.Read("bare", bare).Reports[0]))).Dataset;

        Assert.Matches("^141+$", Text(copy, "PSAL_QC"));
        Assert.Equal(("A", "B"), (Text(copy, "PROFILE_PRES_QC"), Text(copy, "PROFILE_TEMP_QC")));
        Assert.Equal("19700101000000", Text(copy, "DATE_UPDATE"));
    }

    private static Decision SecondLevelBad(ProfileReport report)
    {
        var flags = LevelFlags.Blank(report.Profile.Levels)
            .Select((parameter, level, _) => parameter == Parameter.Temp && level == 1 ? Flag.Bad : Flag.Good);
        return new DecidedProfile(report, new Decision("m-1", Verdict.Bad, 0, "spike")).WithFlags(flags).Decision;
    }

    private static string Text(Dataset dataset, string name) => Encoding.ASCII.GetString(Assert.IsType<Variable>(dataset[name]).Data.Span);

    private static byte[] Copy(byte[] content, Decision decision)
    {
        var copies = new List<FlaggedCopy>();
        Assert.Empty(FlaggedCopy.Make("input", content, new ReadOptions(), _ => decision, DateTime.UnixEpoch, copies.Add));
        return Assert.Single(copies).Content;
    }
}

using System.Text;
using System.Text.Json;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Rows;
using ArgoQc.Formats.Writing;
using ArgoQc.Reviews;
using ArgoQc.TestSupport;
using Parquet.Serialization;

namespace ArgoQc.Formats.Tests.Writing;

public sealed class DecisionWriterTests
{
    private static readonly Flag[] Good = [Flag.Good, Flag.Good, Flag.Good];

    private static readonly DecidedProfile Spike = new(
        new ProfileReport
        {
            Profile = new Profile
            {
                Key = new ProfileKey("1900001", 7, Direction.Ascending, 0),
                Time = new DateTime(2024, 2, 1, 3, 4, 5, DateTimeKind.Utc),
                Latitude = -1.5,
                Longitude = 60.125,
                Pres = [5, 10.1f, 20],
                Temp = [20, 30.5f, 31],
                Psal = [35.123f, 35, float.NaN],
            },
            Updated = new DateTime(2024, 2, 3, 4, 5, 6, DateTimeKind.Utc),
            DataCentre = "IN",
            SamplingScheme = "Primary sampling: discrete",
            Flags = new LevelFlags(Good, Good, [Flag.Bad, Flag.Untested, Flag.Missing]),
        },
        new Decision("m-1", Verdict.Bad, -0.25, "spike, \"large\"", new LevelDecisions(
            new LevelFlags(Good, [Flag.Good, Flag.Bad, Flag.Bad], [Flag.ProbablyBad, Flag.Good, Flag.Missing]), [1, 0.125f, 0],
                [0.5f, 1, float.NaN]))
        {
            TestsRun = 0x7ffe,
            TestsFailed = (1 << 9) | (1 << 14),
            PositionFlag = Flag.Good,
            TimeFlag = Flag.Bad,
            Findings =
            [
                new Finding(FaultKind.SalinityOffset, Measure.DeepDeparture) { Parameter = Parameter.Psal, Size = 0.31f }
                    .At([5.1f, 1999.9f]),
            ],
            PsalCorrection = -0.1 - 0.2,
            PsalCorrectionError = 0.0125,
        });

    private static readonly DecidedProfile Unscored = new(
        new ProfileReport
        {
            Profile = new Profile { Key = new ProfileKey("=cmd|x", 0, Direction.Descending, 1), Pres = [], Temp = [], Psal = [] },
        },
        Decision.Unscored("m-1", "empty"));

    [Fact]
    public void Csv_quotes_its_text_and_defuses_formulas() => Assert.Equal(
        """"
        platform,cycle,direction,profile,time,latitude,longitude,score,decision,model,reason,pres_grade,temp_grade,psal_grade,tests_failed,position_qc,time_qc,fault,psal_correction,psal_correction_error,fault_parameter,fault_top_pres,fault_bottom_pres,fault_size
        1900001,7,A,0,2024-02-01T03:04:05Z,-1.5,60.125,-0.25,bad,m-1,"spike, ""large""",A,D,C,9 14,1,4,salinity_offset,-0.3,0.0125,PSAL,5.1,1999.9,0.31
        '=cmd|x,0,D,1,,,,,unscored,m-1,empty,,,,,,,,,,,,,

        """",
        Text(OutputFormat.Csv, levels: false, Spike, Unscored));

    [Fact]
    public void The_extra_columns_of_an_export_keep_their_places()
    {
        using var output = new MemoryStream();
        var extra = new ExtraColumns(HasReviews: true, HasFinal: true, HasChange: true);
        var writer = DecisionWriter.Create(OutputFormat.Csv, levels: false, output, extra);
        var fingerprint = Review.FingerprintOf(Spike.Report.Profile);
        var review = new Review { Id = Guid.Empty, Key = Spike.Report.Key, Reviewer = "first", Fingerprint = fingerprint, Note = "why" };

        writer.Write(Spike, [new Verdicts(Spike, []).Give(review, Verdict.Good)], new Change(Number: 1L << 40, DateTime.UnixEpoch));
        writer.Complete();

        var lines = Encoding.UTF8.GetString(output.ToArray()).Split('\n');
        Assert.Contains(",psal_grade,review,reviewer,reviewed_at,review_note,tests_failed,", lines[0]);
        Assert.EndsWith(",fault_size,final_decision,changed_at,change", lines[0]);
        Assert.Contains(",C,good,first,0001-01-01T00:00:00Z,why,9 14,", lines[1]);
        Assert.EndsWith(",good,1970-01-01T00:00:00Z,1099511627776", lines[1]);
    }

    [Fact]
    public void The_manual_lists_every_fault_word()
    {
        var manual = File.ReadAllText(Path.Join(Checkout.Root, "docs", "cli.md"));

        Assert.All(Enum.GetValues<FaultKind>(), kind => Assert.Contains($"| `{kind.ToWord()}` |", manual));
    }

    [Fact]
    public void Levels_keep_their_place_and_their_digits() => Assert.Equal(
        """
        platform,cycle,direction,profile,level,pres,temp,psal,pres_qc,temp_qc,psal_qc,temp_score,psal_score
        1900001,7,A,0,0,5,20,35.123,1,1,3,1,0.5
        1900001,7,A,0,1,10.1,30.5,35,1,4,1,0.125,1
        1900001,7,A,0,2,20,31,,1,4,9,0,

        """,
        Text(OutputFormat.Csv, levels: true, Spike));

    [Fact]
    public void A_model_without_level_flags_doubts_the_whole_profile() => Assert.EndsWith(
        "35,0,3,3,,\n1900001,7,A,0,2,20,31,,0,3,9,,\n",
        Text(OutputFormat.Csv, levels: true, Spike with { Decision = Spike.Decision with { Levels = null } }));

    [Fact]
    public void Coriolis_gets_the_runs_that_rise_to_bad() => Assert.Equal(
        [
            "IN,1900001,7,03/02/2024 04:05:06,A,https://fleetmonitoring.euro-argo.eu/float/1900001,DAT$,,,0,4,,,,1",
            "IN,1900001,7,03/02/2024 04:05:06,A,https://fleetmonitoring.euro-argo.eu/float/1900001,TEMP,10.1,20,1,4,Primary sampling,2,3,1",
            "IN,1900001,7,03/02/2024 04:05:06,A,https://fleetmonitoring.euro-argo.eu/float/1900001,"
                + "PSAL,10.1,10.1,0,4,Primary sampling,2,2,1",
        ],
        Text(OutputFormat.Coriolis, levels: false, Spike, Unscored).Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1));

    [Theory]
    [InlineData(Flag.Good, ",POS$,,,1,4,,,,1")]
    [InlineData(Flag.Estimated, ",POS$,,,8,4,,,,1")]
    [InlineData(Flag.Bad, null)]
    public void Coriolis_gets_a_position_that_the_file_did_not_doubt(Flag own, string? ending)
    {
        var report = Spike.Report with { StationFlags = new StationFlags(Position: own, Time: Flag.Bad) };
        var misplaced = new DecidedProfile(report, Spike.Decision with { PositionFlag = Flag.Bad });

        var rows = Text(OutputFormat.Coriolis, levels: false, misplaced).Split('\n').Where(row => row.Contains('$'));

        Assert.Equal(ending, rows.Select(row => row[^",POS$,,,1,4,,,,1".Length..]).SingleOrDefault());
    }

    [Fact]
    public void Json_has_numbers_text_and_nulls()
    {
        using var json = JsonDocument.Parse(Text(OutputFormat.Json, levels: false, Spike, Unscored));
        var first = json.RootElement[0];
        var second = json.RootElement[1];

        Assert.Equal((-0.25, 7, Spike.Decision.Reason),
            (first.GetProperty("score").GetDouble(), first.GetProperty("cycle").GetInt32(), first.GetProperty("reason").GetString()));
        Assert.Equal(("=cmd|x", JsonValueKind.Null), (second.GetProperty("platform").GetString(), second.GetProperty("score").ValueKind));
        Assert.Equal((4, -0.3), (first.GetProperty("time_qc").GetInt32(), first.GetProperty("psal_correction").GetDouble()));
        Assert.Equal("[]\n", Text(OutputFormat.Json, levels: false));
    }

    [Fact]
    public void A_table_lines_up() => Assert.Equal(
        """
        platform  cycle  direction  profile  time                  latitude  longitude    score  decision  reason
        1900001       7  A                0  2024-02-01T03:04:05Z    -1.500     60.125   -0.250  bad       spike, "large"

        """,
        Text(OutputFormat.Table, levels: false, Spike));

    [Fact]
    public async Task Parquet_keeps_types_and_gaps_across_row_groups()
    {
        using var file = new MemoryStream(Write(OutputFormat.Parquet, levels: false, [.. Enumerable.Repeat(Spike, 100_000), Unscored]));

        var rows = (await ParquetSerializer.DeserializeUntypedAsync(file, cancellationToken: TestContext.Current.CancellationToken)).Data;

        Assert.Equal(100_001, rows.Count);
        Assert.Equal(
            ["1900001", 7, Spike.Report.Profile.Time, -0.25], new[] { "platform", "cycle", "time", "score" }.Select(name => rows[0][name]));
        Assert.Equal(["9 14", 1, 4, "salinity_offset", -0.3, 0.0125], DecisionDetails.Columns.Select(column => rows[0][column.Name]));
        Assert.Equal(["=cmd|x", null, null], new[] { "platform", "time", "score" }.Select(name => rows[^1].GetValueOrDefault(name)));
    }

    private static string Text(OutputFormat format, bool levels, params DecidedProfile[] profiles) =>
        Encoding.UTF8.GetString(Write(format, levels, profiles));

    private static byte[] Write(OutputFormat format, bool levels, DecidedProfile[] profiles)
    {
        using var output = new MemoryStream();
        var writer = DecisionWriter.Create(format, levels, output);
        Array.ForEach(profiles, profile => writer.Write(profile));
        writer.Complete();
        return output.ToArray();
    }
}

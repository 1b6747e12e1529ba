using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Cleaning;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Rows;
using ArgoQc.Reviews;

namespace ArgoQc.Cli.Tests.Clean;

public sealed class CleanProfileTests
{
    private static readonly ProfileReport Raw = new()
    {
        Profile = new Profile
        {
            Key = new ProfileKey("5900001", Cycle: 1, Direction.Ascending, Number: 0),
            Time = DateTime.UnixEpoch,
            Latitude = 10,
            Longitude = 80,
            Pres = [10, 20, 30],
            Temp = [20, 19, 18],
            Psal = [35, 35, 35],
        },
    };

    [Theory]
    [InlineData(0, 35.1f, 0.1f)]
    [InlineData(0.04f, 35.1f, 0.06f)]
    [InlineData(0.095f, 35.095f, 0)]
    [InlineData(0.3f, float.NaN, float.NaN)]
    [InlineData(-0.1f, float.NaN, float.NaN)]
    public void An_offset_is_corrected_as_far_as_the_centre_has_not(float ofCentre, float psal, float added)
    {
        var adjusted = AdjustedValues.None with { Psal = Array.ConvertAll(Raw.Profile.Psal, value => value + ofCentre) };

        var clean = CleanProfile.Of(WithOffset(Raw with { DataMode = 'A', Adjusted = adjusted }), reviews: []);

        Assert.Equal([psal, float.NaN, psal], clean.Levels.Select(level => level.Psal));
        Assert.Equal(added, clean.PsalCorrection);
    }

    [Fact]
    public void A_correction_lifts_no_flag_of_the_centre_and_a_doubted_place_keeps_its_values()
    {
        var report = Raw with
        {
            Flags = Flags(pres: "114", psal: "311"),
            StationFlags = new StationFlags(Position: Flag.ProbablyBad, Time: Flag.Bad),
        };

        var clean = CleanProfile.Of(WithOffset(report), reviews: []);

        Assert.Equal([new(0, 10, 20, float.NaN, float.NaN), new CleanLevel(1, 20, 19, float.NaN, float.NaN)], clean.Levels);
        Assert.Equal((null, null, null), (clean.Time, clean.Latitude, clean.Longitude));
        Assert.Contains("PSAL: kept 0 of 3 values; dropped 2 flagged by the centre, 1 flagged by the model", clean.Tally.Describe());
    }

    [Fact]
    public void Salinities_that_a_reviewer_has_passed_get_no_correction()
    {
        var review = new Review
        {
            Id = Guid.Empty,
            Key = Raw.Key,
            Reviewer = "operator",
            Fingerprint = Review.FingerprintOf(Raw.Profile),
            Flags = Flags(pres: "411", psal: "111"),
        };

        var clean = CleanProfile.Of(WithOffset(Raw), [review]);

        Assert.Equal([35, 35], clean.Levels.Select(level => level.Psal));
        Assert.Equal(1, clean.Tally.Dropped(Parameter.Temp, DropCause.Reviewer));
    }

    // gsw gives 35.0393 for a conductivity that is a thousandth higher than that of 35 at 20 °C.
    [Theory]
    [InlineData(CalibrationVerdict.None, 1, 35, -0.04)]
    [InlineData(CalibrationVerdict.Correct, 1.001, 35.0393, 0)]
    public void A_calibration_applies_to_the_raw_salinity_and_lifts_only_the_flags_of_the_offset(
        CalibrationVerdict verdict, double factor, double psal, double added)
    {
        var report = Raw with { DataMode = 'A', Adjusted = AdjustedValues.None with { Psal = [35.04f, 35.04f, 35.04f] } };

        var clean = CleanProfile.Of(WithOffset(report), reviews: [], new SalinityCalibration(verdict, factor, Error: 0.003));

        Assert.Equal(psal, clean.Levels[0].Psal, tolerance: 0.0002);
        Assert.Equal(float.NaN, clean.Levels[1].Psal);
        Assert.Equal(added, clean.PsalCorrection, tolerance: 0.001);
        Assert.Equal(0.003f, clean.Levels[0].PsalError);
    }

    [Theory]
    [InlineData(CalibrationVerdict.None, 1, 0)]
    [InlineData(CalibrationVerdict.Correct, 1.0025, 2)]
    public void A_sensor_that_the_model_gave_up_is_kept_only_if_the_calibration_explains_it(
        CalibrationVerdict verdict, double factor, int kept)
    {
        var decision = WithOffset(Raw).Decision with { Findings = [Finding.Described(FaultKind.SalinitySensor, "a failing sensor")] };

        var clean = CleanProfile.Of(new DecidedProfile(Raw, decision), reviews: [], new SalinityCalibration(verdict, factor, Error: 0.003));

        Assert.Equal(kept, clean.Tally.Kept(Parameter.Psal));
    }

    [Fact]
    public void Salinities_beyond_correction_are_dropped_unless_they_are_in_delayed_mode()
    {
        var reviewed = Raw with { DataMode = 'D', Adjusted = AdjustedValues.None, Labels = Flags(pres: "111", psal: "111") };

        var clean = CleanProfile.Of(WithOffset(Raw), reviews: [], SalinityCalibration.Rejected);
        var ofReviewer = CleanProfile.Of(WithOffset(reviewed), reviews: [], SalinityCalibration.Rejected);

        Assert.Contains("PSAL: kept 0 of 3 values; dropped 3 beyond correction", clean.Tally.Describe());
        Assert.Equal(3, clean.Tally.Kept(Parameter.Temp));
        Assert.Equal([35, 35, 35], ofReviewer.Levels.Select(level => level.Psal));
    }

    [Fact]
    public void An_accepted_calibration_comes_before_anything_computed()
    {
        var review = new Review
        {
            Id = Guid.Empty,
            Key = Raw.Key,
            Reviewer = "operator",
            Fingerprint = Review.FingerprintOf(Raw.Profile),
            Calibration = new SalinityCalibration(CalibrationVerdict.None, Factor: 1, Error: 0.003),
        };

        var plain = CleanProfile.Of(WithOffset(Raw), [review]);
        var calibrated = CleanProfile.Of(WithOffset(Raw), [review], SalinityCalibration.Rejected);

        Assert.Equal([35, float.NaN, 35], plain.Levels.Select(level => level.Psal));
        Assert.Equal(plain.Levels, calibrated.Levels);
    }

    [Fact]
    public void The_fast_CSV_writes_numbers_and_text_as_the_plain_writer_does()
    {
        var random = new Random(1);
        float Draw() => (float)Math.Round((random.NextDouble() - 0.2) * Math.Pow(10, random.Next(-4, 7)), random.Next(7));
        var levels = Enumerable.Range(0, 20_000).Select(level => new CleanLevel(level, Draw(), Draw(), Draw(), float.NaN)).ToList();
        var profile = CleanProfile.Of(WithOffset(Raw), reviews: []) with { Key = Raw.Key with { Platform = "=a,b" }, Levels = levels };
        using var output = new MemoryStream();
        using var writer = new CleanWriter(new CleanLayout(OutputFormat.Csv, History: ""), output);

        writer.Write(profile);
        writer.Complete();

        const string Start = "\"'=a,b\",1,A,0,1970-01-01T00:00:00Z,10,80";
        var expected = levels.Select(one => $"{Start},{one.Level},{one.Pres},{one.Temp},{one.Psal},0.1,,R");
        Assert.Equal(expected, System.Text.Encoding.UTF8.GetString(output.ToArray()).Split('\n')[1..^1]);
    }

    [Fact]
    public void The_fast_Parquet_keeps_a_profile_whole_across_row_groups()
    {
        var levels = Enumerable.Range(0, 100_002).Select(level => new CleanLevel(level, level / 100f, 10, 35, float.NaN)).ToList();
        var profile = CleanProfile.Of(WithOffset(Raw), reviews: []) with { Levels = levels };
        using var output = new MemoryStream();
        using var writer = new CleanWriter(new CleanLayout(OutputFormat.Parquet, History: ""), output);

        writer.Write(profile);
        writer.Complete();

        var read = Assert.Single(ProfileReader.Read("clean.parquet", output.ToArray()).Reports).Profile;
        Assert.Equal(levels.Select(level => level.Pres), read.Pres);
    }

    /// <summary>The model finds an offset, and a spike in the middle.</summary>
    private static DecidedProfile WithOffset(ProfileReport report)
    {
        var decision = new Decision("model", Verdict.Bad, Score: 0, "an offset")
        {
            Findings = [Finding.Described(FaultKind.SalinityOffset, "an offset")],
            PsalCorrection = 0.1,
            PsalCorrectionError = 0.004,
        };
        return new DecidedProfile(report, decision).WithFlags(Flags(pres: "111", psal: "343"));
    }

    private static LevelFlags Flags(string pres, string psal)
    {
        static Flag[] Parse(string text) => [.. text.Select(digit => (Flag)digit)];

        return new LevelFlags(Parse(pres), Parse("111"), Parse(psal));
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using static ArgoQc.Formats.Tests.Reviews.ReviewedCase;

namespace ArgoQc.Formats.Tests.Reviews;

public sealed class CalibrationFlagsTests
{
    [Theory]
    [InlineData(CalibrationVerdict.None, "1111", "1411", "1411")]
    [InlineData(CalibrationVerdict.None, "3333", "3433", "3433")]
    [InlineData(CalibrationVerdict.Correct, "3334", "3434", "1414")]
    [InlineData(CalibrationVerdict.Correct, "1131", "3433", "1431")]
    [InlineData(CalibrationVerdict.Correct, "4444", "4444", "4444")]
    [InlineData(CalibrationVerdict.Reject, "1111", "4444", "4444")]
    public void A_calibration_answers_the_flags_of_an_offset_and_not_those_of_single_levels(
        CalibrationVerdict verdict, string ofCentre, string raw, string handedOut)
    {
        var decided = Faulty(FaultKind.SalinityOffset, ofCentre);

        Assert.Equal((raw, handedOut), Salinity(decided, Accepted(decided, 1, verdict)));
    }

    [Theory]
    [InlineData(FaultKind.Noise)]
    [InlineData(FaultKind.SalinitySensor)]
    public void It_frees_no_sensor_that_has_more_wrong_than_an_offset(FaultKind fault)
    {
        var decided = Faulty(fault);

        Assert.Equal(("3433", "3433"), Salinity(decided, Accepted(decided, 1, CalibrationVerdict.None)));
        Assert.Equal(("3433", "3433"), Salinity(decided, Accepted(decided, 1, CalibrationVerdict.Correct)));
    }

    [Theory]
    [InlineData(CalibrationVerdict.None, "3433")]
    [InlineData(CalibrationVerdict.Correct, "3433")]
    [InlineData(CalibrationVerdict.Reject, "4444")]
    public void On_revised_measurements_it_only_raises_flags(CalibrationVerdict verdict, string flags)
    {
        var decided = Faulty(FaultKind.SalinityOffset);
        var ofOthers = Accepted(decided, 1, verdict) with { Fingerprint = 0 };

        Assert.Equal((flags, flags), Salinity(decided, ofOthers));
        Assert.Null(Review.AcceptedCalibration(decided.Report.Profile, [ofOthers]));
    }

    [Fact]
    public void A_correction_answers_an_earlier_range_with_flag_3_but_not_a_later_one()
    {
        var decided = Faulty(FaultKind.SalinityOffset);
        var range = new RangeReview
        {
            Id = "doubt",
            Platform = decided.Report.Key.Platform,
            Parameter = Parameter.Psal,
            Flag = Flag.ProbablyBad,
            FirstCycle = 0,
            Reviewer = "operator",
            Sequence = 2,
        };
        var doubt = Assert.Single(range.On([decided.Report.Profile]));

        Assert.Equal(("3433", "1411"), Salinity(decided, doubt, Accepted(decided, 3, CalibrationVerdict.Correct)));
        Assert.Equal(("3433", "3433"), Salinity(decided, doubt, Accepted(decided, 1, CalibrationVerdict.Correct)));
    }

    private static DecidedProfile Faulty(FaultKind fault, string ofCentre = "1111")
    {
        var decided = Decided("1111 1111 3433", $"1111 1111 {ofCentre}");
        return decided with { Decision = decided.Decision with { Findings = [new Finding(fault, Measure: default)] } };
    }

    private static Review Accepted(DecidedProfile decided, int sequence, CalibrationVerdict verdict) =>
        Said(decided, sequence) with { Calibration = new SalinityCalibration(verdict, Factor: 1, Error: 0.01) };

    private static (string Raw, string HandedOut) Salinity(DecidedProfile decided, params Review[] reviews) => (
        FinalFlags.Of(decided, reviews).Levels.Psal.ToText(),
        FinalFlags.OfAdjusted(decided, reviews, isOffsetRemoved: false).Levels.Psal.ToText());
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using static ArgoQc.Formats.Tests.Reviews.ReviewedCase;

namespace ArgoQc.Formats.Tests.Reviews;

public sealed class FinalFlagsTests
{
    [Theory]
    [InlineData("1111 1111 1131", "1111 1111 4121", null, "1111 1111 4131")]
    [InlineData(AllGood, "4111 1311 1111", null, "4111 4311 4311")]
    [InlineData("1111 1111 1141", "1111 1111 4111", ".... .... 1.1.", AllGood)]
    [InlineData(AllGood, null, ".... ..4. ....", "1111 1141 1141")]
    [InlineData(AllGood, "1111 1111 8511", ".... .... 1111", "1111 1111 8511")]
    public void A_review_comes_before_the_worst_of_the_rest_and_doubts_pass_on(string model, string? centre, string? said, string final)
    {
        var decided = Decided(model, centre);

        Assert.Equal(final, Text(FinalFlags.Of(decided, [Said(decided, 1, said)]).Levels));
    }

    [Fact]
    public void Delayed_mode_flags_come_first_wherever_they_are_given()
    {
        var decided = Decided("1111 1111 4444");
        decided = decided with { Report = decided.Report with { DataMode = 'D', Labels = Parse("1111 4111 112.") } };

        var final = FinalFlags.Of(decided, [Said(decided, 1, "4... .... ....")]);

        Assert.Equal(("1111 4111 1124", Verdict.Bad), (Text(final.Levels), final.Verdict));
    }

    [Fact]
    public void A_range_of_salinity_lets_a_revised_temperature_be_flagged()
    {
        var range = Range(Decided(), 1, Parameter.Psal, Flag.ProbablyBad);
        var revised = Decided("1111 1411 1411");
        revised.Report.Profile.Temp[1] += 8;

        Assert.Equal("1111 1411 3433", Text(FinalFlags.Of(revised, [range]).Levels));
    }

    [Theory]
    [InlineData(Flag.Good, "1111 1111 1141")]
    [InlineData(Flag.ProbablyBad, "1111 1111 3343")]
    public void A_range_lowers_no_value_that_the_ocean_cannot_hold(Flag flag, string final)
    {
        var decided = Decided("1111 1111 4444");
        decided.Report.Profile.Psal[2] = 0;

        Assert.Equal(final, Text(FinalFlags.Of(decided, [Range(decided, 1, Parameter.Psal, flag)]).Levels));
    }

    [Fact]
    public void Accepting_keeps_the_reviewers_own_flags_and_the_centres_and_outlasts_another_model()
    {
        var decided = Decided("1111 1111 1411", ofCentre: "1111 1111 1113");
        var own = Said(decided, 1, ".... .... 3...");
        var accepted = new Verdicts(decided, [own]).Accept(Said(decided, 2));
        var rescored = Decided("1111 1111 1141", ofCentre: "1111 1111 1113");

        Assert.Equal("1111 1111 3413", Text(FinalFlags.Of(decided, [own, accepted]).Levels));
        Assert.Equal("1111 1111 1413", Text(FinalFlags.Of(rescored, [accepted]).Levels));
    }

    [Fact]
    public void Confirming_the_position_leaves_an_accepted_offset_bad()
    {
        var decided = Decided("1111 1111 3333");
        decided = decided with { Decision = decided.Decision with { Verdict = Verdict.Bad } };
        Review[] reviews = [new Verdicts(decided, []).Accept(Said(decided, 1)), Said(decided, 2) with { PositionFlag = Flag.Good }];

        Assert.Equal(Verdict.Bad, FinalFlags.OfReviews(decided, reviews).Verdict);
    }

    [Theory]
    [InlineData("1111 1111 1311", null, "1111 1111 1411")]
    [InlineData(AllGood, "1111 1111 1131", "1111 1111 1141")]
    [InlineData(AllGood, null, "1111 4444 4444")]
    public void Bad_after_good_goes_to_the_values_that_were_doubted(string model, string? centre, string final)
    {
        var decided = Decided(model, centre);
        var good = new Verdicts(decided, []).Give(Said(decided, 1), Verdict.Good);
        var bad = new Verdicts(decided, [good]).Give(Said(decided, 2), Verdict.Bad);

        Assert.Equal(AllGood, Text(FinalFlags.Of(decided, [good]).Levels));
        Assert.Equal(final, Text(FinalFlags.Of(decided, [good, bad]).Levels));
    }

    [Theory]
    [InlineData(-0.5f, "1111 1111 1111")]
    [InlineData(-5.5f, "4111 4111 4111")]
    public void A_surface_pressure_that_the_centre_has_adjusted_spoils_no_adjusted_flag(float adjustedPres, string final)
    {
        var decided = Decided("4111 4111 4111", AllGood);
        decided.Report.Profile.Pres[0] = -6;
        var adjusted = new AdjustedValues([adjustedPres, 105, 505, 1005], Temp: null, Psal: null) { Flags = Parse(AllGood) };
        decided = decided with { Report = decided.Report with { DataMode = 'A', Adjusted = adjusted } };

        Assert.Equal(final, Text(FinalFlags.OfAdjusted(decided, [], isOffsetRemoved: false).Levels));
        Assert.Equal("4111 4111 4111", Text(FinalFlags.Of(decided, []).Levels));
    }

    [Fact]
    public void A_removed_offset_takes_away_the_models_flags_but_not_a_spikes_the_lists_or_a_reviewers()
    {
        var decided = Decided("1111 1111 3433");
        var listed = decided with { Decision = decided.Decision with { ListedFlags = Parse(".... .... 3333") } };
        var accepted = new Verdicts(decided, []).Accept(Said(decided, 1));
        static string Adjusted(DecidedProfile one, params Review[] reviews) =>
            FinalFlags.OfAdjusted(one, reviews, isOffsetRemoved: true).Levels.Psal.ToText();

        Assert.Equal("1411", Adjusted(decided, accepted));
        Assert.Equal("3433", Adjusted(listed));
        Assert.Equal("1413", Adjusted(decided, Said(decided, 1, ".... .... ...3")));
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Reviews;
using static ArgoQc.Formats.Tests.Reviews.ReviewedCase;

namespace ArgoQc.Formats.Tests.Reviews;

/// <summary>What must hold of final flags for any flags and reviews, on seeded random ones.</summary>
public sealed class ReviewPropertyTests
{
    private const int Seeds = 2000;

    private static readonly Parameter[] Parameters = Enum.GetValues<Parameter>();

    [Fact]
    public void A_review_of_one_parameter_lowers_no_flag_of_another() => ForAll((random, decided, _) =>
    {
        var parameter = Pick(random, Parameters);
        var review = OfParameter(random, decided, sequence: 1, parameter);

        AssertNoLower(FinalFlags.Of(decided, []), FinalFlags.Of(decided, [review]), Parameters.Except([parameter]));
    });

    [Fact]
    public void Undoing_any_review_is_as_if_it_had_never_been() => ForAll((random, decided, reviews) =>
    {
        var gone = Pick(random, [.. reviews]);
        var undone = reviews.ConvertAll(review => review == gone ? review with { UndoneAt = DateTime.UnixEpoch } : review);

        Assert.Equal(Describe(decided, reviews.FindAll(review => review != gone)), Describe(decided, undone));
    });

    [Fact]
    public void An_undone_reviews_flags_stay_in_no_later_one() => ForAll((random, decided, _) =>
    {
        var first = OfParameter(random, decided, sequence: 1, Parameter.Psal);
        var second = new Verdicts(decided, [first]).Accept(Said(decided, sequence: 2));

        Assert.Equal(Text(FinalFlags.Of(decided, []).Levels), Text(FinalFlags.Of(decided, [second]).Levels));
    });

    [Fact]
    public void The_order_of_arrival_does_not_matter() => ForAll((random, decided, reviews) =>
        Assert.Equal(Describe(decided, reviews), Describe(decided, [.. reviews.OrderBy(_ => random.Next())])));

    [Fact]
    public void No_review_lowers_a_flag_on_measurements_that_its_reviewer_did_not_see() => ForAll((random, decided, reviews) =>
    {
        decided.Report.Profile.Values(Pick(random, Parameters))[random.Next(Levels)] += 0.001f;

        AssertNoLower(FinalFlags.Of(decided, reviews[..^1]), FinalFlags.Of(decided, reviews), Parameters);
    });

    [Fact]
    public void No_value_is_in_less_doubt_than_one_that_it_depends_on() => ForAll((_, decided, reviews) =>
    {
        var (pres, temp, psal) = FinalFlags.Of(decided, reviews).Levels;

        Assert.All(pres.Zip(temp).Concat(temp.Zip(psal)), pair => Assert.True(!pair.First.IsDoubt() || pair.Second >= pair.First));
    });

    private static void ForAll(Action<Random, DecidedProfile, List<Review>> check) => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var random = new Random(seed);
        var decided = Decided(ofModel: Flags(random, "11111134"), ofCentre: Flags(random, "111111234"));
        List<Review> reviews = [];
        for (var count = random.Next(1, 6); reviews.Count < count;)
        {
            reviews.Add(AnyReview(random, decided, reviews));
        }

        check(random, decided, reviews);
    });

    private static Review AnyReview(Random random, DecidedProfile decided, List<Review> earlier)
    {
        var review = Said(decided, earlier.Count + 1);
        return random.Next(5) switch
        {
            0 => new Verdicts(decided, earlier).Accept(review),
            1 => new Verdicts(decided, earlier).Give(review, Pick(random, [Verdict.Good, Verdict.Suspect, Verdict.Bad])),
            2 => review with { PositionFlag = AnyFlag(random) },
            _ => OfParameter(random, decided, review.Sequence, Pick(random, Parameters)),
        };
    }

    private static Review OfParameter(Random random, DecidedProfile decided, long sequence, Parameter parameter)
    {
        if (random.Next(2) == 0)
        {
            return Range(decided, sequence, parameter, AnyFlag(random));
        }

        var flags = Parse(Flags(random, "..1234")).Select((other, _, flag) => other == parameter ? flag : Flag.Blank);
        return Said(decided, sequence) with { Flags = flags };
    }

    private static void AssertNoLower(FinalFlags before, FinalFlags after, IEnumerable<Parameter> parameters) => Assert.All(
        parameters.SelectMany(parameter => before.Levels.Of(parameter).Zip(after.Levels.Of(parameter))),
        pair => Assert.True(pair.Second >= pair.First, $"{Text(before.Levels)} became {Text(after.Levels)}"));

    private static string Describe(DecidedProfile decided, List<Review> reviews)
    {
        var final = FinalFlags.Of(decided, reviews);
        return $"{Text(final.Levels)} {final.Position} {final.Verdict} {ReviewSummary.Of(decided, reviews)?.Latest.Id}";
    }

    private static string Flags(Random random, string choices) =>
        string.Join(' ', Parameters.Select(_ => random.GetString(choices, Levels)));

    private static Flag AnyFlag(Random random) => Pick(random, [Flag.Good, Flag.ProbablyGood, Flag.ProbablyBad, Flag.Bad]);

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];
}

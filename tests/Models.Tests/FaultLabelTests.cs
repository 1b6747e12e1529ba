using ArgoQc.Argo.Profiles;
using ArgoQc.Formats.Reading;
using ArgoQc.Models.Labelling;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

public sealed class FaultLabelTests
{
    /// <summary>Sampled continuously down to the third level.</summary>
    private static readonly Profile Cast = new()
    {
        Key = new ProfileKey("1", 1, Direction.Ascending, 0),
        Pres = [996, 998, 1000, 1050, 1100, 1150, 1200, 1250],
        Temp = [6.02f, 6.01f, 6, 5.8f, 5.6f, 5.4f, 5.2f, 5],
        Psal = [34.7f, 34.7f, 34.7f, 34.705f, 34.71f, 34.715f, 34.72f, 34.725f],
    };

    [Theory]
    [InlineData("11111111", 0, "Sound")]
    [InlineData("11112111", 0.009, "Sound")]
    [InlineData("11113111", 0, "Unclear")]
    [InlineData("11111111", -0.011, "Unclear")]
    [InlineData("11111111", 0.019, "Unclear")]
    [InlineData("11114111", 0.019, "Local")]
    [InlineData("11144411", 0, "Local")]
    [InlineData("11111111", -0.021, "Offset")]
    [InlineData("11114111", 0.021, "Offset")]
    [InlineData("11144441", 0.021, "Gross")]
    public void A_profile_is_of_the_first_kind_that_fits(string flags, float correction, string kind)
    {
        var label = Label(Cast, flags, correction);

        Assert.Equal(kind, $"{label.Kind}");
        Assert.Equal(kind == "Unclear" ? null : kind != "Sound", label.IsFaulty);
    }

    [Theory]
    [InlineData("11111114", 7)]
    [InlineData("11411111", 2)]
    public void An_ordinary_deepest_level_or_end_of_continuous_sampling_is_a_convention(string flags, int level)
    {
        var label = Label(Cast, flags);

        Assert.Equal(ReviewKind.Sound, label.Kind);
        Assert.True(label.IsConvention(level));
        Assert.False(label.IsRejected(level));
    }

    [Theory]
    [InlineData("11111144", 7, 0, 0, 0)]
    [InlineData("11111114", 7, 160, 0, 0)]
    [InlineData("11111114", 7, 0, -0.4, 0)]
    [InlineData("11111114", 7, 0, 0, 0.01)]
    [InlineData("14411111", 2, 0, 0, 0)]
    [InlineData("11411111", 2, 12, 0, 0)]
    [InlineData("11411111", 2, 0, 0.02, 0)]
    [InlineData("11411111", 2, 0, 0, -0.004)]
    public void Such_a_level_is_rejected_if_it_stands_apart_or_has_a_rejected_neighbour(
        string flags, int level, float pres, float temp, float psal)
    {
        var profile = Cast with { Pres = [.. Cast.Pres], Temp = [.. Cast.Temp], Psal = [.. Cast.Psal] };
        profile.Pres[level] += pres;
        profile.Temp[level] += temp;
        profile.Psal[level] += psal;

        var label = Label(profile, flags);

        Assert.Equal(ReviewKind.Local, label.Kind);
        Assert.True(label.IsRejected(level));
    }

    [Fact]
    public void Flag_4_on_a_missing_value_rejects_nothing() =>
        Assert.Equal(ReviewKind.Sound, Label(Cast with { Psal = Array.ConvertAll(Cast.Psal, _ => float.NaN) }, "44444444").Kind);

    [Fact]
    public void A_profile_without_a_review_has_no_label() => Assert.Null(FaultLabel.Of(new ProfileReport { Profile = Cast }));

    /// <summary>The counts come from an independent program.</summary>
    [Fact]
    public void The_corpus_holds_the_known_number_of_each_kind()
    {
        var token = TestContext.Current.CancellationToken;
        Dictionary<ReviewKind, int> expected = new()
        {
            [ReviewKind.Gross] = 10_148,
            [ReviewKind.Offset] = 5_150,
            [ReviewKind.Local] = 5_905,
            [ReviewKind.Unclear] = 7_393,
            [ReviewKind.Sound] = 47_353,
        };
        using var corpus = FloatStream.Open([Checkout.Shared("argo/corpus")], _ => { }, cancellation: token);

        var kinds = corpus.Floats().SelectMany(one => one.Reports).Select(report => FaultLabel.Of(report)?.Kind).ToList();

        Assert.All(expected, known => Assert.InRange(kinds.Count(kind => kind == known.Key), 0.995 * known.Value, 1.005 * known.Value));
    }

    private static FaultLabel Label(Profile profile, string psalFlags, float correction = 0)
    {
        Flag[] good = [.. psalFlags.Select(_ => Flag.Good)];
        var flags = new LevelFlags(good, good, [.. psalFlags.Select(flag => (Flag)flag)]);
        var report = new ProfileReport { Profile = profile, Labels = flags, PsalCorrection = correction };
        return Assert.IsType<FaultLabel>(FaultLabel.Of(report));
    }
}

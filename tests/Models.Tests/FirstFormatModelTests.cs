using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.FirstFormat;
using ArgoQc.FirstFormat.Features;
using ArgoQc.TestSupport;

namespace ArgoQc.Models.Tests;

/// <summary>A combined model of format 1, which decides as it did when it was released.</summary>
public sealed class FirstFormatModelTests
{
    private static readonly QcModel Model =
        ModelCatalog.Resolve(Path.Combine(Checkout.Root, "tests", "Models.Tests", "Released", "combined-format-1.argoqc"));

    [Fact]
    public void An_impossible_value_is_bad_even_in_a_profile_too_short_for_the_trees()
    {
        var stub = Fleet.SoundFloat()[0] with { Pres = [5, 10], Temp = [20, 19], Psal = [35, float.NaN] };

        var possible = Model.Decide([stub])[0];
        var impossible = Model.Decide([stub with { Temp = [20, 55] }])[0];

        Assert.Equal((Verdict.Unscored, null), (possible.Verdict, possible.Score));
        Assert.Equal((Verdict.Bad, "failed test 6, global range"), (impossible.Verdict, impossible.Reason));
        Assert.Equal([Flag.Good, Flag.Bad], impossible.Levels?.Flags.Temp);
        Assert.Equal([Flag.Good, Flag.Missing], impossible.Levels?.Flags.Psal);
    }

    [Fact]
    public void Whatever_the_values_the_flags_agree_with_the_decision()
    {
        // This small model's own band of suspect scores is too narrow to be met.
        var model = new FirstFormatModel(Model.Content.With(Model.Card with { Thresholds = new Thresholds(Bad: 0.3, Suspect: 0.7) }));
        HashSet<Verdict> verdicts = [];
        WildValues.Sample(cycles =>
        {
            foreach (var (profile, decision) in cycles.Zip(model.Decide(cycles)))
            {
                verdicts.Add(decision.Verdict);
                AssertAgreement(profile, decision);
            }
        });
        Assert.Equal(4, verdicts.Count);
    }

    [Fact]
    public void The_log_signature_of_a_straight_line_is_its_step_and_of_a_corner_its_area()
    {
        var line = SignatureFeatures.Terms(new ProfilePath([0, 0, 0, 1, 2, 3, 2, 4, 6], false))[..14];
        var corner = SignatureFeatures.Terms(new ProfilePath([0, 0, 0, 2, 0, 0, 2, 3, 0], false))[..14];

        // By Baker, Campbell and Hausdorff: x + y + [x,y]/2 + [x,[x,y]]/12 + [[x,y],y]/12.
        Assert.Equal([2, 4, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], line, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([2, 3, 0, 3, 0, 0, 1, 0, 1.5, 0, 0, 0, 0, 0], corner, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    private static void AssertAgreement(Profile profile, Decision decision)
    {
        Assert.Equal(decision.Verdict == Verdict.Good, decision.Reason.Length == 0);
        Assert.DoesNotContain("NaN", decision.Reason);
        if (decision.Verdict == Verdict.Unscored)
        {
            Assert.InRange(new FilledProfile(profile).Count, 0, 2);
            return;
        }

        var flags = WildValues.AssertComplete(profile, decision);
        Assert.Equal(decision.Verdict == Verdict.Bad, flags.Contains(Flag.Bad));
        Assert.Equal(decision.Verdict == Verdict.Good, !flags.Contains(Flag.Bad) && !flags.Contains(Flag.ProbablyBad));
    }
}

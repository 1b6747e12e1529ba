using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Labelling;
using static ArgoQc.Models.Tests.Faults.Bundled;

namespace ArgoQc.Models.Tests.Faults;

/// <summary>What the default model's decisions mean, on plain cases in simulated water. Its skill is measured elsewhere.</summary>
public sealed class DecisionTests
{
    [Fact]
    public void Whatever_the_values_the_flags_agree_with_the_decision()
    {
        HashSet<Verdict> verdicts = [];
        WildValues.Sample(cycles =>
        {
            foreach (var (profile, decision) in cycles.Zip(Model.Decide(cycles)))
            {
                verdicts.Add(decision.Verdict);
                AssertAgreement(profile, decision);
            }
        });
        Assert.Equal(4, verdicts.Count);
    }

    [Theory]
    [InlineData("aoml/5900446")]
    [InlineData("meds/4901079")]
    [InlineData("nmdis/2901623")]
    public void They_agree_on_real_floats_too(string folder)
    {
        var cycles = Array.ConvertAll(RealFloats.Unseen(folder), report => report.Profile);

        Assert.All(cycles.Zip(Model.Decide(cycles)), pair => AssertAgreement(pair.First, pair.Second));
    }

    [Fact]
    public void Sound_profiles_of_every_kind_are_good()
    {
        var whole = Fleet.SoundFloat()[0];
        Profile[] kinds =
        [
            whole with { Pres = whole.Pres[..25], Temp = whole.Temp[..25], Psal = whole.Psal[..25] },
            whole with { Key = whole.Key with { Direction = Direction.Descending } },
            whole with { Key = whole.Key with { Number = 1 } },
            whole with { Psal = Array.ConvertAll(whole.Psal, _ => float.NaN) },
            whole with { Latitude = null, Longitude = null, Time = null },
        ];

        Assert.All(kinds, kind => Assert.Equal("", Model.Decide([kind])[0].Reason));
    }

    [Fact]
    public void A_real_float_that_never_had_salinity_is_not_suspect_for_that()
    {
        var decisions = Model.Decide(Array.ConvertAll(RealFloats.Unseen("aoml/13857"), report => report.Profile));

        Assert.Equal(140, decisions.Count);
        Assert.InRange(decisions.Count(decision => decision.Verdict != Verdict.Good), 0, 14);
        Assert.All(decisions, decision => Assert.Null(decision.PsalCorrection));
    }

    [Fact]
    public void A_drifting_sensor_is_flagged_at_every_level_and_named()
    {
        Profile[] cycles = [.. Fleet.SoundFloat().Select((one, i) => Spoiling.AddToPsal(one, 0.1f * Math.Max(0, i - 12)))];

        var decisions = Model.Decide(cycles);

        Assert.Equal(Verdict.Good, decisions[10].Verdict);
        Assert.Matches(@"^salinity at depth is 0\.(69|70|71) above", decisions[^1].Reason);
        Assert.Equal(cycles[^1].Levels, decisions[^1].Flags().Psal.Flagged().Length);
    }

    [Fact]
    public void A_convention_is_flagged_only_on_request()
    {
        var reports = RealFloats.OfCorpus("1902040")[..20];
        var cycles = Array.ConvertAll(reports, report => report.Profile);
        var withConventions = Model.WithConventions();

        var plain = Model.Decide(cycles);
        var strict = withConventions.Decide(cycles);

        Assert.NotEqual(Model.Id, withConventions.Id);
        Assert.DoesNotContain(plain, decision => decision.Fault == FaultKind.Convention);
        int[] places = [.. Enumerable.Range(0, cycles.Length).Where(place => HasConvention(reports[place]))];
        Assert.InRange(places.Length, 15, 20);
        Assert.InRange(places.Count(place => FlagsConvention(reports[place], plain[place])), 0, 2);
        Assert.InRange(places.Count(place => FlagsConvention(reports[place], strict[place])), places.Length - 4, places.Length);
        Assert.Contains(strict, decision => decision.Fault == FaultKind.Convention);
    }

    private static bool HasConvention(ProfileReport report) =>
        FaultLabel.Of(report) is { Kind: ReviewKind.Sound } label && Enumerable.Range(0, report.Profile.Levels).Any(label.IsConvention);

    private static bool FlagsConvention(ProfileReport report, Decision decision) =>
        FaultLabel.Of(report) is { } label && decision.Flags().Psal.Flagged().Any(label.IsConvention);

    private static void AssertAgreement(Profile profile, Decision decision)
    {
        float[] values = [.. profile.Pres, .. profile.Temp, .. profile.Psal];
        Assert.Equal(Array.TrueForAll(values, float.IsNaN), decision.Verdict == Verdict.Unscored);
        Assert.Equal(decision.Verdict == Verdict.Good, decision.Reason.Length == 0);
        Assert.DoesNotMatch("NaN|Infinity|∞", decision.Reason);
        if (decision.Verdict == Verdict.Unscored)
        {
            return;
        }

        Assert.Equal(decision.Verdict == Verdict.Good, decision.Fault is null);
        Assert.True(double.IsFinite(decision.PsalCorrection ?? 0), $"a correction of {decision.PsalCorrection}");
        Assert.True(double.IsFinite(decision.PsalCorrectionError ?? 0), $"an error of {decision.PsalCorrectionError}");
        var flags = WildValues.AssertComplete(profile, decision);
        if (flags.Contains(Flag.Bad) || decision.TimeFlag == Flag.Bad || decision.PositionFlag == Flag.Bad)
        {
            Assert.Equal(Verdict.Bad, decision.Verdict);
        }
        else if (decision.Verdict == Verdict.Bad)
        {
            // A sensor's fault that may be corrected.
            Assert.Contains(Flag.ProbablyBad, flags);
            Assert.DoesNotContain(Flag.Good, decision.Flags().Psal);
        }
        else
        {
            Assert.Equal(flags.Contains(Flag.ProbablyBad) ? Verdict.Suspect : Verdict.Good, decision.Verdict);
        }
    }
}

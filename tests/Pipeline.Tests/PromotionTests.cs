using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;
using ArgoQc.Pipeline.Tests.Rigs;
using ArgoQc.Simulation;
using ArgoQc.Storage;
using ArgoQc.Trainer;

namespace ArgoQc.Pipeline.Tests;

/// <summary>The rules by which a new model replaces the one in use. Each test spoils one thing in a trial that passes.</summary>
public sealed class PromotionTests
{
    private static readonly TrainingData Data = new(Profiles: 3000, BadProfiles: 300, Floats: Names(100, "trained"));

    [Fact]
    public void A_model_that_is_better_on_many_floats_is_published()
    {
        var comparison = Compare(Trials());

        Assert.True(comparison.IsBetter);
        Assert.StartsWith("AUC 1.0000 against 0.7500 for old, on 720 profiles of 30 held-out floats: a gain", comparison.Explanation);
    }

    [Fact]
    public void Many_profiles_of_few_floats_are_not_enough()
    {
        AssertHeldBack("too few floats to compare on: 19 are held out", Trials()[..19]);
        AssertHeldBack("9 with faulty", Change(Trials()[9..], profile => profile with { IsFaulty = false }).Concat(Trials()[..9]));
    }

    [Fact]
    public void A_gain_that_rests_on_one_float_is_not_clear()
    {
        var alike = Change(Trials()[1..], profile => profile with { Current = profile.Candidate });

        AssertHeldBack("not clearly better", alike.Append(Trials()[0]));
    }

    [Fact]
    public void A_model_that_is_worse_than_chance_is_held_back_even_if_the_old_one_is_worse_still()
    {
        var backwards = Change(Trials(), profile => profile with
        {
            Candidate = profile.Candidate with { Score = -profile.Current.Score },
            Current = profile.Current with { Score = -profile.Candidate.Score },
        });

        AssertHeldBack("AUC 0.2500 against 0.0000.*no better than chance", backwards);
    }

    [Theory]
    [InlineData(Verdict.Suspect, 12, "more false alarms: on 2.0% of sound profiles, against 0.0%")]
    [InlineData(Verdict.Bad, 4, "more sound profiles bad: 0.7%, against 0.0%")]
    public void Thresholds_that_raise_more_false_alarms_hold_it_back(Verdict verdict, int floats, string reason) =>
        AssertHeldBack(reason, WithFalseAlarms(verdict, floats));

    [Fact]
    public void A_model_that_flags_nothing_sets_no_standard_for_false_alarms()
    {
        var trials = Change(
            WithFalseAlarms(Verdict.Suspect, floats: 12),
            profile => profile with { Current = profile.Current with { Verdict = Verdict.Good } });

        Assert.True(Compare(trials).IsBetter);
    }

    [Fact]
    public void Missing_planted_faults_holds_it_back()
    {
        IEnumerable<FloatTrial> With(params TriedFault[] faults) => Trials().Select(trial => trial with { Faults = faults });
        var lost = new TriedFault("spike", CandidateCaught: false, CurrentCaught: true);
        var gained = new TriedFault("offset", CandidateCaught: true, CurrentCaught: false);

        AssertHeldBack("fewer planted faults: 0%, against 100%", With(lost));
        AssertHeldBack("one planted fault, spike: 0%, against 100%", With(lost, gained));
        AssertHeldBack("too few floats to plant faults in", With());
    }

    [Fact]
    public void A_much_smaller_store_does_not_replace_the_model_in_use()
    {
        Assert.All([Data with { Profiles = 1500 }, Data with { Floats = Names(50, "trained") }], smaller =>
        {
            var comparison = PromotionCheck.Of(Trials(), smaller, Data, "old");
            Assert.False(comparison.IsBetter);
            Assert.Matches("a gain of.*it learned from only .* and the model in use from 3,000 of 100", comparison.Explanation);
        });
    }

    [Fact]
    public void A_float_stays_on_its_side_as_the_store_grows()
    {
        var (training, heldOut) = Holdout.Split(Names(1000), isForced: false);
        var early = Holdout.Split(Names(200), isForced: true);

        Assert.InRange(heldOut.Count, 160, 240);
        Assert.Equal(Names(1000).Order(), training.Concat(heldOut).Order());
        Assert.Equal(heldOut.Intersect(Names(200)), early.HeldOut);
        Assert.Empty(Holdout.Split(Names(30), isForced: true).HeldOut);
    }

    [Fact]
    public void Floats_that_the_model_in_use_has_seen_count_only_for_want_of_others()
    {
        Assert.Equal(Names(50)[30..], Holdout.ForComparison(Names(50), seenByCurrent: Names(30)));
        Assert.Equal(Names(50), Holdout.ForComparison(Names(50), seenByCurrent: Names(50)));
        Assert.Contains("learned from 7 of them", PromotionCheck.Of(Trials(), Data, Data with { Floats = Names(7) }, "old").Explanation);
    }

    [Fact]
    public void A_trial_counts_the_candidates_label_and_plants_faults_in_a_young_float()
    {
        var plan = new FleetPlan { Floats = 1, Cycles = 12, FaultShare = 0, DelayedMode = true };
        List<ProfileReport> sound = [.. FleetSimulator.Simulate(plan).Select(simulated => simulated.Report)];
        sound[0] = sound[0] with { PsalCorrection = 0.1f };
        var combined = ModelCatalog.Resolve("combined");
        var paper = ModelCatalog.Resolve("paper");

        var trial = FloatTrial.Of(combined, ModelCatalog.Resolve("rtqc"), sound);

        Assert.Single(trial.Profiles, profile => profile.IsFaulty);
        Assert.DoesNotContain(FloatTrial.Of(paper, combined, sound).Profiles, profile => profile.IsFaulty);
        Assert.Contains(new TriedFault("salinity +0.1", CandidateCaught: true, CurrentCaught: false), trial.Faults);
        Assert.Contains(new TriedFault("salinity spike of -0.2", CandidateCaught: true, CurrentCaught: true), trial.Faults);
    }

    [Theory]
    [InlineData(Label.Paper, Verdict.Suspect, Flag.ProbablyBad, null)]
    [InlineData(Label.Paper, Verdict.Bad, Flag.ProbablyBad, null)]
    [InlineData(Label.Fault, Verdict.Suspect, Flag.Good, null)]
    [InlineData(Label.Fault, Verdict.Bad, Flag.Good, null)]
    [InlineData(Label.Fault, Verdict.Bad, Flag.Bad, true)]
    [InlineData(Label.Paper, Verdict.Good, Flag.Good, false)]
    public void Only_a_good_review_teaches_that_a_profile_is_normal(Label label, Verdict verdict, Flag flag, bool? isBad)
    {
        var report = Fleet.Simulate(1, 1)[0];
        var decided = new DecidedProfile(report, new Decision("model", Verdict.Good, Score: 1, Reason: ""));
        var reviewed = new ReviewedProfile(decided, [Reviewing.Of(report.Profile, verdict, flag)]);

        Assert.Equal(isBad, Labels.IsBad(Retraining.WithReviews(reviewed, label), label));
    }

    [Theory]
    [InlineData(Verdict.Good, Flag.Good)]
    [InlineData(Verdict.Bad, Flag.Bad)]
    public void A_review_of_earlier_measurements_teaches_nothing(Verdict verdict, Flag flag)
    {
        var report = Fleet.Simulate(1, 1)[0];
        var review = Reviewing.Of(report.Profile, verdict, flag);
        report.Profile.Temp[5] += 8;
        var decided = new DecidedProfile(report, new Decision("model", Verdict.Good, Score: 1, Reason: ""));

        Assert.Null(Retraining.WithReviews(new ReviewedProfile(decided, [review]), Label.Fault).Labels);
    }

    [Theory]
    [InlineData(CalibrationVerdict.None, false, null)]
    [InlineData(CalibrationVerdict.Correct, false, null)]
    [InlineData(CalibrationVerdict.Correct, true, null)]
    [InlineData(CalibrationVerdict.Reject, false, true)]
    public void A_calibration_teaches_only_by_rejecting(CalibrationVerdict verdict, bool wasCalledGood, bool? isBad)
    {
        var report = Fleet.Simulate(1, 1)[0];
        var decided = new DecidedProfile(report, new Decision("model", Verdict.Good, Score: 1, Reason: ""));
        var good = Reviewing.Of(report.Profile, Verdict.Good, Flag.Good);
        var calibration = new SalinityCalibration(verdict, Factor: 1, Error: 0.01);
        var accepted = good with { Id = Guid.NewGuid(), Verdict = null, Flags = null, Calibration = calibration };
        var reviewed = new ReviewedProfile(decided, wasCalledGood ? [good, accepted] : [accepted]);

        Assert.Equal(isBad, Labels.IsBad(Retraining.WithReviews(reviewed, Label.Fault), Label.Fault));
    }

    private static List<string> Names(int count, string prefix = "") => [.. Enumerable.Range(1, count).Select(n => $"{prefix}{n}")];

    /// <summary>Thirty floats with 20 sound profiles and 4 faulty ones, of which the model in use misses one.</summary>
    private static List<FloatTrial> Trials()
    {
        var good = new Scored(Score: 0.9, Verdict.Good);
        var bad = new Scored(Score: 0.1, Verdict.Bad);
        TriedProfile[] profiles =
        [
            .. Enumerable.Repeat(new TriedProfile(IsFaulty: false, good, good), 20),
            .. Enumerable.Repeat(new TriedProfile(IsFaulty: true, bad, bad), 3),
            new TriedProfile(IsFaulty: true, bad, good with { Score = 1 }),
        ];
        var caught = new TriedFault("spike", CandidateCaught: true, CurrentCaught: true);
        return Names(30).ConvertAll(name => new FloatTrial(name, profiles, [caught]));
    }

    private static List<FloatTrial> WithFalseAlarms(Verdict verdict, int floats)
    {
        var trials = Trials();
        for (var i = 0; i < floats; i++)
        {
            var first = trials[i].Profiles[0];
            var alarm = first with { Candidate = first.Candidate with { Verdict = verdict } };
            trials[i] = trials[i] with { Profiles = [alarm, .. trials[i].Profiles.Skip(1)] };
        }

        return trials;
    }

    private static List<FloatTrial> Change(List<FloatTrial> trials, Func<TriedProfile, TriedProfile> change) =>
        trials.ConvertAll(trial => trial with { Profiles = [.. trial.Profiles.Select(change)] });

    private static PromotionCheck Compare(IEnumerable<FloatTrial> trials) => PromotionCheck.Of(trials, Data, Data, "old");

    private static void AssertHeldBack(string reason, IEnumerable<FloatTrial> trials)
    {
        var comparison = Compare(trials);
        Assert.False(comparison.IsBetter);
        Assert.Matches(reason, comparison.Explanation);
    }
}

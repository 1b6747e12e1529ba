using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Evaluation;
using ArgoQc.Models.Files;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Training;

namespace ArgoQc.Models.Tests;

public sealed class TrainingTests
{
    public static TheoryData<string> AllMethods => [.. Methods.Names];

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void The_same_data_give_the_same_file_and_it_finds_planted_faults_on_new_floats(string method)
    {
        var model = Fleet.Train(method).Model;
        var unseen = Fleet.Simulate(seed: 2);

        var decisions = unseen.GroupBy(report => report.Key.Platform)
            .SelectMany(reports => model.Decide([.. reports.Select(report => report.Profile)]));

        Assert.Equal(ModelFile.Write(model), ModelFile.Write(Fleet.Train(method).Model));
        Assert.Equal(Fleet.Reports.Select(report => report.Key.Platform).Distinct(), model.Card.TrainedOn.Floats);
        Assert.InRange(
            Skill.Of("", unseen, [.. decisions.Select(decision => decision.Score ?? 1)], Methods.LabelOf(method))?.Auc ?? 0,
            method == Methods.Paper ? 0.7 : 0.9, 1);
    }

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void Too_few_profiles_or_one_class_get_a_clear_message(string method)
    {
        Assert.Contains("20 or more", Assert.Throws<TrainingException>(() => Fleet.Train(method, [.. Fleet.Reports.Take(19)])).Message);
        Assert.Contains(
            "are normal", Assert.Throws<TrainingException>(() => Fleet.Train(method, Fleet.Simulate(1, 2, faultShare: 0))).Message);
    }

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void One_float_trains_but_claims_no_skill(string method) =>
        Assert.Null(Fleet.Train(method, [.. Fleet.Reports.Take(20)]).Model.Card.Skill);

    [Theory]
    [MemberData(nameof(AllMethods))]
    public void No_label_of_a_fold_reaches_its_own_scores(string method)
    {
        static bool InFirstFold(ProfileKey key) => Folds.Of(key.Platform) == 0;
        static ProfileReport Condemned(ProfileReport report) =>
            report with { Labels = report.Labels is { } flags ? flags with { Psal = Array.ConvertAll(flags.Psal, _ => Flag.Bad) } : null };

        var before = CrossValidate(method, Fleet.Reports);
        var after = CrossValidate(method, [.. Fleet.Reports.Select(report => InFirstFold(report.Key) ? Condemned(report) : report)]);

        var changed = before.Keys.ToLookup(InFirstFold, key => before[key].Score != after[key].Score);
        Assert.Equal([false], changed[true].Distinct());
        Assert.Contains(true, changed[false]);
    }

    [Fact]
    public void Groups_count_their_profiles_and_set_each_kind_of_fault_against_all_the_normal()
    {
        // Every fault is caught but those of one level.
        static Decision Decide(ProfileReport report) =>
            Labels.BadLevels(report) > 1 ? new("", Verdict.Bad, 0, "") : new("", Verdict.Good, 1, "");
        List<JudgedProfile> judged =
            [.. Fleet.Reports.GroupBy(report => report.Key.Platform)
                .SelectMany(reports => JudgedProfile.OfFloat([.. reports], reports.Select(Decide)))];
        var bad = judged.Count(one => one.IsBad);
        var single = judged.Count(one => one.BadLevels == 1);

        var groups = GroupSkill.Measure(judged, seed: 0, byFold: false, TestContext.Current.CancellationToken)
            .ToDictionary(group => group.Group);

        Assert.Equal((200, bad, bad - single),
            (groups["all profiles"].Count, groups["all profiles"].Bad, groups["all profiles"].Model.TruePositives));
        Assert.Equal(1 - (0.5 * single / bad), groups["all profiles"].Auc?.Value ?? 0, 1e-12);
        Assert.Equal((200 - bad + single, 0.5), (groups["1-2 bad levels"].Count, groups["1-2 bad levels"].Auc?.Value));
        Assert.Equal(1, groups["grossly bad"].Auc?.Value);
        Assert.Equal(10, groups["a float's first"].Count);
    }

    private static IReadOnlyDictionary<ProfileKey, Decision> CrossValidate(string method, IReadOnlyList<ProfileReport> reports)
    {
        using var learner = Methods.Prepare(Fleet.Recipe(method), reports, null, TestContext.Current.CancellationToken);
        return Validation.ByFloat(learner).Decisions;
    }
}

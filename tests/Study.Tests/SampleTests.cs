using ArgoQc.Models;
using ArgoQc.Models.Training;

namespace ArgoQc.Study.Tests;

public sealed class SampleTests
{
    [Theory]
    [InlineData(4, 0.3, "needs 100 or more delayed-mode primary profiles that span more than 1000 dbar, and there are 80")]
    [InlineData(6, 0, "needs both normal and bad profiles, and all 120")]
    public void Too_few_profiles_or_one_class_are_refused(int floats, double faultShare, string message) => Assert.Contains(
        message, Assert.Throws<TrainingException>(() => new Sample(Fleet.Of(floats, faultShare), new StudyPlan())).Message);

    [Fact]
    public void A_quick_study_takes_ten_thousand_profiles_from_the_first_cycles_of_floats_that_the_seed_draws()
    {
        var one = Fleet.Of(1)[0].Take(19).ToList();
        var floats = Enumerable.Range(1000, 700).Select(wmo => Fleet.Renamed(one, $"{wmo}")).ToList();
        string[] Drawn(Sample sample) => [.. sample.Floats.Select(reports => reports[0].Key.Platform)];

        var sample = new Sample(floats, new StudyPlan(Seed: 1, Quick: true));

        Assert.Equal(StudyPlan.QuickProfiles, sample.Rows.Length);
        Assert.Equal(6, Assert.Single(sample.Floats, reports => reports.Count != one.Count).Count);
        Assert.All(sample.Floats, reports => Assert.Equal(one[0].Key.Cycle, reports[0].Key.Cycle));
        Assert.Equal(Drawn(sample), Drawn(new Sample(floats, new StudyPlan(Seed: 1, Quick: true))));
        Assert.NotEqual(Drawn(sample), Drawn(new Sample(floats, new StudyPlan(Seed: 2, Quick: true))));
    }

    [Fact]
    public void The_random_split_is_that_of_evaluate_and_no_float_lies_on_both_sides_of_a_fold()
    {
        var floats = Fleet.Of(10);
        var plan = new StudyPlan(Seed: 3);
        using var learner = Methods.Prepare(
            new TrainingRecipe(Methods.Paper, Order: 1),
            [.. floats.SelectMany(reports => reports)],
            null,
            TestContext.Current.CancellationToken);

        var sample = new Sample(floats, plan);

        Assert.Equal(
            Folds.RandomSplit(learner.Rows.Count, 0.4, plan.Seed).Training.Select(row => learner.Rows[row].Key).Order(),
            sample.Random.Training.Select(row => sample.Rows[row].Key).Order());
        Assert.Equal(Enumerable.Range(0, 200), sample.ByFloat.SelectMany(fold => fold.Validation).Order());
        Assert.All(sample.ByFloat, fold => Assert.Empty(
            fold.Training.Select(row => sample.Rows[row].Key.Platform)
                .Intersect(fold.Validation.Select(row => sample.Rows[row].Key.Platform))));
    }
}

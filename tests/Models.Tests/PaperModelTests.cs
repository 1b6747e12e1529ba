using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.Signatures;
using CsCheck;

namespace ArgoQc.Models.Tests;

public sealed class PaperModelTests
{
    [Fact]
    public void Words_of_one_kind_have_equal_terms_and_other_words_do_not() => Gen.Double[-1, 1].Array[18].Sample(
        points =>
        {
            var kernel = new LeadLagKernel(ProfilePath.Channels, 4);
            var terms = new double[kernel.Shape.Length];
            kernel.Compute(points, terms);
            var kinds = DistinctWords.Kinds(4).Zip(terms).GroupBy(word => word.First, word => word.Second).ToList();
            Assert.All(kinds, kind => Assert.Equal(kind.Min(), kind.Max(), 1e-11));
            Assert.Equal(kinds.Count - 1, DistinctWords.UpTo(4).Length);
        },
        seed: "0000000000a5",
        iter: 10,
        threads: 1);

    [Fact]
    public void Dropping_the_copies_leaves_the_optimum_of_all_words()
    {
        var reports = Fleet.Reports.Where(PaperLearner.Covers).ToList();
        var all = new WordSelection([.. Enumerable.Range(1, 6 + 36 + 216)]);
        var cancellation = TestContext.Current.CancellationToken;
        using var matrix = FeatureMatrix.Compute(
            reports.Count,
            all.Count,
            (row, values) => Array.ConvertAll(all.Terms(ProfilePath.Of(reports[row].Profile).Points), term => (float)term).CopyTo(values),
            cancellation: cancellation);
        var problem =
            new LassoProblem(matrix, [.. reports.Select(report => Labels.IsBad(report) == true ? 0.0 : 1)], cancellation: cancellation);

        var expected = new WorkingSetSolver(problem).Solve(Fleet.Recipe(Methods.Paper).Alpha, cancellation: cancellation);
        var trained = Fleet.Train(Methods.Paper);

        Assert.Equal(expected.Objective, trained.Objective ?? 0, 1e-6);
        var scores = trained.Model.Decide([.. reports.Select(report => report.Profile)]).Select(decision => decision.Score ?? double.NaN);
        Assert.Equal(
            expected.Model.Predict(matrix).Select(prediction => 1 - Math.Abs(1 - prediction)), scores, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public void A_profile_that_it_does_not_cover_is_unscored_with_the_reason()
    {
        var deep = Fleet.SoundFloat()[0];
        Profile[] profiles =
        [
            deep with { Pres = Array.ConvertAll(deep.Pres, pres => pres / 4) },
            deep with { Psal = Array.ConvertAll(deep.Psal, _ => float.NaN) },
            deep with { Key = deep.Key with { Number = 1 } },
        ];

        var decisions = ModelCatalog.Resolve(Methods.Paper).Decide(profiles);

        Assert.All(decisions, decision => Assert.Equal((Verdict.Unscored, null), (decision.Verdict, decision.Score)));
        Assert.All(decisions.Zip(["more than 1000", "needs 5", "primary"]), pair => Assert.Contains(pair.Second, pair.First.Reason));
    }

    [Theory]
    [InlineData('4', 35f, true)]
    [InlineData('3', 35f, false)]
    [InlineData('4', float.NaN, false)]
    public void Only_flag_4_on_a_measured_value_makes_a_profile_bad(char flag, float psal, bool isBad)
    {
        var report = Fleet.Simulate(seed: 1, floats: 1, faultShare: 0)[0];
        report.Profile.Psal[3] = psal;
        report.Labels?.Psal[3] = (Flag)flag;

        Assert.Equal(isBad, Labels.IsBad(report));
        Assert.Null(Labels.IsBad(report with { Labels = null }));
    }
}

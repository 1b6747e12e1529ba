using System.Text.Json;
using ArgoQc.Argo.Profiles;
using ArgoQc.Evaluation;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.Models.Training;
using ArgoQc.Study.Experiments;
using ArgoQc.TestSupport;

namespace ArgoQc.Study.Tests;

public sealed class TrialTests : IDisposable
{
    private static readonly StudyPlan Plan = new(Quick: true);
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task PCA_scores_are_those_of_scikit_learn()
    {
        static bool IsWhole(ProfileReport report) =>
            report.Profile.Pres.Concat(report.Profile.Temp).Concat(report.Profile.Psal).All(float.IsFinite)
            && report.Profile.Pres.Zip(report.Profile.Pres.Skip(1)).All(step => step.First < step.Second);
        var bench = Bench(new Sample(RealFloats().Select(reports => reports.Where(IsWhole).ToList()), Plan));
        var sample = bench.Sample;
        File.WriteAllText(_folder["profiles.json"], JsonSerializer.Serialize(sample.Rows.Select((report, row) => new
        {
            pres = report.Profile.Pres,
            temp = report.Profile.Temp,
            psal = report.Profile.Psal,
            learn = sample.Random.Training.Contains(row) && !sample.IsBad[row],
        })));
        var expected = JsonSerializer.Deserialize<double[]>(await Peer.PythonAsync("Study.Tests/pca.py", _folder["profiles.json"], "50"));

        var scores = new PcaTrials(bench).With(50).Random;

        Assert.Equal(expected ?? [], scores, (theirs, ours) => Math.Abs(ours - theirs) <= 1e-6 * Math.Abs(theirs));
    }

    [Fact]
    public void A_warm_start_that_saw_the_held_out_floats_leaves_no_trace_in_their_scores()
    {
        var floats = RealFloats();
        var bench = Bench(new Sample(floats, Plan));
        using var trials = new SignatureTrials(bench, leadLag: true);
        using var learner = Methods.Prepare(new(Methods.Paper), [.. floats.SelectMany(reports => reports)], null, bench.Cancellation);
        var cold = Validation.ByFloat(learner).Decisions;

        var warm = trials.ByFloat(trials.ByOrder()[TrainingRecipe.PaperOrder]);

        Assert.Equal(
            bench.Sample.Rows.Select(report => cold[report.Key].Score.GetValueOrDefault()),
            warm ?? [],
            (expected, actual) => Math.Abs(actual - expected) <= 1e-3 * Math.Max(1, Math.Abs(expected)));
    }

    [Fact]
    public void A_step_is_done_again_if_it_is_damaged_or_a_label_has_changed()
    {
        var floats = Fleet.Of(6);
        var sample = new Sample(floats, Plan);
        double Step(Sample of, double fresh) => new SavedSteps(_folder.Path, of, seed: 0).Get("step", () => new Trial([fresh])).Scores[0];

        Assert.Equal((1, 1), (Step(sample, 1), Step(sample, 2)));
        File.WriteAllBytes(_folder["step.step"], File.ReadAllBytes(_folder["step.step"])[..^1]);
        Assert.Equal(3, Step(sample, 3));
        floats[0][0].Labels?.Temp.AsSpan(..1).Fill(Flag.Changed);
        Assert.Equal(4, Step(new Sample(floats, Plan), 4));
    }

    private static List<IReadOnlyList<ProfileReport>> RealFloats()
    {
        var files = Directory.GetFiles(Checkout.Shared("argo/corpus")).Order(StringComparer.Ordinal).Where((_, i) => i % 30 == 0);
        using var floats = FloatStream.Open(
            InputFiles.Find([.. files]), problem => Assert.Fail($"{problem}"), new ReadOptions(), null, default);
        return [.. floats.Floats().Select(profiles => profiles.Reports.Take(12).ToList())];
    }

    private Workbench Bench(Sample sample) =>
        new(sample, Plan, new SavedSteps(_folder.Path, sample, Plan.Seed), null, TestContext.Current.CancellationToken);
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Models.Training;

namespace ArgoQc.Study.Experiments;

/// <summary>A bundled method, trained afresh on the paper's label: the bundled model learns another, and may know these floats.</summary>
internal sealed class LearnerTrials(Workbench bench, string method) : IDisposable
{
    // A profile that the model cannot score raises no alarm.
    private const double Unscored = 1;

    private Learner? _learner;

    private delegate List<Split> Divide(IReadOnlyList<ProfileReport> rows);

    /// <exception cref="TrainingException">It cannot be trained on this machine or on these profiles.</exception>
    public MethodScores Run()
    {
        var random = Scores("random", Random);
        var byFloat = bench.Sample.ByFloat.Count > 0 ? Scores("folds", rows => Folds.ByFloat(rows)) : null;
        return new MethodScores(random, byFloat);
    }

    public void Dispose() => _learner?.Dispose();

    /// <summary>Learns from the very profiles that the other methods do, and scores all.</summary>
    private List<Split> Random(IReadOnlyList<ProfileReport> rows)
    {
        var training = bench.Sample.Random.Training.Select(row => bench.Sample.Rows[row].Key).ToHashSet();
        int[] all = [.. Enumerable.Range(0, rows.Count)];
        return [new Split(Array.FindAll(all, row => training.Contains(rows[row].Key)), all)];
    }

    private double[] Scores(string step, Divide divide) => bench.Steps.Get($"{method}-{step}", () =>
    {
        var recipe = TrainingRecipe.Of(method) with { Seed = bench.Plan.Seed };
        _learner ??= Methods.Prepare(
            recipe, Target.Paper, [.. bench.Sample.Floats.SelectMany(reports => reports)], bench.Progress, bench.Cancellation);
        var rows = _learner.Rows;
        var splits = divide(rows);
        var scores = splits
            .Zip(_learner.HoldOut(splits), (split, heldOut) => split.Validation.Zip(heldOut.Decisions))
            .SelectMany(decided => decided)
            .ToDictionary(decided => rows[decided.First].Key, decided => decided.Second.Score);
        return new Trial(Array.ConvertAll(bench.Sample.Rows, report => scores.GetValueOrDefault(report.Key) ?? Unscored));
    }).Scores;
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Measures;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Combined.Features;
using ArgoQc.Models.Files;
using ArgoQc.Models.Training;

namespace ArgoQc.Models.Combined.Training;

/// <summary>
/// Trains the combined model. Its climatology and trees see the training rows alone, and its thresholds only held-out scores.
/// </summary>
internal sealed class CombinedLearner : Learner
{
    private const string Kind = "delayed-mode profiles with three or more levels";
    private const double BadRate = 0.01;
    private const double SuspectRate = 0.05;

    // For want of held-out floats: bad when normal is very unlikely, and suspect when it is less likely than not.
    private static readonly Thresholds Unmeasured = new(0.1, 0.5);

    private readonly TrainingRecipe _recipe;
    private readonly IProgress<string>? _progress;
    private readonly CancellationToken _cancellation;
    private readonly List<TrainingRow> _rows;
    private string _stage = "";
    private int _trees;

    public CombinedLearner(
        TrainingRecipe recipe, IReadOnlyList<ProfileReport> reports, IProgress<string>? progress, CancellationToken cancellation)
    {
        (_recipe, _progress, _cancellation) = (recipe, progress, cancellation);
        if (Boosting.Obstacle() is { } obstacle)
        {
            throw new TrainingException(
                $"the combined model cannot be trained here: {obstacle}. Scoring works anywhere, and so does --method paper");
        }

        var floats = reports.GroupBy(report => report.Key.Platform).Select(ofFloat => ofFloat.ToList()).Index().ToList();
        var done = 0;
        List<TrainingRow> Prepare((int Index, List<ProfileReport> Item) ofFloat)
        {
            progress?.Report($"features: {Interlocked.Increment(ref done):N0} of {floats.Count:N0} floats");
            return TrainingRow.OfFloat(ofFloat.Index, ofFloat.Item, recipe.Seed);
        }

        _rows = [.. Cores.Map(floats, Prepare, cancellation).SelectMany(ofFloat => ofFloat)];
        Rows = _rows.ConvertAll(row => row.Report);
        TrainingSet.Require(Usable(Enumerable.Range(0, _rows.Count)), Kind);
    }

    public override IReadOnlyList<ProfileReport> Rows { get; }

    public override QcModel Train()
    {
        int[] all = [.. Enumerable.Range(0, _rows.Count)];
        var (parts, heldOut) = FitWithHeldOutScores(all);
        var scored = heldOut.Where(pair => pair.Assessment.Score is not null).ToList();
        var card = new ModelCard
        {
            Recipe = _recipe,
            TrainedOn = TrainingSet.Describe(Usable(all)),
            Thresholds = Calibrate(heldOut),
            Skill = Skill.Of(
                "five folds by float (WMO mod 5), scores pooled",
                scored.ConvertAll(pair => Rows[pair.Row]),
                scored.ConvertAll(pair => pair.Assessment.Score.GetValueOrDefault())),
        };
        return new CombinedModel(ModelContent.Of(ModelContent.FirstFormat, card, parts.Write));
    }

    public override HeldOut HoldOut(int[] training, int[] validation)
    {
        TrainingSet.Require(Usable(training), Kind);
        var (parts, heldOut) = FitWithHeldOutScores(training);
        var thresholds = Calibrate(heldOut);
        return new HeldOut([.. Assess(parts, validation).Select(pair => pair.Assessment.Decide(Methods.Combined, thresholds))]);
    }

    /// <summary>Each fold takes its thresholds from the held-out scores of the others, which spares twenty fits.</summary>
    public override IEnumerable<HeldOut> HoldOut(IReadOnlyList<Split> folds)
    {
        var assessed = EachFold(folds, fold => Assess(Fit(fold.Training), fold.Validation));
        foreach (var fold in assessed)
        {
            var thresholds = Calibrate(assessed.Where(other => other != fold).SelectMany(other => other));
            yield return new HeldOut([.. fold.Select(pair => pair.Assessment.Decide(Methods.Combined, thresholds))]);
        }
    }

    /// <summary>For each variant in turn, the score of every row from a fit on the other folds of floats.</summary>
    public double?[][] Ablate(IReadOnlyList<Variant> variants)
    {
        double?[][] scores = [.. variants.Select(_ => new double?[_rows.Count])];
        EachFold(Folds.ByFloat(Rows), fold =>
        {
            var parts = Fit(fold.Training);
            var assessed = Assess(parts, fold.Validation);
            foreach (var (i, variant) in variants.Index())
            {
                var trees = variant.Hidden is []
                    ? parts.Profile
                    : Fitting(fold.Training).FitProfiles(parts.Climatology, variant.Hidden, parts.Profile);
                var hasTests = !variant.Hidden.Contains(Family.Tests);
                assessed.ForEach(pair => scores[i][pair.Row] = pair.Assessment.Rescore(trees, variant.HasLevels, hasTests));
            }

            return fold;
        });
        return scores;
    }

    public override void Dispose()
    {
    }

    private List<ProfileReport> Usable(IEnumerable<int> chosen) =>
        [.. chosen.Where(row => _rows[row].Examples.Length > 0).Select(row => Rows[row])];

    private T[] EachFold<T>(IReadOnlyList<Split> folds, Func<Split, T> work)
    {
        var started = 0;
        return Cores.Map(
            folds,
            fold =>
            {
                TrainingSet.Require(Usable(fold.Training), Kind);
                _stage = $"fit {Interlocked.Increment(ref started)} of {folds.Count}";
                return work(fold);
            },
            _cancellation);
    }

    /// <summary>A fit on the chosen rows, and their scores from fits on other floats among them, as far as there are enough.</summary>
    private (CombinedParts Parts, List<(int Row, Assessment Assessment)> HeldOut) FitWithHeldOutScores(int[] chosen)
    {
        var folds = Folds.ByFloat(Rows, chosen).Where(
            fold => TrainingSet.Obstacle(Usable(fold.Training).ConvertAll(report => Labels.IsBad(report) == true), Kind) is null);
        var fits = EachFold([new Split(chosen, []), .. folds], fold =>
        {
            var parts = Fit(fold.Training);
            return (Parts: parts, HeldOut: Assess(parts, fold.Validation));
        });
        return (fits[0].Parts, [.. fits.SelectMany(fit => fit.HeldOut)]);
    }

    private TreeFitting Fitting(int[] training) => new(
        [.. training.SelectMany(row => _rows[row].Examples)],
        _recipe.Seed,
        () => _progress?.Report($"{_stage}: {Interlocked.Increment(ref _trees):N0} trees so far"),
        _cancellation);

    private CombinedParts Fit(int[] training)
    {
        var normal = training.SelectMany(row => _rows[row].Examples.Take(1)).Where(example => example.BadShare == 0);
        var climatology = Climatology.Learn(normal.Select(example => (example.Source, example.Evidence.Sketch)));
        var fitting = Fitting(training);
        return new CombinedParts(fitting.FitProfiles(climatology, []), fitting.FitLevels(), climatology);
    }

    /// <summary>Takes the same route as a model file does.</summary>
    private List<(int Row, Assessment Assessment)> Assess(CombinedParts parts, int[] validation)
    {
        var climatology = new ClimatologyFeatures(parts.Climatology);
        return [.. validation.Select(row =>
        {
            _cancellation.ThrowIfCancellationRequested();
            var terms = SignatureFeatures.Terms(ProfilePath.Of(Rows[row].Profile));
            return (row, new Assessment(parts, _rows[row].Evidence, terms, climatology));
        })];
    }

    private Thresholds Calibrate(IEnumerable<(int Row, Assessment Assessment)> heldOut)
    {
        var cases = heldOut.Where(pair => pair.Assessment.Score is not null).ToList();
        var headline = cases.FindAll(pair => Eligibility.IsHeadline(Rows[pair.Row].Profile));
        RocCurve? Curve(List<(int Row, Assessment Assessment)> some) => RocCurve.Of(
            [.. some.Select(pair => pair.Assessment.Score.GetValueOrDefault())],
            [.. some.Select(pair => Labels.IsBad(Rows[pair.Row]) == true)]);
        return (Curve(headline) ?? Curve(cases)) is { } curve
            ? new Thresholds(curve.At(BadRate).Threshold, curve.At(SuspectRate).Threshold)
            : Unmeasured;
    }
}

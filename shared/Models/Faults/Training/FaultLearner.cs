using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Trees;
using ArgoQc.Models.Files;
using ArgoQc.Models.Training;

namespace ArgoQc.Models.Faults.Training;

/// <summary>
/// Trains the combined model. Its climatology and trees see the training rows alone, and its thresholds only held-out floats.
/// </summary>
public sealed class FaultLearner : Learner
{
    private const string Kind = "labelled primary profiles that reach 100 dbar";
    private const string NoCasts =
        "; casts of ships and gliders do not count: give --sampled-by float if these are floats', or use --method signature";

    private readonly TrainingRecipe _recipe;
    private readonly Target _target;
    private readonly IProgress<string>? _progress;
    private readonly CancellationToken _cancellation;
    private string _stage = "";
    private int _trees;

    public FaultLearner(
        TrainingRecipe recipe,
        Target target,
        IReadOnlyList<ProfileReport> reports,
        IProgress<string>? progress,
        CancellationToken cancellation)
    {
        if (Boosting.ValidationError() is { } error)
        {
            throw new TrainingException(
                $"the combined model cannot be trained here: {error}. Scoring works anywhere, and so does --method paper");
        }

        _recipe = recipe;
        _target = target;
        _progress = progress;
        _cancellation = cancellation;
        Floats = new TrainingFloats(reports, target.Label, recipe.Seed, progress, cancellation);
        Fitter = new TreeFitter(recipe.Seed, ReportTree, cancellation);
        Rows = [.. Floats.Rows.Select(row => row.Report)];
        Require([.. Enumerable.Range(0, Rows.Count)]);
    }

    public override IReadOnlyList<ProfileReport> Rows { get; }

    public TrainingFloats Floats { get; }

    public TreeFitter Fitter { get; }

    public override QcModel Train()
    {
        int[] all = [.. Enumerable.Range(0, Rows.Count)];
        var (parts, heldOut) = FitWithHeldOut(all);
        var (calibration, thresholds) = ScoreCalibration.Fit(heldOut);
        var risks = HeldOutProfile.Risks(heldOut, calibration);
        var skill = Skill.Of(
            "five folds by float (WMO mod 5), scores pooled",
            risks.ConvertAll(pair => pair.Profile.Row.Report),
            risks.ConvertAll(pair => pair.Profile.Score(pair.Risk)),
            _target.Label);
        return Model(all, parts with { Calibration = calibration }, thresholds, skill);
    }

    public override HeldOut HoldOut(int[] training, int[] validation)
    {
        Require(training);
        var (parts, heldOut) = FitWithHeldOut(training);
        return Decide(new Split(training, validation), parts, heldOut);
    }

    /// <summary>
    /// Nested cross-validation: each fold is calibrated on fits that saw neither it nor the floats that they measure. Two folds share the
    /// fit that leaves both out, which spares ten fits.
    /// </summary>
    public override IEnumerable<HeldOut> HoldOut(IReadOnlyList<Split> folds)
    {
        var pairs = folds
            .SelectMany((first, place) => folds.Skip(place + 1).Select(second => Folds.Without(first, second)))
            .Where(pair => ValidationError(pair.Training) is null);
        Split[] splits = [.. folds.Select(fold => fold with { Validation = [] }), .. pairs];
        var fits = EachFold(splits, FitAndMeasure);
        HeldOut DecideFold(int fold)
        {
            var own = folds[fold].Validation.Select(row => Floats.Rows[row]).ToHashSet(ReferenceEqualityComparer.Instance);
            var blindToFold = fits.Where((_, place) => splits[place].Validation.Contains(folds[fold].Validation[0]));
            var others = blindToFold.SelectMany(fit => fit.HeldOut).Where(profile => !own.Contains(profile.Row));
            return Decide(folds[fold], fits[fold].Parts, others);
        }

        return Cores.Map([.. Enumerable.Range(0, folds.Count)], DecideFold, _cancellation);
    }

    /// <summary>Each split is calibrated on one fold of its own training floats, as five would take three times as long.</summary>
    public override IEnumerable<HeldOut> HoldOutEach(IReadOnlyList<Split> splits) => EachFold(splits, split =>
    {
        var parts = Floats.Fit(split.Training, Fitter).Parts;
        var inner = Folds.ByFloat(Rows, split.Training).Find(fold => ValidationError(fold.Training) is null);
        return Decide(split, parts, inner is null ? [] : FitAndMeasure(inner).HeldOut);
    });

    /// <summary>Runs the folds side by side.</summary>
    /// <exception cref="TrainingException">The training rows of some fold are too few, or of one class.</exception>
    public T[] EachFold<T>(IReadOnlyList<Split> folds, Func<Split, T> work)
    {
        var started = 0;
        T Run(Split fold)
        {
            Require(fold.Training);
            var number = Interlocked.Increment(ref started);
            _stage = $"fit {number} of {folds.Count}";
            return work(fold);
        }

        return Cores.Map(folds, Run, _cancellation);
    }

    public override void Dispose()
    {
    }

    private void ReportTree() => _progress?.Report($"{_stage}: {Interlocked.Increment(ref _trees):N0} trees so far");

    private List<TrainingRow> Usable(int[] chosen) =>
        [.. chosen.Select(row => Floats.Rows[row]).Where(row => row.IsFull && row.Label.IsFaulty is not null)];

    private string? ValidationError(int[] chosen) =>
        TrainingSet.ValidationError(Usable(chosen).ConvertAll(row => row.Label.IsFaulty == true), Kind);

    private void Require(int[] chosen)
    {
        if (ValidationError(chosen) is { } error)
        {
            var hasCasts = Array.Exists(chosen, row => !Rows[row].Profile.IsFloat);
            throw new TrainingException(hasCasts ? error + NoCasts : error);
        }
    }

    private (FaultParts Parts, List<HeldOutProfile> HeldOut) FitAndMeasure(Split fold)
    {
        var parts = Floats.Fit(fold.Training, Fitter).Parts;
        return (parts, Floats.Measure(parts, fold.Validation));
    }

    /// <summary>
    /// A fit on the chosen rows, and those rows as measured by fits on other floats among them, as far as there are enough.
    /// </summary>
    private (FaultParts Parts, List<HeldOutProfile> HeldOut) FitWithHeldOut(int[] chosen)
    {
        var folds = Folds.ByFloat(Rows, chosen).Where(fold => ValidationError(fold.Training) is null);
        var fits = EachFold([new Split(chosen, []), .. folds], FitAndMeasure);
        return (fits[0].Parts, [.. fits.SelectMany(fit => fit.HeldOut)]);
    }

    private HeldOut Decide(Split split, FaultParts parts, IEnumerable<HeldOutProfile> calibratedOn)
    {
        var (calibration, thresholds) = ScoreCalibration.Fit(calibratedOn);
        var model = Model(split.Training, parts with { Calibration = calibration }, thresholds, skill: null);
        return new HeldOut([.. Floats.Decide(model, split.Validation)]) { Model = model };
    }

    private FaultModel Model(int[] training, FaultParts parts, Thresholds thresholds, Skill? skill)
    {
        var card = new ModelCard
        {
            Recipe = _recipe,
            TrainedOn = TrainingSet.Describe(Usable(training).ConvertAll(row => row.Report), _target.Label),
            Thresholds = thresholds,
            Skill = skill,
        };
        return new FaultModel(ModelContent.Of(ModelContent.LatestFormat, card, parts.Write, _target.FlagsConventions));
    }
}

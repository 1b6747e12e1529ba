using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;
using ArgoQc.Learning.Algebra;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Training;

namespace ArgoQc.Models.Departures;

/// <summary>Trains the signature model. Its curve and its threshold come from floats that the weights never saw.</summary>
internal sealed class SignatureLearner : Learner
{
    private const string Kind = "labelled primary profiles that span more than 1000 dbar and have a position at sea";

    private static readonly Atlas Atlas = Atlas.Woa18;

    private readonly TrainingRecipe _recipe;
    private readonly Label _label;
    private readonly IProgress<string>? _progress;
    private readonly CancellationToken _cancellation;
    private readonly List<ProfileReport> _rows;
    private readonly TermMatrix _terms;

    public SignatureLearner(
        TrainingRecipe recipe, Label label, IEnumerable<ProfileReport> reports, IProgress<string>? progress, CancellationToken cancellation)
    {
        _recipe = recipe;
        _label = label;
        _progress = progress;
        _cancellation = cancellation;

        // With the rows grouped by fold, a fit on some folds skips the blocks of the others.
        _rows = [.. reports.Where(Covers).OrderBy(report => Folds.Of(report.Key.Platform))];
        var isBad = _rows.ConvertAll(report => Labels.IsBad(report, label) == true);
        if (TrainingSet.ValidationError(isBad, Kind) is { } error)
        {
            throw new TrainingException(error);
        }

        _terms = new TermMatrix([.. isBad], recipe.Order, WriteTerms, progress, cancellation);
    }

    public override IReadOnlyList<ProfileReport> Rows => _rows;

    public override QcModel Train() => Fit([.. Enumerable.Range(0, _rows.Count)]);

    public override HeldOut HoldOut(int[] training, int[] validation)
    {
        if (ValidationError(training) is { } error)
        {
            throw new TrainingException(error);
        }

        var model = Fit(training);
        var decisions = Cores.Map(validation, row => model.Decide([_rows[row].Profile])[0], _cancellation);
        return new HeldOut(decisions, model.Card.Fit) { Model = model };
    }

    public override void Dispose() => _terms.Dispose();

    private bool Covers(ProfileReport report) =>
        Labels.IsBad(report, _label) is not null && SignatureModel.PathOf(report.Profile, Atlas) is not null;

    private void WriteTerms(int row, WordSelection words, Span<double> terms)
    {
        var path = SignatureModel.PathOf(_rows[row].Profile, Atlas) ?? throw new InvalidOperationException("Every row has a path.");
        SignatureModel.WriteTerms(path, words, terms);
    }

    private string? ValidationError(int[] chosen) => TrainingSet.ValidationError(Array.ConvertAll(chosen, row => _terms.IsBad[row]), Kind);

    private SignatureModel Fit(int[] chosen)
    {
        var fit = _terms.Fit(chosen, _recipe.Alpha, start: null, _progress, _cancellation);

        // With too few floats to hold any out, the fit's own predictions must serve.
        var predictions = fit.Model.Predict(_terms.Matrix);
        var folds = Folds.ByFloat(_rows, chosen);
        var isHeldOut = folds.TrueForAll(fold => ValidationError(fold.Training) is null);
        foreach (var fold in isHeldOut ? folds : [])
        {
            var unseen = _terms.Fit(fold.Training, _recipe.Alpha, start: fit, _progress, _cancellation).Model.Predict(_terms.Matrix);
            Array.ForEach(fold.Validation, row => predictions[row] = unseen[row]);
        }

        var curve = PlattScaling.Fit(Array.ConvertAll(chosen, row => (predictions[row], !_terms.IsBad[row])));
        var reports = Array.ConvertAll(chosen, row => _rows[row]);
        var scores = Array.ConvertAll(chosen, row => curve.Probability(predictions[row]));
        var skill = isHeldOut ? Skill.Of("five folds by float (WMO mod 5), scores pooled", reports, scores, _label) : null;
        var card = new ModelCard
        {
            Recipe = _recipe,
            TrainedOn = TrainingSet.Describe(reports, _label),
            Thresholds = ThresholdsBy(skill),
            Fit = FitSummary.Of(fit),
            Skill = skill,
        };
        return SignatureModel.Of(card, Atlas, _terms.OnWords(fit.Model), curve);
    }

    private static Thresholds ThresholdsBy(Skill? skill)
    {
        var thresholds = ScoreCalibration.Unmeasured;
        return skill is null ? thresholds : thresholds with { Bad = Math.Min(thresholds.Suspect, skill.ThresholdAt(ScoreCalibration.BadShare)) };
    }
}

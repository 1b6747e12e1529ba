using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Training;

namespace ArgoQc.Models.Paper;

public sealed class PaperLearner : Learner
{
    private const string Kind = "labelled primary profiles that span more than 1000 dbar";

    private readonly TrainingRecipe _recipe;
    private readonly IProgress<string>? _progress;
    private readonly CancellationToken _cancellation;
    private readonly List<ProfileReport> _rows;
    private readonly TermMatrix _features;

    public PaperLearner(
        TrainingRecipe recipe, IEnumerable<ProfileReport> reports, IProgress<string>? progress, CancellationToken cancellation)
    {
        _recipe = recipe;
        _progress = progress;
        _cancellation = cancellation;

        // With the rows grouped by fold, a fit on some folds skips the blocks of the others.
        _rows = [.. reports.Where(Covers).OrderBy(report => Folds.Of(report.Key.Platform))];
        TrainingSet.Require(_rows, Kind);
        _features = new TermMatrix(_rows, recipe.Order, progress, cancellation);
    }

    public override IReadOnlyList<ProfileReport> Rows => _rows;

    public static bool Covers(ProfileReport report) => report.Labels is not null && Eligibility.ValidationError(report.Profile) is null;

    /// <summary>Measures skill on one fold of floats with a fit on the rest, then fits all, starting from there.</summary>
    public override QcModel Train()
    {
        var fold = Folds.Of(_rows[0].Key.Platform);
        var heldOut = _rows.Count(report => Folds.Of(report.Key.Platform) == fold);
        LassoFit? partial = null;
        Skill? skill = null;
        if (TrainingSet.ValidationError(_features.IsBad[heldOut..], Kind) is null
            && TrainingSet.ValidationError(_features.IsBad[..heldOut], Kind) is null)
        {
            var others = Enumerable.Range(heldOut, _rows.Count - heldOut);
            partial = _features.Fit(others, _recipe.Alpha, start: null, _progress, _cancellation);
            skill = Skill.Of(
                $"the floats with WMO mod 5 = {fold}, scored by a fit on the others",
                _rows[..heldOut],
                _features.Scores(partial)[..heldOut],
                Label.Paper);
        }

        var fit = _features.Fit(rows: null, _recipe.Alpha, start: partial, _progress, _cancellation);
        var card = new ModelCard
        {
            Recipe = _recipe,
            TrainedOn = TrainingSet.Describe(_rows, Label.Paper),
            Thresholds = PaperModel.CutOff,
            Fit = FitSummary.Of(fit),
            Skill = skill,
        };
        return PaperModel.Of(card, _features.OnWords(fit.Model));
    }

    public override HeldOut HoldOut(int[] training, int[] validation)
    {
        TrainingSet.Require(training.Select(row => _rows[row]), Kind);
        var fit = _features.Fit(training, _recipe.Alpha, start: null, _progress, _cancellation);
        var scores = _features.Scores(fit);
        return new HeldOut(
            [.. validation.Select(row => PaperModel.Decide(Methods.Paper, PaperModel.CutOff, scores[row]))], FitSummary.Of(fit));
    }

    public override void Dispose() => _features.Dispose();
}

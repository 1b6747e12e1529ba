using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Rtqc;
using ArgoQc.Models.Training;
using ArgoQc.Reviews;
using ArgoQc.Storage;

namespace ArgoQc.Trainer;

/// <summary>One training run: learns a model from the store and sets it against the one in use. It is stored either way.</summary>
internal sealed class Retraining(Store store, ModelRegistry models, TrainerSettings settings)
{
    public async Task<TrainingOutcome> RunAsync(TrainModel request, IProgress<string> progress, CancellationToken cancellation)
    {
        var current = await models.GetAsync(await models.InUseAsync(cancellation), cancellation);
        var labelled = await store.Training.LabelledPlatformsAsync(cancellation);
        var (trainingFloats, heldOutFloats) = Holdout.Split(labelled, request.Force);
        var recipe = Recipe(request, current);
        var label = Methods.LabelOf(recipe.Method);

        progress.Report("loading the labelled floats");
        var training = await LoadAsync(trainingFloats, label, settings.MaxProfiles, cancellation);
        var result = await Task.Run(() => ModelTrainer.Train(recipe, training, progress, cancellation), cancellation);
        var candidate = KeepConventions(result.Model, current);

        progress.Report("comparing it with the model in use");
        var comparison = request.Force
            ? new PromotionCheck(true, "as asked, without a comparison")
            : await CompareAsync(candidate, current, heldOutFloats, cancellation);
        await (comparison.IsBetter ? models.PublishAsync(candidate, cancellation) : store.Models.AddAsync(candidate, cancellation));
        var explanation = comparison.IsBetter
            ? $"{candidate.Id} is published: {comparison.Explanation}"
            : $"{candidate.Id} is stored but not published: {comparison.Explanation}. "
                + $"'argoqc models promote {candidate.Id}' puts it in use";
        return new TrainingOutcome(comparison.IsBetter, explanation, candidate.Id)
        {
            Profiles = result.Profiles,
            Seconds = result.Seconds,
            Objective = result.Objective,
            DualityGap = result.DualityGap,
            Nonzero = result.Nonzero,
        };
    }

    /// <summary>A model of format 1 flags the conventions without anyone having asked, so its successor does not.</summary>
    public static QcModel KeepConventions(QcModel trained, QcModel current) =>
        current.Content is { FormatVersion: > ModelContent.FirstFormat, FlagsConventions: true } ? trained.WithConventions() : trained;

    /// <summary>What the request leaves open is as in the model in use, if that is of the same method. The tests have no recipe.</summary>
    public static TrainingRecipe Recipe(TrainModel request, QcModel current)
    {
        var method = request.Method ?? (current is RealTimeModel ? Methods.Default : current.Method);
        var basis = method == current.Method ? current.Card.Recipe : TrainingRecipe.Of(method);
        return basis with { Alpha = request.Alpha ?? basis.Alpha, Order = request.Order ?? basis.Order, Seed = request.Seed ?? basis.Seed };
    }

    /// <summary>
    /// The final flags are a label where reviewers have seen these very measurements, and dealt with all their faults. A review that
    /// upholds a doubt with flags that the label would count as normal, such as an accepted <c>suspect</c>, teaches nothing. A calibration
    /// judges the sensor and not each profile, so it teaches only by rejecting, and a profile that it corrects is never normal.
    /// </summary>
    public static ProfileReport WithReviews(ReviewedProfile profile, Label label)
    {
        var decided = profile.Decided;
        var report = decided.Report;
        var calibrated = Review.AcceptedCalibration(report.Profile, profile.Reviews)?.Verdict;
        bool Teaches(Review review) => review.Calibration is null || calibrated == CalibrationVerdict.Reject;

        List<Review> seen = [.. profile.Reviews.Where(review => Teaches(review) && review.IsOf(report.Profile))];
        if (report.Labels is not null || ReviewSummary.Of(decided, seen)?.Scope.Covers(decided.Decision) != true)
        {
            return report;
        }

        var final = FinalFlags.Of(decided, seen);
        var reviewed = report with { Labels = final.Levels.AsReviewed(report.Profile) };
        var isNormal = final.Verdict == Verdict.Good && calibrated != CalibrationVerdict.Correct;
        return isNormal || Labels.IsBad(reviewed, label) == true ? reviewed : report;
    }

    private async Task<PromotionCheck> CompareAsync(QcModel candidate, QcModel current, List<string> floats, CancellationToken cancellation)
    {
        var compared = Holdout.ForComparison(floats, current.Card.TrainedOn.Floats);
        var heldOut = await LoadAsync(compared, Methods.LabelOf(candidate.Method), settings.MaxProfiles / 4, cancellation);
        var comparison = await Task.Run(() => PromotionCheck.Of(candidate, current, heldOut, cancellation), cancellation);
        var isStillInUse = await models.InUseAsync(cancellation) == current.Id;
        return isStillInUse ? comparison : new PromotionCheck(false, "another model was put in use during the run");
    }

    private async Task<List<ProfileReport>> LoadAsync(List<string> platforms, Label label, int limit, CancellationToken cancellation)
    {
        var reports = new List<ProfileReport>();
        foreach (var platform in platforms.TakeWhile(_ => reports.Count < limit))
        {
            var decided = (await store.Reviews.LoadAsync([new CycleSpan(platform)], cancellation))
                .Where(profile => !profile.IsOutdated)
                .ToDictionary(profile => profile.Decided.Report.Key);
            var ofFloat = await store.Profiles.LoadAsync(platform, cancellation);
            reports.AddRange(ofFloat.Select(report => decided.TryGetValue(report.Key, out var one) ? WithReviews(one, label) : report));
        }

        return [.. reports.OrderBy(report => report.Key)];
    }
}

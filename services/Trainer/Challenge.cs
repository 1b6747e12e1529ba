using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Models.Rtqc;
using ArgoQc.Models.Training;
using ArgoQc.Storage;

namespace ArgoQc.Trainer;

/// <summary>One training run: learns a model from the store and sets it against the one in use. It is stored either way.</summary>
internal sealed class Challenge(Store store, ModelRegistry models, TrainerSettings settings)
{
    public async Task<TrainingOutcome> RunAsync(TrainModel request, IProgress<string> progress, CancellationToken cancellation)
    {
        var current = await models.GetAsync(await models.InUseAsync(cancellation), cancellation);
        var labelled = await store.Training.LabelledPlatformsAsync(cancellation);
        var (trainingFloats, heldOutFloats) = request.Force
            ? (Holdout.Shuffled(labelled), [])
            : Holdout.Split(labelled, current.Card.TrainedOn.Floats.ToHashSet());

        progress.Report("loading the labelled floats");
        var training = await LoadAsync(trainingFloats, settings.MaxProfiles, cancellation);
        var heldOut = await LoadAsync(heldOutFloats, settings.MaxProfiles / 4, cancellation);
        var result = await Task.Run(() => ModelTrainer.Train(Recipe(request, current), training, progress, cancellation), cancellation);
        var candidate = KeepConventions(result.Model, current);

        progress.Report("comparing it with the model in use");
        var comparison = request.Force
            ? new Comparison(true, "as asked, without a comparison")
            : Comparison.Of(candidate, current, heldOut, cancellation);
        if (!request.Force && await models.InUseAsync(cancellation) != current.Id)
        {
            comparison = new Comparison(false, "another model was put in use during the run");
        }

        await (comparison.IsBetter ? models.PublishAsync(candidate, cancellation) : store.Models.AddAsync(candidate, cancellation));
        var explanation =
            $"{candidate.Id} {(comparison.IsBetter ? "is published" : "is stored but not published")}: {comparison.Explanation}";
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
        var basis = method == current.Method ? current.Card.Recipe : new TrainingRecipe(method);
        return basis with { Alpha = request.Alpha ?? basis.Alpha, Order = request.Order ?? basis.Order, Seed = request.Seed ?? basis.Seed };
    }

    /// <summary>A review in the portal is a label where the profile has no delayed-mode flags.</summary>
    private async Task<List<ProfileReport>> LoadAsync(List<string> platforms, int limit, CancellationToken cancellation)
    {
        var reports = new List<ProfileReport>();
        foreach (var platform in platforms.TakeWhile(_ => reports.Count < limit))
        {
            var reviews = await store.Reviews.StandingAsync(platform, cancellation);
            reports.AddRange((await store.Profiles.LoadAsync(platform, cancellation))
                .Select(
                    report => report with { Labels = report.Labels ?? reviews.GetValueOrDefault(report.Key)?.FlagsFor(report.Profile) }));
        }

        return [.. reports.OrderBy(report => report.Key)];
    }
}

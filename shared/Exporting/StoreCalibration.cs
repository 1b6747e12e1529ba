using System.Runtime.CompilerServices;
using ArgoQc.Argo.Profiles;
using ArgoQc.Calibrating;
using ArgoQc.Checking;
using ArgoQc.Storage;

namespace ArgoQc.Exporting;

/// <summary>Calibrates a store's floats, each against the references of the model that decided on its latest profile.</summary>
public sealed class StoreCalibration(Store store)
{
    private readonly Dictionary<string, Calibrator> _calibrators = [];

    /// <param name="filter">Picks floats by any of their profiles. A calibration always rests on all.</param>
    /// <param name="choice">Null leaves all to the fit.</param>
    public async IAsyncEnumerable<CalibratedFloat> ReadAsync(
        ProfileFilter filter, CalibrationChoice? choice, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var platforms = await store.Profiles.PlatformsAsync(cancellation);
        foreach (var platform in platforms.Where(platform => filter.Floats.Count == 0 || filter.Floats.Contains(platform)))
        {
            var profiles = await store.Reviews.LoadAsync([new CycleSpan(platform)], cancellation);
            profiles.RemoveAll(profile => profile.IsOutdated);
            if (profiles.Exists(profile => filter.Picks(profile.Decided.Report)))
            {
                yield return Of(profiles, await CalibratorAsync(profiles[^1].Decided.Decision.ModelId, cancellation), choice);
            }
        }
    }

    /// <param name="profiles">One float's, in key order; at least one.</param>
    public static CalibratedFloat Of(List<ReviewedProfile> profiles, Calibrator calibrator, CalibrationChoice? choice)
    {
        var reviews = profiles.ToDictionary(profile => profile.Decided.Report.Key, profile => profile.Reviews);
        var decided = profiles.ConvertAll(profile => profile.Decided);
        var offsets = calibrator.Measure(decided, key => reviews[key]);
        return new CalibratedFloat(decided, key => reviews[key], FloatCalibration.Fit(offsets, choice));
    }

    private async Task<Calibrator> CalibratorAsync(string modelId, CancellationToken cancellation)
    {
        if (!_calibrators.TryGetValue(modelId, out var calibrator))
        {
            calibrator = new Calibrator(await store.Models.LoadAsync(modelId, cancellation));
            _calibrators[modelId] = calibrator;
        }

        return calibrator;
    }
}

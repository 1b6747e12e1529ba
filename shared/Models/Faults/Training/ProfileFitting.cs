using ArgoQc.Learning.Trees;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Models.Faults.Training;

/// <summary>Fits the profile trees and the physical limits. docs/model-card.md says how their settings were chosen.</summary>
public sealed class ProfileFitting(IReadOnlyList<ProfileExample> examples, TreeFitter fitter)
{
    // A long-lived float is one sensor and one reviewer, so its cycles count as a power of their number.
    private const int LeastCycles = 10;
    private const double CyclesPower = 0.3;
    private const double PlantedWeight = 0.5;

    // The filter's offset stands in for a larger one.
    private const float MostLearnedCorrection = 0.05f;

    // Sensors fail a float at a time, so there are far fewer cases than profiles: small trees, held back hard.
    private static readonly BoostingSettings Sensor =
        new(Trees: 300, Leaves: 8, LearningRate: 0.09, LeastRows: 200, FeatureShare: 0.2, Ridge: 1000) { HasRandomThresholds = true };

    private static readonly BoostingSettings Local =
        new(Trees: 120, Leaves: 12, LearningRate: 0.08, LeastRows: 100, FeatureShare: 0.25, Ridge: 100);

    private static readonly BoostingSettings OfSensorFault =
        new(Trees: 80, Leaves: 8, LearningRate: 0.12, LeastRows: 100, FeatureShare: 0.25, Ridge: 100);

    private static readonly BoostingSettings Correction =
        new(Trees: 80, Leaves: 6, LearningRate: 0.06, LeastRows: 100, FeatureShare: 0.3, Ridge: 10) { Loss = Loss.AbsoluteError };

    // The signature tells whether a sensor has failed. The other trees gain nothing from it.
    private static readonly Family[] OfSensorAlone = [Family.Signature];

    private readonly Dictionary<int, int> _cycles =
        examples.Where(example => example.Origin == Origin.Real).CountBy(example => example.Source).ToDictionary();

    /// <param name="hidden">The families that the trees may not read.</param>
    public ProfileTrees FitTrees(IReadOnlyCollection<Family> hidden)
    {
        var failed = examples.Where(example => example.HasFailedSensor).ToList();
        var corrected = failed.Where(example => example.Correction is not null && !float.IsNaN(example.Measurements.Offset));
        Family[] plain = [.. hidden, .. OfSensorAlone];
        return new ProfileTrees(
            Sensor: FitSensor(hidden),
            Gross: Fit(plain, failed, OfSensorFault, example => example.Kind == ReviewKind.Gross ? 1 : 0),
            Temp: Fit(plain, failed, OfSensorFault, example => example.TempShare),
            Local: FitLocal(hidden),
            Correction: Fit(plain, corrected, Correction, CorrectionBeyondOffset));
    }

    public TreeEnsemble FitSensor(IReadOnlyCollection<Family> hidden) =>
        Fit(hidden, examples, Sensor, example => example.HasFailedSensor ? 1 : 0);

    public TreeEnsemble FitLocal(IReadOnlyCollection<Family> hidden)
    {
        var working = examples.Where(example => example.Kind != ReviewKind.Gross && example.Origin != Origin.Planted);
        return Fit([.. hidden, .. OfSensorAlone], working, Local, example => example.HasRejectedLevels ? 1 : 0);
    }

    /// <summary>The limit of each physical measure, from sound profiles alone.</summary>
    public float[] FitLimits()
    {
        var sound = examples.Where(example => example is { Origin: Origin.Real, Kind: ReviewKind.Sound }).ToList();
        float Limit(PhysicalMeasure measure)
        {
            var sizes = sound.Select(example => (Size: (double)example.Measurements.Sizes[measure.Place], Weight: Weight(example)));

            // Among few profiles, one that its reviewer overlooked would set the limit.
            var share = Math.Max(measure.SoundShare, 3.0 / Math.Max(1, sound.Count));
            return (float)Math.Max(measure.LeastLimit, Quantiles.Exceeded(sizes, share));
        }

        return [.. PhysicalMeasure.All.Select(Limit)];
    }

    private static float CorrectionBeyondOffset(ProfileExample example) =>
        Math.Clamp(example.Correction.GetValueOrDefault() + example.Measurements.Offset, -MostLearnedCorrection, MostLearnedCorrection);

    private TreeEnsemble Fit(
        IReadOnlyCollection<Family> hidden,
        IEnumerable<ProfileExample> chosen,
        BoostingSettings settings,
        Func<ProfileExample, float> target)
    {
        var cases = chosen.Select(example => new Case(example.Features, target(example), Weight(example)));
        return fitter.Fit(ProfileFeatures.All, hidden, cases, settings);
    }

    private double Weight(ProfileExample example)
    {
        var weight = Math.Pow(Math.Max(LeastCycles, _cycles.GetValueOrDefault(example.Source)), CyclesPower - 1);
        return example.Origin == Origin.Planted ? PlantedWeight * weight : weight;
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Faults;
using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Training;
using ArgoQc.Models.Training;

namespace ArgoQc.Evaluation;

/// <summary>One variant's held-out results.</summary>
/// <param name="Scores">Of the eligible ascending profiles that the label counts.</param>
public sealed record Ablated(
    Variant Variant, IReadOnlyList<(TrainingRow Row, double Score)> Scores, IReadOnlyList<PlantedOutcome> Planted);

/// <summary>What each kind of evidence adds, on floats that are held out.</summary>
public static class Ablation
{
    // Log-odds that silence a set of trees.
    private static readonly PlattScaling Silent = new(Slope: 0, Intercept: -20);

    /// <param name="floats">All the profiles that the learner was given, float by float.</param>
    public static List<Ablated> Run(
        FaultLearner learner,
        IReadOnlyList<Split> splits,
        IEnumerable<IReadOnlyList<ProfileReport>> floats,
        IReadOnlyList<Variant> variants)
    {
        var plantings = floats.Select(Planting.Of).OfType<Planting>().ToList();
        Fold Prepare(Split split)
        {
            var fit = learner.Floats.Fit(split.Training, learner.Fitter);
            var heldOut = split.Validation.Select(row => learner.Rows[row].Key.Platform).ToHashSet();
            var planted = plantings.Where(planting => heldOut.Contains(planting.Sound.Key.Platform));
            return new Fold(
                [.. variants.Select(variant => Refit(fit, variant, learner.Fitter))],
                learner.Floats.Measure(fit.Parts, split.Validation),
                [.. planted.Select(planting => (planting, Observe(fit.Parts.Extractor, planting)))]);
        }

        var folds = learner.EachFold(splits, Prepare);
        return [.. variants.Select((variant, place) => Measure(variant, place, folds))];
    }

    private static FaultParts Refit(Fit fit, Variant variant, TreeFitter fitter)
    {
        var parts = fit.Parts;
        if (variant.Hidden.Length > 0 || !variant.LearnsPlanted)
        {
            var fitting = new ProfileFitting([.. fit.Examples.Where(one => variant.LearnsPlanted || one.Origin != Origin.Planted)], fitter);
            var local = variant.HasLocalTrees ? fitting.FitLocal(variant.Hidden) : parts.Trees.Local;
            var trees = parts.Trees with { Sensor = fitting.FitSensor(variant.Hidden), Local = local };
            parts = parts with { Trees = trees };
        }

        return variant.HasPhysical ? parts : parts with { Limits = Array.ConvertAll(parts.Limits, _ => float.PositiveInfinity) };
    }

    private static List<Evidence> Observe(FeatureExtractor extractor, Planting planting)
    {
        var history = extractor.Walk([.. planting.History, planting.Sound]).Last().History;
        return [.. planting.Spoilt.Select(one => extractor.Weigh(extractor.Describe(one.Profile), history))];
    }

    private static Ablated Measure(Variant variant, int place, Fold[] folds)
    {
        var heldOut = folds
            .SelectMany(fold => fold.HeldOut.Select(profile =>
                new HeldOutProfile(profile.Row, fold.Variants[place], profile.Measurements, variant.HasTests && profile.FailsBindingTest)
                {
                    IsByAtlas = profile.IsByAtlas,
                }))
            .ToList();
        var curves = ScoreCalibration.FitProbabilities(heldOut);
        var (calibration, thresholds) = ScoreCalibration.Fit(heldOut, curves with
        {
            Sensor = variant.HasSensorTrees ? curves.Sensor : Silent,
            SensorByAtlas = variant.HasSensorTrees ? curves.SensorByAtlas : Silent,
            Local = variant.HasLocalTrees ? curves.Local : Silent,
        });
        var scores = HeldOutProfile.Risks(heldOut, calibration)
            .Where(pair => pair.Profile.Row.IsHeadline)
            .Select(pair => (pair.Profile.Row, pair.Profile.Score(pair.Risk)));

        List<PlantedOutcome> planted = [];
        foreach (var fold in folds)
        {
            var parts = fold.Variants[place] with { Calibration = calibration };
            Decision Decide(Evidence evidence) =>
                new Assessment(parts, evidence, SensorState.Unknown, flagsConventions: false).Decide(variant.Name, thresholds);
            planted.AddRange(fold.Planted.SelectMany(one => one.Planting.Outcomes(one.Evidence.Select(Decide))));
        }

        return new Ablated(variant, [.. scores], planted);
    }

    private sealed record Fold(
        List<FaultParts> Variants, List<HeldOutProfile> HeldOut, List<(Planting Planting, List<Evidence> Evidence)> Planted);
}

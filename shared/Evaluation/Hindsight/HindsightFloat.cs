using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Calibrating;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Evaluation.Hindsight;

/// <summary>What the calibration with hindsight gives a labelled profile.</summary>
/// <param name="Correction">Null if it is rejected or cannot be told, and then so is the error.</param>
/// <param name="IsStep">Whether the correction differs by over 0.01 from the cycle before; null if either has none.</param>
internal sealed record HindsightProfile(JudgedProfile Judged, double? Correction, double? Error, bool? IsStep)
{
    /// <summary>The distance from the reviewer's correction; null if either is unknown.</summary>
    public double? Miss => Correction - Judged.Report.PsalCorrection is { } difference ? Math.Abs(difference) : null;
}

/// <summary>One float, calibrated without any flag or adjusted value of its own.</summary>
internal sealed record HindsightFloat(List<HindsightProfile> Profiles, List<PlantedDrift> Planted)
{
    private const double Step = 0.01;

    // A healthy float has so many cycles, of which at most so many are gross or offset, and as many unclear.
    private const int HealthyCycles = 30;
    private const int MostFaulty = 2;

    /// <summary>Empty for a model without references of its own, as the default model's may hold this very float.</summary>
    public static HindsightFloat Of(List<JudgedProfile> judged, QcModel? model, bool plants)
    {
        judged = judged.FindAll(one => one.Report.Key.IsPrimary);
        if (judged.Count == 0 || model is null || ReferenceWater.Of(model) is null)
        {
            return new HindsightFloat(Profiles: [], Planted: []);
        }

        var decided = judged.ConvertAll(one => new DecidedProfile(new ProfileReport { Profile = one.Report.Profile }, one.Decision));
        var calibration = FloatCalibration.Fit(new Calibrator(model).Measure(decided));
        List<HindsightProfile> profiles = [];
        foreach (var (one, cycle) in judged.Zip(calibration.Cycles))
        {
            var correction = cycle.PsalCorrection;
            var before = profiles is [.., var last] && last.Judged.Report.Key.Cycle >= cycle.Key.Cycle - 1 ? last.Correction : null;
            var isStep = correction - before is { } change ? Math.Abs(change) > Step : (bool?)null;
            profiles.Add(new HindsightProfile(one, correction, correction is null ? null : cycle.Calibration?.Error, isStep));
        }

        var isPlanted = plants && calibration.CannotTell is null && IsHealthy(judged);
        return new HindsightFloat(profiles, isPlanted ? PlantedDrift.Try(calibration, model) : []);
    }

    private static bool IsHealthy(List<JudgedProfile> judged) =>
        judged.Count >= HealthyCycles
        && judged.Count(one => one.Review.Kind is ReviewKind.Gross or ReviewKind.Offset) <= MostFaulty
        && judged.Count(one => one.Review.Kind == ReviewKind.Unclear) <= MostFaulty;
}

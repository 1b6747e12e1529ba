using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models;
using ArgoQc.Models.Faults.Water;
using ArgoQc.Reviews;

namespace ArgoQc.Calibrating;

/// <summary>Measures a float's salinity against a model's references. It reads no delayed-mode flag and no adjusted value.</summary>
public sealed class Calibrator
{
    // An offset beyond this is a broken sensor.
    private const double LargestOffset = 0.5;

    private readonly ReferenceWater _references;
    private readonly string _modelId;

    /// <param name="model">If it holds no references, the default model's serve.</param>
    public Calibrator(QcModel model)
    {
        model = ReferenceWater.Of(model) is null ? ModelCatalog.Resolve(Methods.Default) : model;
        _references = ReferenceWater.Of(model) ?? throw new InvalidOperationException("The default model holds no references.");
        _modelId = model.Id;
    }

    /// <param name="ofFloat">One float's profiles in key order; at least one.</param>
    /// <param name="reviewsOf">Null if no profile has any.</param>
    public FloatOffsets Measure(IReadOnlyList<DecidedProfile> ofFloat, Func<ProfileKey, IReadOnlyList<Review>>? reviewsOf = null)
    {
        var primaries = ofFloat.Where(decided => decided.Report.Key.IsPrimary).ToList();
        var flags = primaries.ConvertAll(decided => FinalFlags.InRealTime(decided, reviewsOf?.Invoke(decided.Report.Key) ?? []));
        var compared = _references.Compare([.. primaries.Zip(flags, Unflagged)]);
        var isotherms = new StableIsotherms(compared.ConvertAll(one => one.Anomalies.Psal));
        List<CycleOffset> cycles = [];
        foreach (var (decided, final, water) in primaries.Zip(flags, compared))
        {
            var offset = isotherms.OffsetOf(water.Anomalies.Psal);
            var isRejected = RejectsMost(final.Levels.Psal);
            var isBroken = Math.Abs(offset ?? 0) > LargestOffset || (isRejected && !RejectsMost(decided.Flags().Psal));
            var isGivenUp = isRejected && decided.Decision is { Fault: FaultKind.SalinitySensor, PsalCorrection: null };
            cycles.Add(new CycleOffset(decided.Report, water)
            {
                Offset = offset,
                Error = water.Anomalies.Psal.OffsetError,
                IsFailing = isBroken || isGivenUp,
                IsOnlyGivenUp = isGivenUp && !isBroken,
            });
        }

        return new FloatOffsets(ofFloat[0].Report.Key.Platform, cycles, isotherms.Levels, _references.AtlasName, _modelId);
    }

    private static bool RejectsMost(ReadOnlySpan<Flag> flags) => 2 * flags.Count(Flag.Bad) > flags.Length - flags.Count(Flag.Missing);

    /// <summary>A flag that all salinities share is there for the very offset that is to be measured, so it hides nothing.</summary>
    private static Profile Unflagged(DecidedProfile decided, FinalFlags final)
    {
        var profile = decided.Report.Profile;
        var isOfSalinity = decided.Decision.Fault is FaultKind.SalinityOffset or FaultKind.SalinitySensor;
        float[] Keep(Parameter parameter, bool ignoresShared)
        {
            var flags = final.Levels.Of(parameter);
            var shared = ignoresShared && flags.Length > 0 ? flags.Min() : Flag.Good;
            return [.. profile.Values(parameter).Zip(flags, (value, flag) => flag.IsDoubt() && flag > shared ? float.NaN : value)];
        }

        return profile with
        {
            Latitude = final.Position?.IsDoubt() == true ? null : profile.Latitude,
            Time = final.Time?.IsDoubt() == true ? null : profile.Time,
            Pres = Keep(Parameter.Pres, ignoresShared: false),
            Temp = Keep(Parameter.Temp, ignoresShared: isOfSalinity),
            Psal = Keep(Parameter.Psal, ignoresShared: true),
        };
    }
}

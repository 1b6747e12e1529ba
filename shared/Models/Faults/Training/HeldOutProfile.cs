using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Training;

/// <summary>A reviewed, full profile as measured by a fit that never saw its float.</summary>
/// <param name="FailsBindingTest">Whether such a test gives some value flag 4.</param>
public sealed record HeldOutProfile(TrainingRow Row, FaultParts Parts, Measurements Measurements, bool FailsBindingTest)
{
    /// <summary>Kept, as calibration tries many curves.</summary>
    public (double Sensor, double Local) LogOdds { get; } = Measurements.LogOdds(Parts);

    /// <summary>Whether the training floats nearby were hidden. It then serves only the curve for that case.</summary>
    public bool IsByAtlas { get; init; }

    /// <summary>Each clear profile's risk, with its sensor's state carried through all the float's earlier ones.</summary>
    /// <param name="profiles">Float by float, in key order.</param>
    public static List<(HeldOutProfile Profile, Risk Risk)> Risks(IEnumerable<HeldOutProfile> profiles, Calibration calibration)
    {
        List<(HeldOutProfile Profile, Risk Risk)> risks = [];
        foreach (var profile in profiles.Where(profile => !profile.IsByAtlas))
        {
            var before = risks is [.., var last] && last.Profile.Follows(profile) ? last.Risk.Trend : default;
            risks.Add((profile, new Risk(profile.Parts with { Calibration = calibration }, profile.Measurements, before, profile.LogOdds)));
        }

        return risks.FindAll(pair => pair.Profile.Row.Label.IsFaulty is not null);
    }

    public double Score(Risk risk) => (1 - risk.Fault) * (FailsBindingTest ? Ruling.KeptAfterTest : 1);

    private bool Follows(HeldOutProfile other) => Row.Source == other.Row.Source && ReferenceEquals(Parts, other.Parts);
}

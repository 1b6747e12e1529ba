using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults;

/// <summary>The parts of the model that turn profiles into evidence. Training and scoring both go through here.</summary>
public sealed record FeatureExtractor(LevelTrees Levels, Climatology Climatology, Constants Constants)
{
    public ScoringRules Rules { get; init; } = ScoringRules.All;

    /// <summary>The places of the profile features that the model reads. No other is measured.</summary>
    public int[] Features
    {
        get;
        init
        {
            field = value;
            ReadsNovelty = ProfileFeatures.All.HasFamily(value, Family.Novelty);
            ReadsSignature = ProfileFeatures.All.HasFamily(value, Family.Signature);
        }
    } = ProfileFeatures.All.PlacesWithout([]);

    public bool ReadsNovelty { get; private init; }

    public bool ReadsSignature { get; private init; } = true;

    public Description Describe(Profile profile) => Description.Of(profile, this);

    public Evidence Weigh(Description description, History history) => new(description, history, this);

    /// <summary>The evidence on each of one float's profiles, given in key order.</summary>
    public IEnumerable<Evidence> Walk(IEnumerable<Profile> profiles)
    {
        var walk = new FloatWalk<History>(History.Empty);
        foreach (var profile in profiles)
        {
            var evidence = Weigh(Describe(profile), walk.Before(profile.Key.Cycle));
            walk.Latest = walk.Latest.Add(evidence);
            yield return evidence;
        }
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Water;

namespace ArgoQc.Models.Faults;

/// <summary>The parts of the model that turn profiles into evidence. Training and scoring both go through here.</summary>
public sealed record Observer(LevelTrees Levels, Climatology Climatology, Constants Constants)
{
    public static double[] Terms(ProfilePath path) => WindowSignatures.Of(path.Points);

    public Description Describe(ProfileTerms profile) => Description.Of(profile, Levels, Climatology, Constants);

    public Description Describe(Profile profile) => Describe(new ProfileTerms(profile, Terms(ProfilePath.Of(profile))));

    public Evidence Weigh(Description description, History history) => new(description, history, Climatology, Constants);

    /// <summary>The evidence on each of one float's profiles, given in key order.</summary>
    public IEnumerable<Evidence> Walk(IEnumerable<Description> descriptions)
    {
        var walk = new FloatWalk();
        foreach (var description in descriptions)
        {
            var evidence = Weigh(description, walk.Before(description.Profile.Key));
            walk.Add(evidence);
            yield return evidence;
        }
    }

    /// <inheritdoc cref="Walk(IEnumerable{Description})"/>
    public IEnumerable<Evidence> Walk(IEnumerable<Profile> profiles) => Walk(profiles.Select(Describe));
}

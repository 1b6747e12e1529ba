using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Faults.Steps;
using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults;

/// <summary>The combined model: learned evidence, physical evidence and Argo's tests, each able to raise an alarm alone.</summary>
internal sealed class FaultModel : QcModel, ITwoStepModel
{
    private readonly Observer _observer;

    public FaultModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        Parts = FaultParts.Read(body);
        _observer = content.FlagsConventions ? Parts.Observer : Parts.Observer with { Levels = Parts.Observer.Levels.WithoutConventions() };
    }

    public FaultParts Parts { get; }

    public override bool LooksBack => true;

    public override double[] Terms(ProfilePath path) => Observer.Terms(path);

    /// <summary>The first step, which needs no history.</summary>
    public Description Describe(ProfileTerms profile) => _observer.Describe(profile);

    byte[] ITwoStepModel.Describe(Profile profile) => DescriptionFormat.Pack(_observer.Describe(profile));

    public IFloatJudge StartFloat() => new FloatJudge(this);

    /// <summary>The second step, whose cost does not grow with the float's age.</summary>
    public Decision Judge(Evidence evidence) =>
        new Assessment(Parts, evidence, Content.FlagsConventions).Decide(Id, Content.Thresholds);

    public override IReadOnlyList<Decision> Decide(IReadOnlyList<ProfileTerms> wanted, IReadOnlyList<Profile> history)
    {
        var decisions = new Decision[wanted.Count];
        var walk = new FloatWalk();
        var next = 0;
        foreach (var place in Enumerable.Range(0, wanted.Count).OrderBy(place => wanted[place].Profile.Key))
        {
            var profile = wanted[place].Profile;
            for (; next < history.Count && history[next].Key.CompareTo(profile.Key) < 0; next++)
            {
                if (history[next].Key.IsPrimary)
                {
                    walk.Add(_observer.Weigh(_observer.Describe(history[next]), walk.Before(history[next].Key)));
                }
            }

            var evidence = _observer.Weigh(Describe(wanted[place]), walk.Before(profile.Key));
            decisions[place] = Judge(evidence);

            // The history usually holds this very profile, which then need not be described again.
            if (next < history.Count && ReferenceEquals(history[next], profile))
            {
                walk.Add(evidence);
                next++;
            }
        }

        return decisions;
    }
}

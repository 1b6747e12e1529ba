using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Steps;
using ArgoQc.Models.Files;

namespace ArgoQc.Models.Faults;

/// <summary>The combined model: learned evidence, physical evidence and Argo's tests, each able to raise an alarm alone.</summary>
internal sealed class FaultModel : QcModel, ITwoStepModel
{
    public FaultModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        Parts = FaultParts.Read(body, content.FormatVersion);
        Observer = content.FlagsConventions ? Parts.Observer : Parts.Observer with { Levels = Parts.Observer.Levels.WithoutConventions() };
    }

    public FaultParts Parts { get; }

    /// <summary>That of the parts, without the trees that this model does not ask.</summary>
    public Observer Observer { get; }

    public override bool LooksBack => true;

    public byte[] Describe(Profile profile) => DescriptionFormat.Pack(Observer.Describe(profile));

    public IFloatJudge StartFloat() => new FloatJudge(this);

    public override IReadOnlyList<Decision> Decide(IReadOnlyList<ProfileTerms> wanted, IReadOnlyList<Profile> history)
    {
        var decisions = new Decision[wanted.Count];
        var judge = new FloatJudge(this);
        var next = 0;
        foreach (var place in Enumerable.Range(0, wanted.Count).OrderBy(place => wanted[place].Profile.Key))
        {
            var profile = wanted[place].Profile;
            for (; next < history.Count && history[next].Key.CompareTo(profile.Key) < 0; next++)
            {
                if (history[next].Key.IsPrimary)
                {
                    judge.Add(judge.Assess(Observer.Describe(history[next])));
                }
            }

            var assessment = judge.Assess(Observer.Describe(profile));
            decisions[place] = judge.Decide(assessment);

            // The history usually holds this very profile, which then need not be described again.
            if (next < history.Count && ReferenceEquals(history[next], profile))
            {
                judge.Add(assessment);
                next++;
            }
        }

        return decisions;
    }
}

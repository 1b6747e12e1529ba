using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Steps;

/// <summary>The second step of the combined model, from descriptions and summaries that other processes made.</summary>
internal sealed class FloatJudge(FaultModel model) : IFloatJudge
{
    private readonly FloatWalk _walk = new();
    private readonly Constants _constants = model.Parts.Observer.Constants;

    public void Remember(byte[] summary) => _walk.Add(SummaryFormat.Unpack(summary), _constants);

    public Judgement Judge(Profile profile, byte[] description)
    {
        var evidence = model.Parts.Observer.Weigh(DescriptionFormat.Unpack(description, profile), _walk.Before(profile.Key));
        var decision = model.Judge(evidence);
        if (!profile.Key.IsPrimary)
        {
            return new Judgement(decision, Summary: null);
        }

        var summary = CycleSummary.Of(evidence);
        _walk.Add(summary, _constants);
        return new Judgement(decision, SummaryFormat.Pack(summary));
    }
}

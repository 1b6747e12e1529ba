using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Steps;

/// <summary>The second step of the combined model. It takes one float's profiles in key order.</summary>
internal sealed class FloatJudge(FaultModel model) : IFloatJudge
{
    private readonly Observer _observer = model.Observer;
    private readonly FloatWalk _walk = new();

    // After the latest full profile, and after the last one of an earlier cycle.
    private SensorState _latest = SensorState.Unknown;
    private SensorState _beforeCycle = SensorState.Unknown;
    private ProfileKey? _last;

    public void Remember(byte[] summary)
    {
        var (cycle, state) = SummaryFormat.Unpack(summary);
        MoveTo(cycle.Tests.Key);
        _walk.Add(cycle, _observer.Constants);
        _latest = state;
    }

    public Judgement Judge(Profile profile, byte[] description)
    {
        // A description that an earlier release left in a queue is made again.
        var isOutdated = DescriptionFormat.IsOutdated(description);
        var assessment = Assess(isOutdated ? _observer.Describe(profile) : DescriptionFormat.Unpack(description, profile));
        Add(assessment);
        var summary = profile.Key.IsPrimary ? SummaryFormat.Pack(CycleSummary.Of(assessment.Evidence), _latest) : null;
        return new Judgement(Decide(assessment), summary);
    }

    /// <summary>Leaves the float's history as it is.</summary>
    public Assessment Assess(Description description)
    {
        var key = description.Profile.Key;
        MoveTo(key);
        var evidence = _observer.Weigh(description, _walk.Before(key));
        var before = description.Kind == ProfileKind.Partial ? _latest : _beforeCycle;
        return new Assessment(model.Parts, evidence, before, model.Content.FlagsConventions);
    }

    public void Add(Assessment assessment)
    {
        _walk.Add(assessment.Evidence);
        if (assessment.Evidence.Description.Kind == ProfileKind.Full && _observer.Rules.HasFlag(ScoringRules.CarrySensorState))
        {
            _latest = assessment.State;
        }
    }

    public Decision Decide(Assessment assessment) => assessment.Decide(model.Id, model.Content.Thresholds);

    private void MoveTo(ProfileKey key)
    {
        if (_last is { } last && last.Cycle != key.Cycle)
        {
            // Cycles numbered by time have no order among true ones.
            _latest = key.IsCycleFromTime == last.IsCycleFromTime ? _latest : SensorState.Unknown;
            _beforeCycle = _latest;
        }

        _last = key;
    }
}

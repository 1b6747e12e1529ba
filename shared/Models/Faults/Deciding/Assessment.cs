using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;

namespace ArgoQc.Models.Faults.Deciding;

/// <summary>All that the model makes of one profile, before any threshold.</summary>
public sealed class Assessment
{
    // No trees judge a partial profile, so its score cannot be sure. A float that should have dived and did not is often in trouble.
    private const double LeastOfShortAscent = 0.25;
    private const double LeastOfPartial = 0.05;

    private readonly List<PossibleFault> _faults = [];

    /// <param name="before">The sensor's state after the float's last full profile.</param>
    public Assessment(FaultParts parts, Evidence evidence, SensorState before, bool flagsConventions)
    {
        Evidence = evidence;
        State = before;
        var description = evidence.Description;
        if (description.Kind == ProfileKind.Partial)
        {
            var isAscent = description.Profile.Key is { IsPrimary: true, Direction: Direction.Ascending };
            Probability = isAscent ? LeastOfShortAscent : LeastOfPartial;
        }

        if (TooFewLevels.Of(evidence, parts) is { } tooFew)
        {
            Add(tooFew);
        }

        if (description.Shape.HasEnoughLevels)
        {
            var risk = new Risk(parts, Measurements.Of(evidence), before.Trend);
            Probability = Math.Max(Probability, risk.Fault);
            if (description.Kind != ProfileKind.Partial)
            {
                var (layers, whole, state) = new SensorFaults(evidence, risk, parts).Assess(before);
                _faults.AddRange([whole, .. layers]);
                State = state;
                SensorProbability = state.Probability;
                Correction = state.Correction;
            }

            AddLevels(risk, parts.Extractor.Constants);
        }

        if (description.Kind == ProfileKind.Partial || (description.Kind == ProfileKind.Full && !description.Shape.HasEnoughLevels))
        {
            var state = before.For(description.Profile.Key);
            SensorProbability = Inherit(state);
            var unknown = new Correction(Size: 0, Error: parts.Extractor.Constants.CorrectableOffset);
            Correction = description.Shape.HasPsal ? state.Correction ?? unknown : null;
        }

        foreach (var convention in flagsConventions ? LevelFaults.OfConventions(description) : [])
        {
            _faults.Add(convention);
            Probability = 1 - ((1 - Probability) * (1 - convention.Probability));
        }
    }

    public Evidence Evidence { get; }

    /// <summary>After this profile.</summary>
    public SensorState State { get; }

    /// <summary>That the profile is faulty, leaving the binding tests aside.</summary>
    internal double Probability { get; private set; }

    /// <summary>That a sensor spoils all its values.</summary>
    internal double SensorProbability { get; }

    internal Correction? Correction { get; }

    internal IReadOnlyList<PossibleFault> PossibleFaults => _faults;

    public Decision Decide(string modelId, Thresholds thresholds) => new Ruling(this, thresholds).ToDecision(modelId);

    private void Add(PossibleFault fault)
    {
        _faults.Add(fault);
        Probability = Math.Max(Probability, fault.Probability);
    }

    private void AddLevels(Risk risk, Constants constants)
    {
        var physical = new PhysicalFaults(Evidence, risk, constants);
        List<PossibleFault> ofLevels = [.. LevelFaults.Learned(Evidence.Description, risk).Select(physical.Discount), .. physical.All];
        _faults.AddRange(ofLevels);
        if (SpoiltLayer.Of(Evidence.Description, ofLevels) is { } layer)
        {
            _faults.Add(layer);
        }
    }

    /// <summary>Returns the probability that is taken over, which is 0 if the profile has no value of that sensor.</summary>
    private double Inherit(SensorState state)
    {
        var description = Evidence.Description;
        var shape = description.Shape;
        var hasValues = state.Parameter == Parameter.Psal ? shape.HasPsal : shape.Outline.Levels > 0;
        if (!hasValues || state.Probability == 0)
        {
            return 0;
        }

        Add(state.Suspect(shape, () => SensorFindings.Inherited(state, description.Profile.Key)));
        return state.Probability;
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Faults.Deciding;
using ArgoQc.Models.Faults.Describing;
using ArgoQc.Models.Faults.Judging;
using ArgoQc.Models.Files;
using ArgoQc.Models.Steps;
using PolyType;

namespace ArgoQc.Models.Faults;

/// <summary>The combined model: learned evidence, physical evidence and Argo's tests, each able to raise an alarm alone.</summary>
internal sealed partial class FaultModel : QcModel
{
    public FaultModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        Parts = FaultParts.Read(body, content.FormatVersion);
        var extractor = Parts.Extractor;
        Extractor = content.FlagsConventions ? extractor : extractor with { Levels = extractor.Levels.WithoutConventions() };
    }

    public FaultParts Parts { get; }

    /// <summary>That of the parts, without the trees that this model does not ask.</summary>
    public FeatureExtractor Extractor { get; }

    public override bool LooksBack => true;

    public override IDescription Describe(Profile profile) => Extractor.Describe(profile);

    public override Judgement Judge(Profile profile, IDescription description, IHistory? beforeCycle, IHistory? latest)
    {
        var described = (Description)description;
        var earlier = FloatState.Of(beforeCycle);
        var present = FloatState.Of(latest);
        var evidence = Extractor.Weigh(described, earlier.History);
        var sensor = described.Kind == ProfileKind.Partial ? present.Sensor : earlier.Sensor;
        var assessment = new Assessment(Parts, evidence, sensor, Content.FlagsConventions);

        var movesSensor = described.Kind == ProfileKind.Full && Extractor.Rules.HasFlag(ScoringRules.CarrySensorState);
        var next = new FloatState(present.History.Add(evidence), movesSensor ? assessment.State : present.Sensor);
        return new Judgement(assessment.Decide(Id, Content.Thresholds), next);
    }

    public override IDescription UnpackDescription(Profile profile, byte[] packed) =>
        Packing.Unpack<PackedDescription>(packed).For(profile);

    public override IHistory UnpackHistory(byte[] packed) => Packing.Unpack<FloatState>(packed);

    /// <param name="Sensor">After the latest full profile.</param>
    [GenerateShape]
    internal sealed partial record FloatState(History History, SensorState Sensor) : IHistory
    {
        private static readonly FloatState Empty = new(History.Empty, SensorState.Unknown);

        public static FloatState Of(IHistory? history) => (FloatState?)history ?? Empty;

        public byte[] Pack() => Packing.Pack(this);
    }
}

using ArgoQc.Argo.Profiles;
using ArgoQc.FirstFormat.Features;
using ArgoQc.Models;
using ArgoQc.Models.Files;
using ArgoQc.Models.Steps;
using ArgoQc.RealTime;

namespace ArgoQc.FirstFormat;

/// <summary>
/// The combined model of file format 1: boosted trees on local shape, the real-time tests, the signature, the float's earlier cycles and
/// a climatology. Such files are read but no longer trained, and must keep their decisions, so no formula in this project may change.
/// </summary>
public sealed class FirstFormatModel : QcModel
{
    private readonly FirstFormatParts _parts;
    private readonly ClimatologyFeatures _climatology;

    public FirstFormatModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        _parts = FirstFormatParts.Read(body);
        _climatology = new ClimatologyFeatures(_parts.Climatology);
    }

    public override bool LooksBack => true;

    public override IDescription Describe(Profile profile) => new SignatureTerms(SignatureFeatures.Terms(ProfilePath.Of(profile)));

    public override Judgement Judge(Profile profile, IDescription description, IHistory? beforeCycle, IHistory? latest)
    {
        var filled = new FilledProfile(profile);
        var tests = RealTimeQc.Describe(filled.Column);
        var evidence = Of(beforeCycle).On(filled, tests);
        var terms = ((SignatureTerms)description).Values;
        var assessment = new Assessment(_parts, evidence, terms, _climatology);
        return new Judgement(assessment.Decide(Id, Content.Thresholds), Of(latest).Add(evidence.Summary, tests));
    }

    public override IHistory UnpackHistory(byte[] packed) => Packing.Unpack<FloatEvidence>(packed);

    protected override QcModel With(ModelContent changed) => new FirstFormatModel(changed);

    private static FloatEvidence Of(IHistory? history) => (FloatEvidence?)history ?? FloatEvidence.Empty;
}

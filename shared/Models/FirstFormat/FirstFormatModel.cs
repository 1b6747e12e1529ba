using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Files;
using ArgoQc.Models.FirstFormat.Features;

namespace ArgoQc.Models.FirstFormat;

/// <summary>
/// The combined model of file format 1: boosted trees on local shape, the real-time tests, the signature, the float's earlier cycles and
/// a climatology. Such files are read but no longer trained, and must keep their decisions, so no formula in this folder may change.
/// </summary>
internal sealed class FirstFormatModel : QcModel
{
    private readonly FirstFormatParts _parts;

    public FirstFormatModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        _parts = FirstFormatParts.Read(body);
    }

    public override bool LooksBack => true;

    public override double[] Terms(ProfilePath path) => SignatureFeatures.Terms(path);

    public override IReadOnlyList<Decision> Decide(IReadOnlyList<ProfileTerms> wanted, IReadOnlyList<Profile> history)
    {
        var evidence = new FloatEvidence(history);
        var climatology = new ClimatologyFeatures(_parts.Climatology);
        return [.. wanted.Select(
            one => new Assessment(_parts, evidence.On(one.Profile), one.Terms, climatology).Decide(Id, Content.Thresholds))];
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Models.Files;
using ArgoQc.Models.FirstFormat.Features;

namespace ArgoQc.Models.FirstFormat;

/// <summary>Boosted trees on local shape, the real-time tests, the signature, the float's earlier cycles and a climatology.</summary>
internal sealed class CombinedModel : QcModel
{
    private readonly CombinedParts _parts;

    public CombinedModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        _parts = CombinedParts.Read(body);
    }

    public override bool LooksBack => true;

    public override double[] Terms(ProfilePath path) => SignatureFeatures.Terms(path);

    public override IReadOnlyList<Decision> Decide(IReadOnlyList<ProfileTerms> wanted, IReadOnlyList<Profile> history)
    {
        var (evidence, climatology) = (new FloatEvidence(history), new ClimatologyFeatures(_parts.Climatology));
        return [.. wanted.Select(
            one => new Assessment(_parts, evidence.On(one.Profile), one.Terms, climatology).Decide(Id, Content.Thresholds))];
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Lasso;
using ArgoQc.Models.Files;
using ArgoQc.Models.Steps;

namespace ArgoQc.Models.Paper;

/// <summary>Sugiura and Hosoda's model: a sparse linear function of the lead-lag signature, fitted to 1 for normal and 0 for bad.</summary>
public sealed class PaperModel : QcModel
{
    private readonly WordSelection _words;

    public PaperModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        Linear = body.ReadLinearModel();
        _words = new WordSelection(Linear.Columns);
    }

    /// <summary>The paper has no band of suspect scores.</summary>
    public static Thresholds CutOff { get; } = new(Bad: 0.5, Suspect: 0.5);

    public override bool LooksBack => false;

    public override int DescriptionBytes => SignatureTerms.BytesEach * _words.Count;

    /// <summary>Its columns are the places of words in the signature.</summary>
    public LinearModel Linear { get; }

    public static PaperModel Of(ModelCard card, LinearModel linear) =>
        new(ModelContent.Of(ModelContent.FirstFormat, card, body => body.Write(linear)));

    /// <summary>A prediction far above 1 is as unlike the normal profiles as one far below.</summary>
    public static double Score(double prediction) => double.IsFinite(prediction) ? 1 - Math.Abs(1 - prediction) : double.MinValue;

    public static Decision Decide(string modelId, Thresholds thresholds, double score)
    {
        var verdict = thresholds.Judge(score);
        return new Decision(modelId, verdict, score, verdict == Verdict.Good ? "" : "signature unlike those of normal profiles");
    }

    public override IDescription Describe(Profile profile)
    {
        var path = ProfilePath.Of(profile);
        return new SignatureTerms(path.IsEligible ? _words.Terms(path.Points) : []);
    }

    public override Judgement Judge(Profile profile, IDescription description, IHistory? beforeCycle, IHistory? latest)
    {
        if (Eligibility.ValidationError(profile) is { } error)
        {
            return new Judgement(Decision.Unscored(Id, error));
        }

        var prediction = Linear.Predict(((SignatureTerms)description).Values);
        return new Judgement(Decide(Id, Content.Thresholds, Score(prediction)));
    }
}

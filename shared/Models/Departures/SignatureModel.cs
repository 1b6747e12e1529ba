using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;
using ArgoQc.Learning.Lasso;
using ArgoQc.Learning.Measures;
using ArgoQc.Models.Files;
using ArgoQc.Models.Paper;
using ArgoQc.Models.Steps;

namespace ArgoQc.Models.Departures;

/// <summary>The paper's method on the departure path: a sparse linear function of asinh of its lead-lag signature's terms.</summary>
internal sealed class SignatureModel : QcModel
{
    // Small departures would otherwise all lie on the straight part of asinh. Model files hold weights for it, so it cannot change.
    private const double TermScale = 5;

    private readonly Atlas _atlas;
    private readonly LinearModel _linear;
    private readonly PlattScaling _curve;
    private readonly WordSelection _words;

    public SignatureModel(ModelContent content)
        : base(content)
    {
        using var body = content.OpenBody();
        _atlas = AtlasFormat.Read(body);
        _curve = new PlattScaling(Slope: body.ReadDouble(), Intercept: body.ReadDouble());
        _linear = body.ReadLinearModel();
        _words = new WordSelection(_linear.Columns);
    }

    public override bool LooksBack => false;

    public override int DescriptionBytes => SignatureTerms.BytesEach * _words.Count;

    /// <param name="linear">Its columns are the places of words in the signature.</param>
    /// <param name="curve">From its prediction to the probability that a profile is sound.</param>
    public static SignatureModel Of(ModelCard card, Atlas atlas, LinearModel linear, PlattScaling curve) =>
        new(ModelContent.Of(ModelContent.LatestFormat, card, body =>
        {
            AtlasFormat.Write(body, atlas);
            body.Write(curve.Slope);
            body.Write(curve.Intercept);
            body.Write(linear);
        }));

    /// <summary>Null if the paper's method does not cover the profile, or the atlas has no water there.</summary>
    public static DeparturePath? PathOf(Profile profile, Atlas atlas) =>
        Eligibility.ValidationError(profile) is null ? DeparturePath.Of(profile, atlas) : null;

    public static void WriteTerms(DeparturePath path, WordSelection words, Span<double> terms)
    {
        words.Terms(path.Points, terms);
        foreach (ref var term in terms)
        {
            term = Math.Asinh(TermScale * term);
        }
    }

    public override IDescription Describe(Profile profile) => new SignatureTerms(TermsOf(profile));

    public override Judgement Judge(Profile profile, IDescription description, IHistory? beforeCycle, IHistory? latest) =>
        new(Decide(profile, ((SignatureTerms)description).Values));

    /// <summary>The empty word's 1 and then those that have weights; none if the profile has no path.</summary>
    private double[] TermsOf(Profile profile)
    {
        if (PathOf(profile, _atlas) is not { } path)
        {
            return [];
        }

        var terms = new double[1 + _words.Count];
        terms[0] = 1;
        WriteTerms(path, _words, terms.AsSpan(1));
        return terms;
    }

    private Decision Decide(Profile profile, double[] terms)
    {
        if (terms.Length == 0)
        {
            var error = Eligibility.ValidationError(profile)?.Replace("paper's model", "signature model", StringComparison.Ordinal);
            return Decision.Unscored(Id, error ?? "it has no position at which the atlas has water");
        }

        var score = _curve.Probability(_linear.Predict(terms.AsSpan(1)));
        var verdict = Content.Thresholds.Judge(score);
        if (verdict == Verdict.Good || PathOf(profile, _atlas) is not { } path)
        {
            return new Decision(Id, verdict, score, Reason: "");
        }

        var finding = DepartureFindings.Of(path);
        return new Decision(Id, verdict, score, finding.Sentence()) { Findings = [finding] };
    }
}

using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Evaluation.Hindsight;
using ArgoQc.Formats.Reading;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;

namespace ArgoQc.Evaluation;

/// <summary>What to measure.</summary>
/// <param name="Seed">For resampling the floats.</param>
public sealed record EvaluationPlan(Label Label, int Seed)
{
    public bool PlantsFaults { get; init; }

    /// <summary>Whether each float's model also decides with the conventions, for one group on the paper's label.</summary>
    public bool MeasuresBothLabels { get; init; }

    /// <summary>A list to measure the alerts against.</summary>
    public ExclusionList? Exclusions { get; init; }
}

/// <param name="Floats">Those with a labelled profile that was judged.</param>
/// <param name="Planted">Null unless faults were to be planted.</param>
public sealed record EvaluationResult(
    IReadOnlySet<string> Floats,
    IReadOnlyList<GroupSkill> Groups,
    CorrectionSkill? Correction,
    Reliability Reliability,
    IReadOnlyList<PlantedSkill>? Planted)
{
    /// <summary>Empty after a random split, which leaves gaps among a float's cycles.</summary>
    public IReadOnlyList<AlertSkill> Alerts { get; init; } = [];

    public ExclusionSkill? Exclusions { get; init; }

    public CleanSkill? Clean { get; init; }

    public CalibrationSkill? Calibration { get; init; }
}

/// <summary>Takes every figure of <c>evaluate</c> in one pass over the floats.</summary>
public sealed class Evaluator(FloatStream floats, EvaluationPlan plan, IProgress<string>? progress, CancellationToken cancellation)
{
    private const string BothLabelsGroup = "paper's label, with conventions";

    public EvaluationResult Measure(QcModel model)
    {
        var judged = JudgeAll(reports => Judge(reports, model.Decide(ProfilesOf(reports)), model, withConventions: null));
        var result = Summarise(judged, profiles => GroupSkill.Measure(profiles, plan.Seed, byFold: false, cancellation));
        return WithAlerts(result, judged, byFold: false);
    }

    public EvaluationResult Measure(Validation validation)
    {
        var withConventions = validation.Models.Values.Distinct()
            .ToDictionary(model => model, model => plan.MeasuresBothLabels ? model.WithConventions() : null);
        JudgedFloat JudgeHeldOut(IReadOnlyList<ProfileReport> reports)
        {
            var decisions = reports.Select(report => validation.Decisions.GetValueOrDefault(report.Key));
            var model = validation.Models.GetValueOrDefault(reports[0].Key.Platform);
            return Judge(reports, decisions, model, model is null ? null : withConventions[model]);
        }

        List<GroupSkill> MeasureGroups(List<JudgedProfile> profiles) => validation.LeftOut.Count > 0
            ? [.. validation.LeftOut.Select(group => GroupSkill.Of(Groups.OfFloats(group), profiles, plan.Seed))]
            : GroupSkill.Measure(profiles, plan.Seed, validation.IsByFold, cancellation);

        var judged = JudgeAll(JudgeHeldOut);
        var result = Summarise(judged, MeasureGroups);
        return validation.IsByFold || validation.LeftOut.Count > 0 ? WithAlerts(result, judged, validation.IsByFold) : result;
    }

    private static List<Profile> ProfilesOf(IReadOnlyList<ProfileReport> reports) => [.. reports.Select(report => report.Profile)];

    private List<JudgedFloat> JudgeAll(Func<IReadOnlyList<ProfileReport>, JudgedFloat> judge)
    {
        List<JudgedFloat> judged = [];
        foreach (var one in floats.Map(profiles => judge(profiles.Reports), cancellation))
        {
            judged.Add(one);
            progress?.Report($"judging: {judged.Count:N0} of {floats.FloatCount:N0} floats");
        }

        return judged;
    }

    private JudgedFloat Judge(
        IReadOnlyList<ProfileReport> reports, IEnumerable<Decision?> decisions, QcModel? model, QcModel? withConventions)
    {
        var profiles = JudgedProfile.OfFloat(reports, decisions, plan.Label);
        var judged = new JudgedFloat(profiles, OnPapersLabel: [], Planted: [], HindsightFloat.Of(profiles, model, plan.PlantsFaults));
        if (plan.PlantsFaults && model is not null && Planting.Of(reports) is { } planting)
        {
            judged.Planted.AddRange(planting.Try(model));
        }

        if (withConventions is not null)
        {
            // The group needs no level scores, which would take much memory.
            var again = withConventions.Decide(ProfilesOf(reports)).Select(decision => decision with { Levels = null });
            judged.OnPapersLabel.AddRange(JudgedProfile.OfFloat(reports, again, Label.Paper));
        }

        return judged;
    }

    private EvaluationResult Summarise(List<JudgedFloat> judged, Func<List<JudgedProfile>, List<GroupSkill>> measureGroups)
    {
        var profiles = judged.SelectMany(one => one.Profiles).ToList();
        var groups = measureGroups(profiles);
        if (plan.MeasuresBothLabels)
        {
            var group = Groups.SoundOrBad with { Name = BothLabelsGroup };
            groups.Add(GroupSkill.Of(group, judged.SelectMany(one => one.OnPapersLabel), plan.Seed));
        }

        return new EvaluationResult(
            profiles.Select(profile => profile.Report.Key.Platform).ToHashSet(),
            groups,
            CorrectionSkill.Of(profiles),
            Reliability.Of(profiles),
            plan.PlantsFaults ? PlantedSkill.Of(judged.SelectMany(one => one.Planted)) : null)
        {
            Clean = CleanSkill.Of(profiles),
            Calibration = CalibrationSkill.Of(judged.ConvertAll(one => one.Hindsight)),
        };
    }

    private EvaluationResult WithAlerts(EvaluationResult result, List<JudgedFloat> judged, bool byFold)
    {
        var alerted = judged.Where(one => one.Profiles.Count > 0).Select(one => new AlertedFloat(one.Profiles)).ToList();
        return result with
        {
            Alerts = AlertSkill.Measure(alerted, byFold),
            Exclusions = plan.Exclusions is { } list ? ExclusionSkill.Of(alerted, list) : null,
        };
    }

    private sealed record JudgedFloat(
        List<JudgedProfile> Profiles, List<JudgedProfile> OnPapersLabel, List<PlantedOutcome> Planted, HindsightFloat Hindsight);
}

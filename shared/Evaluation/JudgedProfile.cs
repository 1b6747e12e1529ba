using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Geography;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;
using ArgoQc.RealTime;

namespace ArgoQc.Evaluation;

/// <summary>A labelled profile with what a model and the real-time tests made of it.</summary>
/// <param name="Review">Its fault label, whichever label is measured.</param>
/// <param name="Label">The one that is measured.</param>
public sealed record JudgedProfile(
    ProfileReport Report, FaultLabel Review, Label Label, Decision Decision, RealTimeResult Tests, bool HasEarlierCycles)
{
    private readonly int _levelsWithFlagFour = Labels.BadLevels(Report);

    public int BadLevels => Label == Label.Paper ? _levelsWithFlagFour : Review.RejectedLevels;

    public bool IsBad => Label == Label.Paper ? BadLevels > 0 : Review.IsFaulty == true;

    public bool IsGrosslyBad => Label == Label.Paper ? Labels.IsGrosslyBad(Report) : Review.Kind == ReviewKind.Gross;

    /// <summary>False if the label leaves the profile out as unclear.</summary>
    public bool IsCounted => Label == Label.Paper || Review.Kind != ReviewKind.Unclear;

    public bool IsHeadline { get; } = Eligibility.IsHeadline(Report.Profile);

    public Ocean? Ocean { get; } = ProfileOcean.Of(Report.Profile);

    /// <summary>Those profiles of one float that have a label and a decision.</summary>
    /// <param name="reports">All of the float's, in key order.</param>
    /// <param name="decisions">One for each report, or null to leave it out.</param>
    public static List<JudgedProfile> OfFloat(
        IReadOnlyList<ProfileReport> reports, IEnumerable<Decision?> decisions, Label label = Label.Paper)
    {
        var tests = RealTimeQc.Run([.. reports.Select(report => report.Profile)]);
        var hasHistory = new FloatWalk<bool>(empty: false);
        List<JudgedProfile> judged = [];
        foreach (var (report, decision, result) in reports.Zip(decisions, tests))
        {
            var hasEarlierCycle = hasHistory.Before(report.Key.Cycle);
            hasHistory.Latest |= report.Key.IsPrimary;
            if (decision is not null && FaultLabel.Of(report) is { } review)
            {
                judged.Add(new JudgedProfile(report, review, label, decision, result, hasEarlierCycle));
            }
        }

        return judged;
    }
}

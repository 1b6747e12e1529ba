using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Learning.Measures;
using ArgoQc.Models;
using ArgoQc.Models.Labelling;
using ArgoQc.Models.Paper;

namespace ArgoQc.Evaluation;

/// <summary>What became of one fault in one float. A fault is flagged if at least half of its values are.</summary>
/// <param name="IsRejected">Whether those have flag 4.</param>
/// <param name="IsNamed">Whether it is flagged, and the decision's fault is the planted kind.</param>
public sealed record PlantedOutcome(PlantedFault Fault, bool IsFlagged, bool IsRejected, bool IsNamed);

/// <summary>One row of the table of planted faults: shares of the floats.</summary>
/// <param name="Named">Of the floats in which it was flagged.</param>
public sealed record PlantedSkill(string Fault, int Floats, double Flagged, double Rejected, double Named)
{
    public static List<PlantedSkill> Of(IEnumerable<PlantedOutcome> outcomes) =>
    [
        .. from outcome in outcomes
           group outcome by outcome.Fault.Name into ofFault
           let floats = ofFault.Count()
           let flagged = (double)ofFault.Count(outcome => outcome.IsFlagged)
           let rejected = (double)ofFault.Count(outcome => outcome.IsRejected)
           let named = ofFault.Count(outcome => outcome.IsNamed)
           select new PlantedSkill(ofFault.Key, floats, Flagged: flagged / floats, Rejected: rejected / floats, Named: named / flagged),
    ];
}

/// <summary>A float with two ascending cycles in a row that are sound and reach 1,400 dbar, with faults planted in the second.</summary>
public sealed class Planting
{
    private const int UsualCycle = 25;

    // One fault copies the cycle five before.
    private const int EarliestCycle = 6;
    private const float LeastDepth = 1400;

    private Planting(List<Profile> history, List<Profile> ascending)
    {
        History = history;
        Sound = ascending[^1];
        var earlier = ascending[..^1];
        Spoilt = [.. PlantedFault.Listed.Concat(PlantedFault.Unseen).Select(fault => (fault, fault.Spoil(Sound, earlier)))];
    }

    /// <summary>The float's profiles before the spoilt one's cycle.</summary>
    public IReadOnlyList<Profile> History { get; }

    public Profile Sound { get; }

    public IReadOnlyList<(PlantedFault Fault, Profile Profile)> Spoilt { get; }

    /// <summary>In the 25th cycle; null if that and the one before do not qualify.</summary>
    /// <param name="reports">All of the float's, in key order.</param>
    public static Planting? Of(IReadOnlyList<ProfileReport> reports) => InCycle(UsualCycle, reports);

    /// <summary>In the latest cycle up to the 25th that qualifies, so that young floats serve too.</summary>
    /// <inheritdoc cref="Of" path="/param"/>
    public static Planting? InLatestCycle(IReadOnlyList<ProfileReport> reports)
    {
        for (var cycle = UsualCycle; cycle >= EarliestCycle; cycle--)
        {
            if (InCycle(cycle, reports) is { } planting)
            {
                return planting;
            }
        }

        return null;
    }

    public List<PlantedOutcome> Try(QcModel model) => Outcomes(model.Decide(Spoilt.Select(one => one.Profile), History));

    /// <param name="decisions">One for each of <see cref="Spoilt"/> in turn.</param>
    public List<PlantedOutcome> Outcomes(IEnumerable<Decision> decisions) =>
        [.. Spoilt.Zip(decisions, (one, decision) => Outcome(one.Fault, one.Profile, decision))];

    private static Planting? InCycle(int cycle, IReadOnlyList<ProfileReport> reports)
    {
        var ascending = reports.Where(report => report.Key is { IsPrimary: true, Direction: Direction.Ascending }).Take(cycle).ToList();
        if (ascending.Count < cycle || !ascending[^2..].TrueForAll(IsSoundAndDeep))
        {
            return null;
        }

        var history = reports.Select(report => report.Profile).TakeWhile(profile => profile.Key.Cycle < ascending[^1].Key.Cycle);
        return new Planting([.. history], ascending.ConvertAll(report => report.Profile));
    }

    private static bool IsSoundAndDeep(ProfileReport report) =>
        FaultLabel.Of(report)?.Kind == ReviewKind.Sound
        && Eligibility.IsHeadline(report.Profile)
        && Robust.Range(report.Profile.Pres).Most >= LeastDepth;

    private PlantedOutcome Outcome(PlantedFault fault, Profile spoilt, Decision decision)
    {
        // A model that judges only whole profiles gives every value the profile's verdict.
        var isFlagged = decision.Verdict.IsAlarm();
        var isRejected = decision.Verdict == Verdict.Bad;
        if (decision.Levels is { } levels)
        {
            var flags = fault.SpoiltFlags(Sound, spoilt, levels.Flags);
            isFlagged = flags.Count > 0 && 2 * flags.Count(Doubts.IsDoubt) >= flags.Count;
            isRejected = flags.Count > 0 && 2 * flags.Count(flag => flag == Flag.Bad) >= flags.Count;
        }

        return new PlantedOutcome(fault, isFlagged, isRejected, isFlagged && decision.Fault is { } kind && fault.Kinds.Contains(kind));
    }
}

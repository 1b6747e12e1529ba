using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Alerts;

/// <summary>Like profiles of one float: those under an open alert, or the other flagged ones with one fault.</summary>
public sealed record FaultGroup
{
    public required string Platform { get; init; }

    public required string Centre { get; init; }

    /// <summary>Null unless they are an alert's.</summary>
    public string? AlertId { get; init; }

    /// <summary>Null if they are an alert's, or if the model names no faults.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether they have delayed-mode flags.</summary>
    public bool IsDelayed { get; init; }

    public bool IsReviewed { get; init; }

    public int Profiles { get; init; }

    public int Bad { get; init; }

    public int FirstCycle { get; init; }

    public int LastCycle { get; init; }

    public DateTime? LastTime { get; init; }

    public double? WorstScore { get; init; }

    public required string WorstReason { get; init; }

    /// <summary>Apart by all that the queue filters on.</summary>
    /// <param name="profiles">Some or all of one float's, in key order.</param>
    /// <param name="reviewed">What reviews have dealt with in each profile that has any.</param>
    public static List<FaultGroup> Of(
        IEnumerable<CycleDecision> profiles, IEnumerable<KnownAlert> alerts, IReadOnlyDictionary<ProfileKey, ReviewScope> reviewed)
    {
        var open = alerts.Where(known => known.Alert.IsOpen).ToList();
        List<FaultGroup> groups = [];
        foreach (var profile in profiles)
        {
            var decision = profile.Decision;
            var scope = reviewed.GetValueOrDefault(profile.Key);
            var covering = open.FindAll(known => known.Alert.Covers(profile.Key));
            foreach (var known in covering)
            {
                groups.Add(OfOne(profile) with { AlertId = $"{known.Id}", IsReviewed = scope.Covers(known.Alert.Parameter) });
            }

            // A profile's other faults come forward once its alerts are dealt with.
            var isReviewed = scope.Covers(decision);
            var isUnderAlert = covering.Count > 0 && (isReviewed || covering.Exists(known => !scope.Covers(known.Alert.Parameter)));
            if (!isUnderAlert && decision.Verdict.IsAlarm())
            {
                var fault = decision.Findings.FirstOrDefault(finding => !scope.Covers(finding))?.Fault ?? decision.Fault;
                groups.Add(OfOne(profile) with { Fault = fault?.ToWord(), IsReviewed = isReviewed });
            }
        }

        return MergeAlike(groups);
    }

    /// <summary>Groups of earlier profiles must come first.</summary>
    public static List<FaultGroup> MergeAlike(IEnumerable<FaultGroup> groups) =>
        [.. groups.GroupBy(group => (group.Platform, group.AlertId, group.Fault, group.IsDelayed, group.IsReviewed)).Select(Merge)];

    public static FaultGroup Merge(IEnumerable<FaultGroup> groups)
    {
        List<FaultGroup> all = [.. groups];
        var worst = all.MinBy(group => group.WorstScore) ?? all[^1];
        return worst with
        {
            Centre = all[^1].Centre,
            Profiles = all.Sum(group => group.Profiles),
            Bad = all.Sum(group => group.Bad),
            FirstCycle = all.Min(group => group.FirstCycle),
            LastCycle = all.Max(group => group.LastCycle),
            LastTime = all.Max(group => group.LastTime),
        };
    }

    private static FaultGroup OfOne(CycleDecision profile) => new()
    {
        Platform = profile.Key.Platform,
        Centre = profile.Centre,
        IsDelayed = profile.IsDelayed,
        Profiles = 1,
        Bad = profile.Decision.Verdict == Verdict.Bad ? 1 : 0,
        FirstCycle = profile.Key.Cycle,
        LastCycle = profile.Key.Cycle,
        LastTime = profile.Time,
        WorstScore = profile.Decision.Score,
        WorstReason = profile.Decision.Reason,
    };
}

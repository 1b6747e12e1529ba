using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

/// <summary>What a run came to, before any of it is stored.</summary>
/// <param name="Decided">In key order.</param>
/// <param name="History">Null if the run has no profiles.</param>
internal sealed record JudgedRun(FloatRun Run, List<DecidedProfile> Decided, List<ParkedProfile> Parked, StoredHistory? History)
{
    public string Platform => Run.Platform;

    /// <summary>The cycles that it was to decide.</summary>
    public CycleSpan Cycles => new(Platform, Run.FirstCycle, Run.NextCycle - 1 ?? int.MaxValue);

    /// <summary>True only if working them out is what keeps failing.</summary>
    public bool SkipsAlerts { get; init; }

    public IEnumerable<CycleDecision> ToCycles()
    {
        var delayed = Run.Profiles.Where(profile => profile.IsDelayed).Select(profile => profile.Report.Key).ToHashSet();
        return Decided.Select(decided => CycleDecision.Of(decided) with { IsDelayed = delayed.Contains(decided.Report.Key) });
    }

    public JudgedRun Without(List<ParkedProfile> refused) => this with
    {
        Decided = [.. Decided.ExceptBy(refused.Select(parked => parked.Key), decided => decided.Report.Key)],
        Parked = [.. Parked, .. refused],
    };
}

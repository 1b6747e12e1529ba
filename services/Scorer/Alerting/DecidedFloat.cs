using ArgoQc.Alerts;
using ArgoQc.Storage;

namespace ArgoQc.Scorer.Alerting;

/// <summary>A float whose run is being committed.</summary>
/// <param name="IsFinished">Whether none of its profiles waits. Until then its alerts stay, so that they do not come and go.</param>
/// <param name="HasNews">Whether a watch brought any of its changes.</param>
internal sealed record DecidedFloat(JudgedRun Judged, LockedFloat Row, bool IsFinished, bool HasNews)
{
    public string Platform => Judged.Platform;

    /// <summary>Null unless the run only adds cycles after those that the stored alerts rest on.</summary>
    public AlertBookmark? Bookmark
    {
        get
        {
            var addsCycles = Judged is { Parked: [], Decided: [.., var last] }
                && !last.Report.Key.IsCycleFromTime
                && Judged.Run.FirstCycle > Row.Bookmark?.LastCycle;
            return addsCycles ? Row.Bookmark : null;
        }
    }

    /// <summary>The decisions that must be read from the store. A parked profile may have kept an earlier one.</summary>
    public CycleSpan StoredCycles => new(
        Platform, Bookmark?.ResumeCycles.Min() ?? int.MinValue, Judged.Parked.Count == 0 ? Judged.Run.FirstCycle - 1 : int.MaxValue);

    /// <param name="stored">Those of <see cref="StoredCycles"/>.</param>
    public List<CycleDecision> AllCycles(IEnumerable<CycleDecision> stored) =>
        Judged.Parked.Count == 0 ? [.. stored, .. Judged.ToCycles()] : [.. stored];
}

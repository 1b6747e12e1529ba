using ArgoQc.Argo.Decisions;
using ArgoQc.Storage.Rows;

namespace ArgoQc.Storage;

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

    /// <param name="profiles">One float's, in key order.</param>
    internal static IEnumerable<FaultGroup> Of(List<FindingRow> profiles, List<AlertRow> openAlerts)
    {
        static bool Covers(AlertRow alert, FindingRow row) => row.Cycle >= alert.FirstCycle && row.Cycle <= alert.LastCycle;

        var ofAlerts = openAlerts.SelectMany(alert => Split(profiles.Where(row => Covers(alert, row)), alert.Id, fault: null));
        var ofFaults = profiles
            .Where(row => row.Verdict is Verdict.Suspect or Verdict.Bad && !openAlerts.Exists(alert => Covers(alert, row)))
            .GroupBy(row => row.Fault)
            .SelectMany(alike => Split(alike, alertId: null, alike.Key));
        return ofAlerts.Concat(ofFaults);
    }

    /// <summary>Apart by what the queue filters on.</summary>
    private static IEnumerable<FaultGroup> Split(IEnumerable<FindingRow> profiles, string? alertId, string? fault)
    {
        foreach (var alike in profiles.GroupBy(row => (row.IsDelayed, row.IsReviewed)))
        {
            var last = alike.Last();
            var worst = alike.MinBy(row => row.Score) ?? last;
            yield return new FaultGroup
            {
                Platform = last.Platform,
                Centre = last.Centre,
                AlertId = alertId,
                Fault = fault,
                IsDelayed = alike.Key.IsDelayed,
                IsReviewed = alike.Key.IsReviewed,
                Profiles = alike.Count(),
                Bad = alike.Count(row => row.Verdict == Verdict.Bad),
                FirstCycle = alike.First().Cycle,
                LastCycle = last.Cycle,
                LastTime = alike.Max(row => row.MeasuredTime),
                WorstScore = worst.Score,
                WorstReason = worst.Reason,
            };
        }
    }
}

using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;

namespace ArgoQc.Checking;

/// <summary>One float's decisions in a line.</summary>
/// <param name="CommonestFault">Null if no profile names one.</param>
public sealed record FloatSummary(
    string Platform, IReadOnlyDictionary<Verdict, int> Counts, FaultKind? CommonestFault, IReadOnlyList<Alert> Alerts)
{
    public int Profiles => Counts.Values.Sum();

    public int Flagged => Count(Verdict.Suspect) + Count(Verdict.Bad);

    /// <summary>The open alerts, or else the commonest fault.</summary>
    public string Remark
    {
        get
        {
            var open = Alerts.Where(alert => alert.IsOpen).Select(alert => alert.Title).ToList();
            if (open.Count > 0)
            {
                return $"alert: {string.Join("; ", open)}";
            }

            return CommonestFault is { } fault ? $"mostly {fault.ToWord()}" : "";
        }
    }

    /// <param name="shown">One float's decisions, after any exclusion list.</param>
    /// <param name="alerts">From its decisions before that.</param>
    public static FloatSummary Of(IReadOnlyList<DecidedProfile> shown, IReadOnlyList<Alert> alerts)
    {
        var faults = shown.Select(decided => decided.Decision.Fault).OfType<FaultKind>().CountBy(fault => fault);
        return new FloatSummary(
            shown[0].Report.Key.Platform,
            shown.CountBy(decided => decided.Decision.Verdict).ToDictionary(),
            faults.OrderByDescending(fault => fault.Value).Select(fault => (FaultKind?)fault.Key).FirstOrDefault(),
            alerts);
    }

    public int Count(Verdict verdict) => Counts.GetValueOrDefault(verdict);
}

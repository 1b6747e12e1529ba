using ArgoQc.Alerts;
using ArgoQc.Argo.Decisions;

namespace ArgoQc.Checking;

/// <summary>One float's decisions in a line.</summary>
/// <param name="Faults">How many profiles name each fault.</param>
public sealed record FloatSummary(
    string Platform, IReadOnlyDictionary<Verdict, int> Counts, IReadOnlyDictionary<FaultKind, int> Faults, IReadOnlyList<Alert> Alerts)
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

            if (Faults.Count == 0)
            {
                return "";
            }

            var (fault, count) = Faults.MaxBy(pair => pair.Value);
            var faulty = Math.Max(Flagged, Faults.Values.Sum());
            return 2 * count > faulty ? $"mostly {fault.ToWord()}" : $"{fault.ToWord()} in {count:N0} of {faulty:N0} flagged";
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
            faults.ToDictionary(),
            alerts);
    }

    public int Count(Verdict verdict) => Counts.GetValueOrDefault(verdict);
}

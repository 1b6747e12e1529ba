namespace ArgoQc.Alerts;

/// <summary>An alert that subscribers know by an id.</summary>
/// <param name="WasNews">Whether its raising was news.</param>
public sealed record KnownAlert(Guid Id, Alert Alert, bool WasNews);

public enum AlertEvent
{
    Raised,
    Closed,
    Withdrawn,
}

/// <param name="IsNews">
/// False if a replay caused it, or if the alert was over before it was known. The end of an alert that was news is always news.
/// </param>
public sealed record AlertChange(AlertEvent Event, KnownAlert Known, bool IsNews);

/// <summary>A float's alerts as they now stand, and what subscribers must hear, in order.</summary>
public sealed record AlertChanges(List<KnownAlert> Alerts, List<AlertChange> Changes)
{
    /// <summary>
    /// A late cycle or another model may shift an alert, so one that overlaps a known alert of its sensor is taken to be that alert, and is
    /// not raised again.
    /// </summary>
    /// <param name="hasNews">Whether a watch brought the change.</param>
    public static AlertChanges Between(IEnumerable<KnownAlert> known, List<Alert> found, bool hasNews)
    {
        var unmatched = known.ToList();
        List<KnownAlert> alerts = [];
        List<AlertChange> changes = [];
        foreach (var alert in found)
        {
            var before = unmatched.Find(other => Overlap(other.Alert, alert));
            var isRaised = before is null || (alert.IsOpen && !before.Alert.IsOpen);
            var wasNews = isRaised ? hasNews && alert.IsOpen : before?.WasNews == true;
            var now = new KnownAlert(before?.Id ?? Guid.NewGuid(), alert, wasNews);
            alerts.Add(now);
            unmatched.RemoveAll(other => other.Id == now.Id);
            if (isRaised)
            {
                changes.Add(new AlertChange(AlertEvent.Raised, now, wasNews));
            }

            if (!alert.IsOpen && before?.Alert.IsOpen != false)
            {
                changes.Add(new AlertChange(AlertEvent.Closed, now, IsNews: wasNews || (hasNews && !isRaised)));
            }
        }

        var withdrawn = unmatched.Where(gone => gone.Alert.IsOpen);
        changes.InsertRange(0, withdrawn.Select(gone => new AlertChange(AlertEvent.Withdrawn, gone, IsNews: gone.WasNews || hasNews)));
        return new AlertChanges(alerts, changes);
    }

    private static bool Overlap(Alert a, Alert b) =>
        a.Parameter == b.Parameter && a.FirstCycle <= b.LastCycle && b.FirstCycle <= a.LastCycle;
}

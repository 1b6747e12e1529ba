using ArgoQc.Alerts;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Storage;

namespace ArgoQc.Scorer.Alerting;

/// <summary>
/// Brings floats' alerts and their groups in the review queue up to their decisions. A new cycle that raises and closes no alert reads only
/// the few before it.
/// </summary>
internal sealed record AlertUpdate(DecidedFloat Float, List<CycleDecision> Cycles, AlertChanges Alerts, AlertBookmark? Bookmark)
{
    private bool IsWhole => Float.Bookmark is null;

    /// <summary>Whether profiles that have not been read change their group.</summary>
    private bool MovesEarlierProfiles => !IsWhole && Alerts.Changes.Count > 0;

    /// <summary>Returns the messages that subscribers must get.</summary>
    public static async Task<List<OutboxMessage>> RunAsync(Transaction transaction, List<DecidedFloat> floats)
    {
        var finished = floats.FindAll(one => one.IsFinished && !one.Judged.SkipsAlerts);
        var platforms = finished.ConvertAll(one => one.Platform);
        var stored = await DecisionTable.LoadCyclesAsync(transaction, finished.Select(one => one.StoredCycles));
        var storedByFloat = stored.ToLookup(cycle => cycle.Key.Platform);
        var known = await AlertTable.LoadAsync(transaction, platforms);
        var updates = finished.ConvertAll(one => Of(one, storedByFloat[one.Platform], [.. known[one.Platform]]));

        var changed = updates.FindAll(update => !update.Alerts.Alerts.SequenceEqual(known[update.Float.Platform]));
        await AlertTable.ReplaceAsync(
            transaction, changed.Select(update => update.Float.Platform), changed.SelectMany(update => update.Alerts.Alerts));
        await UpdateGroupsAsync(transaction, updates);

        var bookmarks = floats.ToDictionary(one => one.Platform, AlertBookmark? (_) => null);
        updates.ForEach(update => bookmarks[update.Float.Platform] = update.Bookmark);
        await FloatTable.SaveBookmarksAsync(transaction, bookmarks);
        return [.. updates.SelectMany(update => update.Messages())];
    }

    private static AlertUpdate Of(DecidedFloat decided, IEnumerable<CycleDecision> stored, List<KnownAlert> known)
    {
        var cycles = decided.AllCycles(stored);
        var found = decided.Bookmark is { } bookmark
            ? FloatAlerts.Resume(bookmark, known.ConvertAll(one => one.Alert), cycles)
            : FloatAlerts.Find(cycles);
        return new AlertUpdate(decided, cycles, AlertChanges.Between(known, found.Alerts, decided.HasNews), found.Bookmark);
    }

    private static async Task UpdateGroupsAsync(Transaction transaction, List<AlertUpdate> updates)
    {
        static List<string> PlatformsOf(IEnumerable<AlertUpdate> some) => [.. some.Select(update => update.Float.Platform)];

        var atHand = updates.FindAll(update => !update.MovesEarlierProfiles);
        var reviewed = await ReviewIndex.ScopesAsync(transaction, PlatformsOf(atHand));
        var earlier = await FaultGroupTable.LoadAsync(transaction, PlatformsOf(atHand.Where(update => !update.IsWhole)));
        var added = atHand.SelectMany(
            update => FaultGroup.Of(update.IsWhole ? update.Cycles : update.Float.Judged.ToCycles(), update.Alerts.Alerts, reviewed));
        await FaultGroupTable.ReplaceAsync(transaction, PlatformsOf(atHand), FaultGroup.MergeAlike([.. earlier, .. added]));
        await FaultGroupTable.RegroupAsync(transaction, PlatformsOf(updates.Where(update => update.MovesEarlierProfiles)));
    }

    private IEnumerable<OutboxMessage> Messages() =>
        Alerts.Changes.Select((change, place) => AlertMessage.Of(change, Float.Row.Revision, place));
}

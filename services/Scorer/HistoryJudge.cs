using ArgoQc.Argo.Decisions;
using ArgoQc.Hosting.Bus;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

/// <summary>Decides with a model that keeps no summaries, and so reads the float's earlier profiles if it looks back.</summary>
internal sealed class HistoryJudge(Store store)
{
    public async Task<ScoredFloat> JudgeAsync(QcModel model, List<BatchEntry> entries, CancellationToken cancellation)
    {
        var first = entries[0].Ticket.Key;
        var last = entries[^1].Ticket.Key;
        var firstCycle = model.LooksBack ? int.MinValue : first.Cycle;
        var reports = await store.Profiles.LoadAsync(first.Platform, firstCycle, last.Cycle, cancellation);

        // Checked after the load: a ticket that is open still proves that nothing it depends on has changed. The others are
        // duplicates, or stale with a newer one on its way.
        var open = await store.Pending.OpenTicketsAsync(first.Platform, first.Cycle, last.Cycle, cancellation);
        var wanted = entries.FindAll(entry => open.ContainsKey(entry.Ticket));
        var byKey = reports.ToDictionary(report => report.Key);
        var terms = wanted.ConvertAll(entry => new ProfileTerms(byKey[entry.Ticket.Key].Profile, entry.Values));
        var decisions = model.Decide(terms, reports.ConvertAll(report => report.Profile));
        var scored = wanted.Zip(
            decisions, (entry, decision) =>
                new ScoredProfile(entry.Ticket, DecidedProfile.Of(byKey[entry.Ticket.Key], decision), open[entry.Ticket]));
        return new ScoredFloat([.. scored], Summaries: []);
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

internal sealed record ScoredProfile(Ticket Ticket, DecidedProfile Decided, DateTime SeenAt);

/// <summary>
/// Decides, stores, publishes, and only then closes the tickets, so that a crash at any point repeats work but loses none.
/// </summary>
internal sealed class BatchScorer(Store store, ModelRegistry models, Messenger messenger, Parking parking, TimeProvider clock)
{
    public Task ScoreAsync(Lane lane, string modelId, List<BatchEntry> terms, CancellationToken cancellation) =>
        parking.RunAsync("scorer", [.. terms], batch => ScoreAllAsync(lane, modelId, batch, cancellation),
            (BatchEntry entry) => entry.Ticket, cancellation);

    private async Task ScoreAllAsync(Lane lane, string modelId, BatchEntry[] batch, CancellationToken cancellation)
    {
        var model = await models.GetAsync(modelId, cancellation);
        var scored = new List<ScoredProfile>();
        foreach (var ofFloat in batch.GroupBy(entry => entry.Ticket.Key.Platform))
        {
            scored.AddRange(await DecideAsync(model, [.. ofFloat.OrderBy(entry => entry.Ticket.Key)], cancellation));
        }

        if (scored.Count == 0)
        {
            return;
        }

        await store.Decisions.SaveAsync(scored.Select(profile => (profile.Ticket.Revision, profile.Decided)), cancellation);
        var message = new FlagsDecided { ModelId = modelId, Decisions = scored.ConvertAll(DecisionMessage.Of) };
        await messenger.PublishAsync(message, cancellation);
        await store.Pending.CloseAsync(scored.Select(profile => profile.Ticket), cancellation);

        var now = clock.GetUtcNow().UtcDateTime;
        foreach (var (profile, published) in scored.Zip(message.Decisions))
        {
            Instruments.Decisions.Add(1, Instruments.Lane(lane), new("decision", published.Decision));
            Instruments.Latency.Record((now - profile.SeenAt).TotalSeconds, Instruments.Lane(lane));
        }
    }

    private async Task<IEnumerable<ScoredProfile>> DecideAsync(QcModel model, List<BatchEntry> entries, CancellationToken cancellation)
    {
        var first = entries[0].Ticket.Key;
        var last = entries[^1].Ticket.Key;
        var reports = await store.Profiles.LoadAsync(
            first.Platform, model.LooksBack ? int.MinValue : first.Cycle, last.Cycle, cancellation);

        // Checked after the load: a ticket that is open still proves that nothing it depends on has changed. The others are
        // duplicates, or stale with a newer one on its way.
        var open = await store.Pending.OpenTicketsAsync(first.Platform, cancellation);
        var wanted = entries.FindAll(entry => open.ContainsKey(entry.Ticket));
        if (wanted.Count == 0)
        {
            return [];
        }

        var history = reports.ConvertAll(report => report.Profile);
        var byKey = reports.ToDictionary(report => report.Key);
        var decisions = model.Decide(wanted.ConvertAll(entry => new ProfileTerms(byKey[entry.Ticket.Key].Profile, entry.Values)), history);
        return wanted.Zip(decisions, (entry, decision) => new ScoredProfile(
            entry.Ticket, new DecidedProfile(byKey[entry.Ticket.Key], decision), open[entry.Ticket]));
    }
}

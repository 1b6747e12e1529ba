using ArgoQc.Contracts;
using ArgoQc.Formats.Writing;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

/// <summary>
/// Decides, stores, publishes, and only then closes the tickets, so that a crash at any point repeats work but loses none.
/// </summary>
internal sealed class BatchScorer(
    Store store,
    ModelRegistry models,
    SummaryJudge bySummaries,
    HistoryJudge byHistory,
    Messenger messenger,
    Parking parking,
    TimeProvider clock)
{
    private delegate Task<ScoredFloat> Judge<T>(QcModel model, List<T> entries, CancellationToken cancellation);

    public Task ScoreAsync(Lane lane, string modelId, byte[] packed, CancellationToken cancellation) => ProfileBatch.Holds(packed)
        ? ScoreAsync(lane, modelId, ProfileBatch.Unpack(packed), entry => entry.Ticket, bySummaries.JudgeAsync, cancellation)
        : ScoreAsync(lane, modelId, PackedBatch.Unpack(packed), entry => entry.Ticket, byHistory.JudgeAsync, cancellation);

    private Task ScoreAsync<T>(
        Lane lane, string modelId, List<T> entries, Func<T, Ticket> ticket, Judge<T> judge, CancellationToken cancellation)
    {
        async Task ScoreAllAsync(T[] batch)
        {
            if (await models.ForBatchAsync(modelId, cancellation) is not { } model)
            {
                return;
            }

            var floats = new List<ScoredFloat>();
            foreach (var ofFloat in batch.OrderBy(entry => ticket(entry).Key).GroupBy(entry => ticket(entry).Key.Platform))
            {
                floats.Add(await judge(model, [.. ofFloat], cancellation));
            }

            await FinishAsync(lane, modelId, floats.FindAll(scored => scored.Profiles.Count > 0), cancellation);
        }

        return parking.RunAsync("scorer", [.. entries], ScoreAllAsync, ticket, cancellation);
    }

    private async Task FinishAsync(Lane lane, string modelId, List<ScoredFloat> floats, CancellationToken cancellation)
    {
        var scored = floats.SelectMany(ofFloat => ofFloat.Profiles).ToList();
        if (scored.Count == 0)
        {
            return;
        }

        var unchanged = await store.Decisions.SaveAsync(scored.Select(profile => (profile.Ticket.Revision, profile.Decided)), cancellation);
        var news = scored.FindAll(profile => profile.Open.WasSentBefore || !unchanged.Contains(profile.Ticket.Key));
        if (news.Count > 0)
        {
            await messenger.PublishAsync(
                new FlagsDecided { ModelId = modelId, Decisions = news.ConvertAll(DecisionMessage.Of) }, cancellation);
        }

        await store.Pending.CloseAsync(modelId, floats.Select(ofFloat => ofFloat.ToFinished()), cancellation);

        var now = clock.GetUtcNow().UtcDateTime;
        foreach (var profile in scored)
        {
            Instruments.Decisions.Add(1, Instruments.Lane(lane), new("decision", DecisionWriter.Name(profile.Decided.Decision.Verdict)));
            Instruments.Latency.Record((now - profile.Open.SeenAt).TotalSeconds, Instruments.Lane(lane));
        }
    }
}

using ArgoQc.Hosting;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Scorer.Alerting;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

/// <param name="Runs">Those whose lease still held.</param>
/// <param name="Entry">The outbox's for the changed decisions; null if there is nothing to publish.</param>
internal sealed record Commit(List<(JudgedRun Run, PendingFloat Pending)> Runs, List<StoredDecision> Changed, OutboxMessage? Entry);

/// <summary>Stores some runs' decisions, histories, alerts and messages in one transaction, with a fixed number of statements.</summary>
internal sealed class RunCommitter(Store store, PipelineSettings settings)
{
    public Task<Commit> CommitAsync(string modelId, JudgedRun[] runs, CancellationToken cancellation) =>
        store.WriteAsync(transaction => CommitAsync(transaction, modelId, runs), cancellation);

    private async Task<Commit> CommitAsync(Transaction transaction, string modelId, JudgedRun[] judged)
    {
        var floats = await FloatTable.LockAsync(transaction, judged.Select(run => run.Platform));
        var waiting = await PendingTable.LoadAsync(transaction, floats.Keys);
        List<JudgedRun> runs = [.. judged.Where(run => waiting.GetValueOrDefault(run.Platform)?.Lease == run.Run.Lease)];

        // What a model decided after it was replaced or rolled back must not outlast a rescoring.
        if (await ModelTable.InUseAsync(transaction) != modelId)
        {
            await PendingTable.ReplaceAsync(
                transaction, runs.ToDictionary(run => run.Platform, PendingFloat? (run) => waiting[run.Platform] with { Lease = null }));
            return new Commit(Runs: [], Changed: [], Entry: null);
        }

        var decisions = runs.SelectMany(run => run.Decided.Select(decided => new StoredDecision(floats[run.Platform].Revision, decided)));
        var changed = await store.Decisions.SaveAsync(transaction, [.. decisions]);
        await HistoryTable.SaveAsync(transaction, runs.Select(run => run.History).OfType<StoredHistory>());
        await ParkedTable.ReplaceAsync(transaction, runs.Select(run => run.Cycles), runs.SelectMany(run => run.Parked));
        await store.Reviews.RefreshAsync(transaction, runs.ConvertAll(run => run.Cycles));
        var left = runs.ToDictionary(run => run.Platform, run => waiting[run.Platform].After(run.Run));
        await PendingTable.ReplaceAsync(transaction, left);

        var alertMessages = await AlertUpdate.RunAsync(transaction, runs.ConvertAll(run =>
            new DecidedFloat(run, floats[run.Platform], IsFinished: left[run.Platform] is null, waiting[run.Platform].IsNews)));
        List<OutboxMessage> messages = [.. alertMessages.Select(message => message with { Channel = OutboxChannel.Webhook })];
        OutboxMessage? entry = null;

        // Nobody can subscribe to the in-memory bus.
        if (settings.Broker is not null)
        {
            entry = changed.Count > 0 ? OutboxPublisher.EntryFor(changed) : null;
            messages.AddRange(entry is null ? alertMessages : [entry, .. alertMessages]);
        }

        await store.Outbox.AddAsync(transaction, messages);
        await store.Changes.AddAsync(transaction, changed.Select(stored => stored.Decided.Report.Key));
        return new Commit(runs.ConvertAll(run => (run, waiting[run.Platform])), changed, entry);
    }
}

using ArgoQc.Argo.Decisions;
using ArgoQc.Contracts;
using ArgoQc.Formats.Writing;
using ArgoQc.Hosting;
using ArgoQc.Hosting.Bus;
using ArgoQc.Hosting.Publishing;
using ArgoQc.Hosting.Telemetry;
using ArgoQc.Models;
using ArgoQc.Storage;

namespace ArgoQc.Scorer;

/// <summary>Judges a batch's runs, commits them and publishes the news. A crash at any point repeats work, but loses none.</summary>
internal sealed class BatchScorer(
    Store store,
    ModelRegistry models,
    RunBatches batches,
    RunJudge judge,
    RunCommitter committer,
    OutboxPublisher publisher,
    Parking parking,
    TimeProvider clock)
{
    public const string Stage = "scorer";

    public async Task ScoreAsync(SignaturesComputed message, CancellationToken cancellation)
    {
        IReadOnlyList<FloatRun>? runs = null;
        JudgedRun[] judged = [];
        async Task UnpackAndJudgeAsync()
        {
            if (await models.ForBatchAsync(message.ModelId, cancellation) is { } model)
            {
                runs ??= batches.Unpack(message.Terms, model);
                judged = await JudgeAsync(runs, model, cancellation);
            }
        }

        Task FinishSomeAsync(JudgedRun[] some) => FinishAsync(message, some, cancellation);
        async Task ParkAsync(JudgedRun run, string cause) => await FinishSomeAsync([await ParkRefusedAsync(run, cause, cancellation)]);

        await parking.WaitOutWorkerFaultsAsync(Stage, UnpackAndJudgeAsync, cancellation);
        await parking.RunAsync(Stage, judged, FinishSomeAsync, ParkAsync, cancellation);
    }

    /// <summary>A run whose history is of no use is given up, and its float is then sent again from its first cycle.</summary>
    private async Task<JudgedRun[]> JudgeAsync(IReadOnlyList<FloatRun> runs, QcModel model, CancellationToken cancellation)
    {
        var histories = await store.Histories.LoadAsync(runs, cancellation);
        var leased = runs.Where(run => histories.ContainsKey(run.Lease)).ToList();
        JudgedRun[] judged = [.. leased.Select(run => judge.Judge(run, histories[run.Lease], model)).OfType<JudgedRun>()];
        if (judged.Length < leased.Count)
        {
            var givenUp = leased.Except(judged.Select(one => one.Run)).ToList();
            await store.Histories.DeleteAsync(givenUp.Select(run => run.Platform), cancellation);
            await store.Leases.ReleaseAsync(givenUp, cancellation);
        }

        return judged;
    }

    private async Task FinishAsync(SignaturesComputed message, JudgedRun[] runs, CancellationToken cancellation)
    {
        var commit = await committer.CommitAsync(message.ModelId, runs, cancellation);
        if (commit.Entry is { } entry)
        {
            await publisher.PublishAsync(entry, commit.Changed, cancellation);
        }

        var now = clock.GetUtcNow().UtcDateTime;
        var lane = Instruments.Lane(message.Lane);
        foreach (var (run, pending) in commit.Runs)
        {
            foreach (var (_, decision) in run.Decided)
            {
                Instruments.Decisions.Add(1, lane, new("decision", DecisionWriter.Name(decision.Verdict)));
                Instruments.Latency.Record((now - pending.SeenAt).TotalSeconds, lane);
            }
        }
    }

    /// <summary>Parks the decisions that the store will not take. If none is to blame, it parks them all.</summary>
    private async Task<JudgedRun> ParkRefusedAsync(JudgedRun run, string causeOfRun, CancellationToken cancellation)
    {
        List<ParkedProfile> refused = [];
        Task Park(DecidedProfile decided, string cause)
        {
            refused.Add(new ParkedProfile(decided.Report.Key, cause));
            return Task.CompletedTask;
        }

        Task TryAsync(DecidedProfile[] some) => store.Decisions.TrySaveAsync(some, cancellation);

        await parking.RunAsync<DecidedProfile>(Stage, [.. run.Decided], TryAsync, Park, cancellation);
        if (refused.Count > 0)
        {
            return run.Without(refused);
        }

        var all = run.Decided.ConvertAll(decided => new ParkedProfile(decided.Report.Key, causeOfRun));
        return run.Without(all) with { SkipsAlerts = true };
    }
}

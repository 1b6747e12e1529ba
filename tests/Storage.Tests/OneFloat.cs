using ArgoQc.Argo.Decisions;
using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Hosting;
using ArgoQc.Models;
using ArgoQc.Scorer;
using ArgoQc.Simulation;

namespace ArgoQc.Storage.Tests;

/// <summary>A simulated float, and its passage through the store with decisions that the test makes up.</summary>
internal static class OneFloat
{
    public static QcModel Model { get; } = ModelCatalog.Resolve("rtqc");

    public static Arrival Replayed { get; } = new(Lane.Replay, DateTime.UnixEpoch);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static List<ProfileReport> Cycles(int count) =>
        [.. FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = count, DelayedMode = true }).Select(profile => profile.Report)];

    public static Task SaveAsync(Store store, IEnumerable<ProfileReport> reports, Arrival? arrival = null) =>
        store.Profiles.SaveAsync(reports.Select(report => new Reading(report)), arrival ?? Replayed, Token);

    public static async Task<List<FloatRun>> ClaimAsync(Store store, Lane lane = Lane.Replay) =>
        (await store.Leases.ClaimAsync(lane, Model, profiles: 1000, Token)).ConvertAll(claimed => claimed.Run);

    public static async Task CommitAsync(Store store, List<FloatRun> runs, Func<ProfileReport, DecidedProfile>? decide = null)
    {
        decide ??= report => new DecidedProfile(report, new Decision(Model.Id, Verdict.Good, 1, ""));
        JudgedRun Judge(FloatRun run)
        {
            var reports = run.Profiles.Select(profile => profile.Report).ToList();
            var next = run.NextCycle ?? reports.LastOrDefault()?.Key.Cycle;
            var history = next is null ? null : new StoredHistory { Platform = run.Platform, ModelId = Model.Id, NextCycle = next };
            return new JudgedRun(run, [.. reports.Where(report => report.Key.Cycle >= run.FirstCycle).Select(decide)], Parked: [], history);
        }

        await store.Models.AddAsync(Model, Token);
        await store.Models.PromoteAsync(Model.Id, Token);
        await new RunCommitter(store, new PipelineSettings { DataDir = "" }).CommitAsync(Model.Id, [.. runs.Select(Judge)], Token);
    }

    public static async Task DecideAllAsync(Store store) => await CommitAsync(store, await ClaimAsync(store));

    public static Task SaveDecisionsAsync(Store store, IEnumerable<DecidedProfile> decided)
    {
        List<StoredDecision> decisions = [.. decided.Select(one => new StoredDecision(Revision: 1, one))];
        return store.WriteAsync(transaction => store.Decisions.SaveAsync(transaction, decisions), Token);
    }
}

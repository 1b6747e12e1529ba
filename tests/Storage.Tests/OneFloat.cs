using ArgoQc.Argo.Profiles;
using ArgoQc.Contracts;
using ArgoQc.Simulation;

namespace ArgoQc.Storage.Tests;

/// <summary>A simulated float, and a scorer's part in its passage through the store.</summary>
internal static class OneFloat
{
    public const string Model = "model";

    public static Arrival Replayed { get; } = new(Lane.Replay, DateTime.UnixEpoch);

    public static List<ProfileReport> Cycles(int count) =>
        [.. FleetSimulator.Simulate(new FleetPlan { Floats = 1, Cycles = count, DelayedMode = true }).Select(profile => profile.Report)];

    public static Task<List<ClaimedProfile>> ClaimAsync(Store store, Lane lane = Lane.Replay) =>
        store.Pending.ClaimAsync(lane, limit: 100, TestContext.Current.CancellationToken);

    public static Task CloseAsync(Store store, List<ClaimedProfile> claimed)
    {
        var tickets = claimed.ConvertAll(profile => profile.Ticket);
        var summaries = tickets.ConvertAll(ticket => new StoredSummary(ticket.Key, Content: [1], ticket.Revision));
        return store.Pending.CloseAsync(Model, [new FinishedWork(tickets, summaries)], TestContext.Current.CancellationToken);
    }

    public static async Task DecideAllAsync(Store store) => await CloseAsync(store, await ClaimAsync(store));
}

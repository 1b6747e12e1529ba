using ArgoQc.Argo.Decisions;
using ArgoQc.Hosting.Bus;
using ArgoQc.Storage;

namespace ArgoQc.Hosting;

public sealed record BundledModel(string Name, string Id);

public sealed record FailedItem(string Name, string State, string Cause);

/// <summary>All that <c>status</c> tells. Its JSON is a contract, so new properties go at the end.</summary>
public sealed record StatusReport(
    string? Model,
    long FilesRead,
    Dictionary<Verdict, long> Decisions,
    IReadOnlyList<LaneStatus> Lanes,
    IReadOnlyList<SourceStatus> Sources,
    IReadOnlyList<QueueStatus> Queues,
    long MissingFiles,
    long ParkedFiles,
    long ParkedProfiles,
    IReadOnlyList<FailedItem> Failures,
    string? Training,
    BundledModel? NewerBundledModel)
{
    /// <param name="limit">How many failed files, and parked profiles, to list.</param>
    public static async Task<StatusReport> ReadAsync(
        Store store, IReadOnlyList<QueueStatus> queues, int limit, CancellationToken cancellation)
    {
        var pipeline = await PipelineStatus.ReadAsync(store, TimeProvider.System, cancellation);
        var counts = await store.Decisions.CountAsync(cancellation);
        var files = await store.Files.FailedAsync(afterId: "", limit, cancellation);
        var profiles = await store.Parked.ListAsync(limit, cancellation);
        var run = (await store.Training.LatestAsync(limit: 1, cancellation)).FirstOrDefault();
        var newer = pipeline.Model is { } inUse ? await store.Models.NewerBundledAsync(inUse, cancellation) : null;
        return new StatusReport(
            pipeline.Model,
            FilesRead: await store.Files.CountDoneAsync(cancellation),
            Decisions: Enum.GetValues<Verdict>().ToDictionary(verdict => verdict, counts.GetValueOrDefault),
            pipeline.Lanes,
            pipeline.Sources,
            queues,
            pipeline.MissingFiles,
            pipeline.ParkedFiles,
            pipeline.ParkedProfiles,
            Failures:
            [
                .. files.Select(file => new FailedItem(file.Path, file.State == FileState.Missing ? "missing" : "parked", file.Cause)),
                .. profiles.Select(profile => new FailedItem(profile.Key.ToString(), "parked", profile.Cause)),
            ],
            Training: run is null ? null : run.Outcome?.Explanation ?? $"running: {run.Progress}",
            NewerBundledModel: newer is null ? null : new BundledModel(newer.Method, newer.Id));
    }
}

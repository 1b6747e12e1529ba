using ArgoQc.Hosting;
using ArgoQc.Scorer.Alerting;
using ArgoQc.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ArgoQc.Cli.Terminal;

/// <summary>Feeds the pipeline, waits until all that went in is decided or parked, and tells what went wrong.</summary>
internal static class Feeding
{
    private const int ParkedShown = 20;
    private const int MissingShown = 20;

    /// <summary>Does <see cref="SettleAsync"/>, and then says what the store holds.</summary>
    public static async Task<int> RunAsync(
        PipelineHost host, Func<Task> feed, Func<string> describe, Func<FileRecord, bool> isOurs, CancellationToken cancellation)
    {
        var status = await SettleAsync(host, feed, describe, isOurs, cancellation);
        Messages.Write($"{describe()}; the store holds {Summary.Of(await host.Store.Decisions.CountAsync(cancellation))}");
        return status;
    }

    /// <param name="describe">The feeding so far, in a few words.</param>
    /// <param name="isOurs">Picks this command's files from those of others that share the store.</param>
    /// <returns>The exit status.</returns>
    public static async Task<int> SettleAsync(
        PipelineHost host, Func<Task> feed, Func<string> describe, Func<FileRecord, bool> isOurs, CancellationToken cancellation)
    {
        var store = host.Store;
        var run = await FeedRun.StartAsync(store, host.Get<TimeProvider>(), feed, cancellation);
        var working = run.Settled;
        using (var progress = new ProgressLine())
        {
            while (await Task.WhenAny(working, Task.Delay(500, CancellationToken.None)) != working)
            {
                if (host.Get<WorkerHealth>().Fault is { } fault)
                {
                    throw new IOException($"{fault}. What was fetched waits in the store.");
                }

                progress.Report($"{describe()}; {await BacklogAsync(host, cancellation)}");
            }
        }

        var outage = await working;
        var failed = ReportFiles((await store.Files.RemarksAsync(run.Began, cancellation)).FindAll(file => isOurs(file)));
        var parked = await store.Parked.ListAsync(ParkedShown, cancellation);
        parked.ForEach(profile => Messages.Write($"{profile.Key} is parked: {profile.Cause}"));
        if (outage is not null)
        {
            Messages.Write(outage.Message);
        }

        if (host.Services.GetService<Webhook>() is not null && await WebhookSender.DrainAsync(store, cancellation) is > 0 and var left)
        {
            Messages.Write($"warning: {left:N0} messages wait in the store for the webhook, and go with the next command that names it");
        }

        return failed || parked.Count > 0 || outage is not null ? ExitStatus.Failed : ExitStatus.Done;
    }

    private static async Task<string> BacklogAsync(PipelineHost host, CancellationToken cancellation)
    {
        var lanes = (await PipelineStatus.ReadAsync(host.Store, host.Get<TimeProvider>(), cancellation)).Lanes;
        var isStuck = host.Get<PipelineSettings>().Broker is not null && lanes.Max(lane => lane.LagSeconds) > 15;
        return $"{lanes.Sum(lane => lane.Files):N0} files and {lanes.Sum(lane => lane.Profiles):N0} profiles in hand"
            + (isStuck ? " (are the normalizer, signature and scorer workers running?)" : "");
    }

    /// <summary>A listed file that the server lacks is no failure: data centres withdraw files.</summary>
    private static bool ReportFiles(List<FileRecord> files)
    {
        var missing = files.FindAll(file => file.State == FileState.Missing);
        foreach (var file in files.Where(file => file.State is not (FileState.Skipped or FileState.Missing))
            .Concat(missing.Take(MissingShown)))
        {
            Messages.Write($"{file.Path}: {file.Cause}");
        }

        if (missing.Count > MissingShown)
        {
            Messages.Write($"{missing.Count - MissingShown:N0} more listed files are not on the server");
        }

        var skipped = files.Count(file => file.State == FileState.Skipped);
        if (skipped > 0)
        {
            Messages.Write($"skipped {skipped:N0} files that hold no core profiles");
        }

        return files.Exists(file => file.State is FileState.NotFetched or FileState.Unreadable);
    }
}
